//! The rows and columns of a pivot table that add up others.

use std::collections::HashSet;

use crate::{
    import::{
        Role,
        parse::words::{has_any, plain_words},
        table::Table,
    },
    sheets::cell::Cell,
    text::number::{DecimalMark, Reading},
};

const TOTAL_WORDS: &str = "total totals subtotal sum summe gesamt gesamtsumme gesamtergebnis ergebnis zwischensumme \
    totaal eindtotaal subtotaal totale totalt summa suma razem";
const BESIDE_TOTAL: &str = "grand sub sous general generale geral complessivo overall for of all";

/// What a row's periods add up to. Sums of rows can be compared in one step, however many periods there are.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct RowSum {
    thousandths: i64,
    /// Weighs each period differently, so that it differs if any period does.
    checksum: i64,
}

impl RowSum {
    pub fn of(table: &Table, row: usize, columns: &[usize]) -> Self {
        let mut row_sum = Self::default();
        let mut weight: i64 = 1;
        for &column in columns {
            let thousandths = (1000.0 * rough_number(table.grid.cell(row, column))).round() as i64;
            weight = weight.wrapping_mul(0x5851_F42D_4C95_7F2D).wrapping_add(1);
            row_sum.add(Self {
                thousandths,
                checksum: thousandths.wrapping_mul(weight),
            });
        }
        row_sum
    }

    pub fn add(&mut self, other: Self) {
        self.thousandths = self.thousandths.wrapping_add(other.thousandths);
        self.checksum = self.checksum.wrapping_add(other.checksum);
    }

    pub fn is_empty(self) -> bool {
        self == Self::default()
    }

    pub fn units(self) -> f64 {
        self.thousandths as f64 / 1000.0
    }
}

/// A cell's number before the decimal mark is known. A whole number is the likelier.
fn rough_number(cell: Cell) -> f64 {
    if cell.text.is_empty() {
        return 0.0;
    }
    if let Ok(whole) = cell.text.parse::<i32>() {
        return whole.into();
    }
    if cell.is_number {
        return cell.text.parse().unwrap_or_default();
    }
    let Some(reading) = Reading::of(cell.text) else {
        return 0.0;
    };
    let point = reading.preferring(DecimalMark::Point);
    if point.fract() == 0.0 {
        point
    } else {
        reading.preferring(DecimalMark::Comma)
    }
}

/// What is left of a label without its words for a total: "north" of "North Total". `None` if it has none.
fn subject_of_total(label: &str) -> Option<Vec<String>> {
    let mut words = plain_words(label);
    if !has_any(&words, TOTAL_WORDS) {
        return None;
    }
    words.retain(|word| {
        ![TOTAL_WORDS, BESIDE_TOTAL]
            .iter()
            .any(|list| has_any(std::slice::from_ref(word), list))
    });
    Some(words)
}

fn is_plain_total(label: &str) -> bool {
    subject_of_total(label).is_some_and(|subject| subject.is_empty())
}

/// The rows that are totals by their labels, or by a word for a total together with their cells.
pub(super) fn total_rows(table: &Table, first_period: usize, row_sums: &[RowSum]) -> Vec<usize> {
    let roles = Vec::from_iter(
        [Role::Product, Role::Store]
            .into_iter()
            .filter_map(|role| table.column(role)),
    );
    let mut totals = Vec::new();
    let mut seen = HashSet::new();
    let mut subjects = HashSet::new();
    let mut all = RowSum::default();
    let mut run = RowSum::default();
    let mut run_length = 0;
    for &row in &table.rows {
        let leading = || {
            table
                .grid
                .texts(row)
                .take(first_period)
                .filter(|text| !text.is_empty())
        };
        let names = || {
            roles
                .iter()
                .map(|&column| table.grid.cell(row, column).text)
        };
        let is_named = !roles.is_empty() && names().all(|name| !name.is_empty());
        // Beside a product and its store, a description may say anything.
        let subject = if is_named {
            names().find_map(subject_of_total)
        } else {
            leading().find_map(subject_of_total)
        };
        let row_sum = row_sums[row];
        let adds_up = !row_sum.is_empty() && (row_sum == run || row_sum == all);
        let is_total = match subject {
            Some(subject) => {
                subject.is_empty()
                    || subjects.contains(&subject)
                    || adds_up && run_length != 1
                    || !is_named && table.looks_like_total(row)
            }
            None => {
                first_period > 0
                    && leading().next().is_none()
                    && (adds_up || table.looks_like_total(row))
            }
        };
        if is_total {
            totals.push(row);
            run = RowSum::default();
            run_length = 0;
        } else {
            subjects.extend(leading().filter(|&text| seen.insert(text)).map(plain_words));
            all.add(row_sum);
            run.add(row_sum);
            run_length += 1;
        }
    }
    totals
}

/// The file's own grand total. `data` are the rows that it should add up.
pub(super) fn stated_units(
    table: &Table,
    totals: &[usize],
    data: &[usize],
    row_sums: &[RowSum],
) -> Option<f64> {
    let titles = table.grid.texts(table.header).enumerate();
    let columns = Vec::from_iter(titles.filter(|(_, title)| is_plain_total(title)));
    // Several of one name are subtotals, or count different things.
    let column = match columns[..] {
        [(only, _)] => Some(only),
        [.., (_, before), (last, title)] if title != before => Some(last),
        _ => None,
    };
    let in_column = |row: usize| {
        let cell = table.grid.cell(row, column?);
        (!cell.text.is_empty() && !cell.is_money && cell.fault().is_none())
            .then(|| rough_number(cell))
    };
    let sum = |rows: &[usize]| rows.iter().map(|&row| row_sums[row].units()).sum::<f64>();
    let is_grand = |row: &&usize| {
        table
            .grid
            .filled(**row)
            .next()
            .is_some_and(|label| is_plain_total(label) || Reading::of(label).is_some())
    };
    let grand = Vec::from_iter(totals.iter().filter(is_grand).copied());
    match grand[..] {
        [_, _, ..] if sum(&grand) == sum(data) => Some(sum(&grand)),
        [.., last] => in_column(last).or(Some(sum(&[last]))),
        [] => data
            .iter()
            .filter_map(|&row| in_column(row))
            .reduce(|a, b| a + b),
    }
}
