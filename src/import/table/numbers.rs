//! The numbers of a table. The decimal mark is decided for a whole column, never cell by cell.

use super::Table;
use crate::{
    error::{Error, Result},
    import::{
        Read, Refusal, Remedy, Role,
        parse::{
            durations::split_unit,
            words::{has_any, plain_words},
        },
    },
    scenario::Rule,
    sheets::{cell::Fault, grid::Address},
    text::{
        excerpt,
        number::{DecimalMark, Reading},
    },
};

pub(crate) const NOT_MONEY: &str = "a number of units, not money";
const PIECES: &str = "pc pcs pce piece pieces ea each unit units nos x st stk stck stuck stuks \
    u ud uds un unidades pz pezzi szt";

/// A column, and how to read its numbers.
#[derive(Clone, Copy)]
pub(crate) struct Numbers {
    pub column: usize,
    mark: DecimalMark,
    rule: Rule,
}

/// The first cell of each kind that a look through some columns has found.
#[derive(Default)]
struct MarkEvidence {
    point: Option<Address>,
    comma: Option<Address>,
    /// A different number under each mark.
    either: Option<Address>,
    has_words: bool,
}

impl MarkEvidence {
    fn mark(&self) -> Option<DecimalMark> {
        match (self.point, self.comma) {
            (Some(_), None) => Some(DecimalMark::Point),
            (None, Some(_)) => Some(DecimalMark::Comma),
            _ => None,
        }
    }
}

impl Table<'_> {
    /// Decides how to read a column, whose values must meet `rule`.
    pub fn numbers(&mut self, column: usize, rule: Rule) -> Read<Numbers> {
        let mark = self.decimal_mark(&[column], rule)?;
        Ok(Numbers { column, mark, rule })
    }

    /// The same for the column of a role, if it has one.
    pub fn optional_numbers(&mut self, role: Role, rule: Rule) -> Read<Option<Numbers>> {
        self.column(role)
            .map(|column| self.numbers(column, rule))
            .transpose()
    }

    /// The same for columns that share a way of writing numbers.
    pub fn shared_numbers(&mut self, columns: &[usize], rule: Rule) -> Read<Vec<Numbers>> {
        let mark = self.decimal_mark(columns, rule)?;
        let numbers = |&column| Numbers { column, mark, rule };
        Ok(columns.iter().map(numbers).collect())
    }

    fn decimal_mark(&mut self, columns: &[usize], rule: Rule) -> Read<DecimalMark> {
        let own = self.evidence(columns, rule);
        let chosen = self.choices.decimal.filter(|_| own.either.is_some());
        if let Some(mark) = chosen.or(own.mark()) {
            return Ok(mark);
        }
        if let Some(point) = own.point
            && let Some(comma) = own.comma
        {
            let message = format!(
                "The numbers mix decimal marks: a point in {}, and a comma in {}.",
                self.quote(point),
                self.quote(comma)
            );
            let Address { row, column } = point.max(comma);
            let place = self.grid.place(row, column);
            return Err(Error::invalid(message).at(place).into());
        }
        match own.either {
            Some(doubtful) => self.mark_from_context(doubtful),
            None => Ok(DecimalMark::Point),
        }
    }

    /// The mark for a cell such as `1,200`, whose own column does not tell.
    fn mark_from_context(&mut self, doubtful: Address) -> Read<DecimalMark> {
        if let Some(mark) = self.mark_of_other_columns() {
            return Ok(mark);
        }
        let cell = self.quote(doubtful);
        // Where the comma is the decimal mark, spreadsheets separate with semicolons.
        if self.grid.delimiter == Some(b',') {
            self.notes.push(format!(
                "In {cell}, a point was taken to mark decimals and a comma thousands, \
                 as the file is separated by commas."
            ));
            return Ok(DecimalMark::Point);
        }
        let message = format!(
            "{cell} could have a decimal mark or a thousands separator, and no other number in the file tells."
        );
        let place = self.grid.place(doubtful.row, doubtful.column);
        Err(Refusal::ambiguous(message, place, Remedy::DecimalMark))
    }

    /// "“1,5” in row 2, column B (Demand)"
    fn quote(&self, Address { row, column }: Address) -> String {
        format!(
            "“{}” in row {}, {}",
            excerpt(self.grid.cell(row, column).text),
            self.grid.row_number(row),
            self.column_name(column)
        )
    }

    fn mark_of_other_columns(&self) -> Option<DecimalMark> {
        let mut marks = (0..self.grid.width(self.header))
            .map(|column| self.evidence(&[column], Rule::Amount))
            .filter(|found| !found.has_words)
            .filter_map(|found| found.mark());
        let first = marks.next()?;
        marks.all(|mark| mark == first).then_some(first)
    }

    fn evidence(&self, columns: &[usize], rule: Rule) -> MarkEvidence {
        // In a column of whole numbers, 1,250 can only be over a thousand.
        let is_possible = |value: &f64| !matches!(rule, Rule::Whole(..)) || value.fract() == 0.0;
        let mut found = MarkEvidence::default();
        for &row in &self.rows {
            for &column in columns {
                let cell = self.grid.cell(row, column);
                if cell.is_number || cell.text.is_empty() {
                    continue;
                }
                let Some(reading) =
                    Reading::of(cell.text).or_else(|| Reading::of(without_unit(cell.text)))
                else {
                    found.has_words = true;
                    continue;
                };
                let under = |mark| reading.under(mark).filter(is_possible);
                let kind = match (under(DecimalMark::Point), under(DecimalMark::Comma)) {
                    (Some(_), None) => &mut found.point,
                    (None, Some(_)) => &mut found.comma,
                    (point, comma) if point != comma => &mut found.either,
                    _ => continue,
                };
                kind.get_or_insert(Address { row, column });
            }
        }
        found
    }

    /// `None` for an empty cell.
    pub fn number(&self, row: usize, numbers: Numbers) -> Result<Option<f64>> {
        self.number_in(self.grid.cell(row, numbers.column).text, row, numbers)
    }

    /// The same for `digits`, which is the part of the cell that holds its number.
    pub fn number_in(&self, digits: &str, row: usize, numbers: Numbers) -> Result<Option<f64>> {
        self.checked(digits, row, numbers, |value| numbers.rule.allows(value))
    }

    /// Units sold, which may have a fraction and either sign. `None` for an empty cell.
    pub fn units(&self, row: usize, numbers: Numbers) -> Result<Option<f64>> {
        let text = self.grid.cell(row, numbers.column).text;
        self.checked(text, row, numbers, |value| {
            numbers.rule.allows(value.trunc())
        })
    }

    fn checked(
        &self,
        text: &str,
        row: usize,
        numbers: Numbers,
        is_allowed: impl Fn(f64) -> bool,
    ) -> Result<Option<f64>> {
        let Numbers { column, mark, rule } = numbers;
        let cell = self.grid.cell(row, column);
        let refuse = |allowed: &str| Err(self.refuse(row, column, allowed));
        match cell.fault() {
            Some(Fault::Error) => return refuse("a number, not a spreadsheet's error"),
            Some(Fault::Formula) => {
                return refuse(
                    "a number, not a formula without a result. Open the file in a spreadsheet and save it",
                );
            }
            None => {}
        }
        let counts_sales = matches!(rule, Rule::Whole(least, _) if least < 0.0);
        let value = match text {
            "" => return Ok(None),
            _ if cell.is_money && counts_sales => return refuse(NOT_MONEY),
            _ if cell.is_number => text.parse().ok(),
            // The accounting format writes zero as a dash.
            "-" | "–" if counts_sales => Some(0.0),
            _ => match Reading::of(text).or_else(|| Reading::of(without_pieces(text)?)) {
                Some(reading) if reading.percent => {
                    return refuse(&format!("{}, not a percentage", rule.describe()));
                }
                Some(reading) if reading.has_currency && counts_sales => return refuse(NOT_MONEY),
                reading => reading.and_then(|reading| reading.under(mark)),
            },
        };
        match value {
            Some(value) if is_allowed(value) => Ok(Some(value)),
            _ => refuse(&rule.describe()),
        }
    }

    pub fn required_number(&self, row: usize, numbers: Numbers) -> Result<f64> {
        self.number(row, numbers)?
            .ok_or_else(|| self.refuse(row, numbers.column, &numbers.rule.describe()))
    }
}

/// The number of "3 pcs".
fn without_pieces(text: &str) -> Option<&str> {
    let (number, unit) = text.split_at(text.find(char::is_alphabetic)?);
    let words = plain_words(unit.trim_end_matches("(s)"));
    (words.len() == 1 && has_any(&words, PIECES)).then_some(number.trim())
}

/// The number of "3 pcs" or "84 days", or else the whole text.
pub(crate) fn without_unit(text: &str) -> &str {
    if !text.starts_with(|c: char| c.is_ascii_digit() || matches!(c, '-' | '<')) {
        return text;
    }
    without_pieces(text)
        .or_else(|| Some(split_unit(text)?.0))
        .unwrap_or(text)
}
