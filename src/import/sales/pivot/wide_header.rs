//! The header of a table with a column per period, which may take several rows.

use super::{
    numbered::{Numbered, split},
    periods::{self, Periods},
};
use crate::{
    calendar::YEARS,
    error::Error,
    import::{
        Choices, Column, DateOrder, Read, Refusal, Remedy, Role,
        account::Omission,
        parse::{
            dates::{BareNumber, Stamp},
            time_units::TimeUnit,
            words::{has_any, plain_words, same_name},
        },
        table::{Table, start::roles_named},
    },
    sheets::grid::Grid,
    text::{agreeing, excerpt, listed},
};

const UNIT_WORDS: &str = "units unit qty quantity quantities pieces pcs pc ea each volume count menge stuck stk \
    anzahl absatz aantal stuks quantite qte unites cantidad unidades quantita pezzi antal ilosc szt";
/// These may be units or money.
const SALES_WORDS: &str =
    "sales sold actual actuals demand ist ventes ventas vendite verkauf verkoop";
const OTHER_MEASURES: &str = "value amount revenue turnover price cost margin profit eur usd gbp chf umsatz wert \
    betrag omzet waarde montant valeur ca importe valor valore stock inventory bestand hand forecast plan budget \
    target returns returned ly";
/// The rows above the periods that may hold years or measures. More would reach into the title.
const ROWS_ABOVE: usize = 2;
/// The score of a row of plain numbers. More would let a row of sales beat a header of two periods.
const BARE_SCORE: usize = 3;
/// The measures of a period that are told apart. More would bury the question which one to take.
const MOST_MEASURES: usize = 20;

pub(crate) struct WideHeader {
    row: usize,
    columns: PeriodTitles,
    years: Vec<Option<i16>>,
    measures: Option<Measures>,
}

enum PeriodTitles {
    Dated(Periods),
    Numbered(Numbered),
}

/// A row that says what each column counts.
struct Measures {
    row: usize,
    names: Vec<String>,
    /// The one that counts units, if that is clear.
    taken: Option<String>,
}

impl WideHeader {
    pub fn at(grid: &Grid, row: usize, choices: &Choices) -> Option<Self> {
        let below = row + 1;
        let mut titles = Vec::from_iter(grid.texts(row));
        let first = titles.iter().position(|title| may_name_period(title))?;
        let above = (row.saturating_sub(ROWS_ABOVE)..row).rev();
        let mut measures = None;
        if below < grid.len() && names_measures(grid, below, first) {
            titles = spanned(grid, row, first, grid.width(below).max(titles.len()));
            measures = Some(Measures::select(grid, below, first, choices, &mut titles));
        } else if let Some(other) = above.clone().find(|&other| {
            names_measures(grid, other, first)
                && grid
                    .texts(other)
                    .skip(first + 1)
                    .any(|name| !name.is_empty())
        }) {
            measures = Some(Measures::select(grid, other, first, choices, &mut titles));
        }
        keep_titles_of_units(&mut titles);
        let mut all_years = above.map(|other| {
            Vec::from_iter(
                spanned(grid, other, first, titles.len())
                    .into_iter()
                    .map(year_in),
            )
        });
        let years = all_years
            .find(|years| years[first].is_some())
            .unwrap_or_default();
        let dated = periods::find(&titles, &years, choices.dates)
            .or_else(|| periods::find(&titles, &[], choices.dates));
        let count = dated.as_ref().map_or(0, |dated| dated.columns.len());
        let numbered = Numbered::find(&titles)
            .filter(|found| found.headings.len() > count && !(found.is_bare && count > 1));
        let columns = numbered
            .map(PeriodTitles::Numbered)
            .or(dated.map(PeriodTitles::Dated))?;
        Some(Self {
            row,
            columns,
            years,
            measures,
        })
    }

    pub fn count(&self) -> usize {
        match &self.columns {
            PeriodTitles::Dated(periods) => periods.columns.len(),
            PeriodTitles::Numbered(numbered) => numbered.headings.len(),
        }
    }

    /// How much it looks like a header.
    pub fn score(&self) -> usize {
        match &self.columns {
            PeriodTitles::Numbered(numbered) if numbered.is_bare && self.years.is_empty() => {
                BARE_SCORE
            }
            _ => 2 * self.count(),
        }
    }

    /// Takes the header's other rows out of the data, and points the table at the row that names the labels.
    pub fn settle(self, table: &mut Table) -> Read<Periods> {
        let grid = table.grid;
        let mut last_row = self.row;
        if let Some(measures) = &self.measures {
            measures.confirm(table)?;
            last_row = last_row.max(measures.row);
        }
        let periods = match self.columns {
            PeriodTitles::Dated(periods) => periods,
            PeriodTitles::Numbered(numbered) => {
                let first = numbered.headings[0].column;
                let unit = table.choices.period.map(TimeUnit::from).or(numbered.unit);
                let year = self.years.get(first).copied().flatten();
                unit.and_then(|unit| numbered.periods(unit, year)).ok_or_else(|| {
                    let message = format!(
                        "The periods are numbered from {} on, and nothing says how long each one is.",
                        table.column_name(first)
                    );
                    Refusal::ambiguous(message, grid.place(self.row, first), Remedy::Period)
                })?
            }
        };
        table.leave_out(Omission::PartOfHeader, |_, row| row <= last_row);
        let labels =
            |row: &usize| roles_named(grid, *row, &[Role::Store, Role::Product], table.choices);
        let first = periods
            .columns
            .iter()
            .map(|period| period.column)
            .min()
            .unwrap_or_default();
        let is_unlabelled = grid.texts(self.row).take(first).all(str::is_empty);
        let top = if is_unlabelled {
            self.row.saturating_sub(ROWS_ABOVE)
        } else {
            self.row
        };
        let best = (top..=last_row).max_by_key(|row| (labels(row), *row == self.row));
        table.header = best.unwrap_or(self.row);
        Ok(periods)
    }
}

impl Measures {
    /// Clears the titles of the columns that count something else than units.
    fn select(
        grid: &Grid,
        row: usize,
        first: usize,
        choices: &Choices,
        titles: &mut [&str],
    ) -> Self {
        let of_columns = spanned(grid, row, first, titles.len());
        let mut names: Vec<String> = Vec::new();
        for column in (first..titles.len()).filter(|&column| may_name_period(titles[column])) {
            if names.len() < MOST_MEASURES && !names.iter().any(|name| name == of_columns[column]) {
                names.push(of_columns[column].into());
            }
        }
        let is_wanted = |name: &&String| match choices.column_for(Role::Quantity) {
            Some(Column::Named(chosen)) => same_name(name, chosen),
            Some(Column::At(column)) => of_columns.get(*column) == Some(&name.as_str()),
            _ => counts_units(name) || names.len() == 1 && !is_other_measure(name),
        };
        let taken = match Vec::from_iter(names.iter().filter(is_wanted))[..] {
            [only] => Some(only.clone()),
            _ => None,
        };
        // Without a clear one the first stands in, so that the periods are found and the user can be asked.
        let kept = taken.as_ref().or(names.first());
        for column in first..titles.len() {
            if kept.is_some_and(|kept| kept != of_columns[column]) {
                titles[column] = "";
            }
        }
        Self { row, names, taken }
    }

    fn confirm(&self, table: &mut Table) -> Read<()> {
        let Some(taken) = &self.taken else {
            let names =
                Vec::from_iter(self.names.iter().map(|name| format!("“{}”", excerpt(name))));
            let message = format!(
                "Row {} gives each period {}, and it is not clear that {} counts the units sold.",
                table.grid.row_number(self.row),
                listed(&names, MOST_MEASURES),
                agreeing(names.len(), "this", "one of these")
            );
            return Err(
                Refusal::from(Error::invalid(message)).settled_by(Remedy::Column(Role::Quantity))
            );
        };
        if self.names.len() > 1 {
            table.notes.push(format!(
                "Of each period's columns, only “{}” was read.",
                excerpt(taken)
            ));
        }
        Ok(())
    }
}

fn may_name_period(title: &str) -> bool {
    let is_date = |bare| {
        Stamp::read_as(title, DateOrder::Dmy, bare)
            .or(Stamp::read_as(title, DateOrder::Mdy, bare))
            .is_some()
    };
    !title.is_empty()
        && (split(title).is_some()
            || [BareNumber::Month, BareNumber::Week, BareNumber::Day]
                .into_iter()
                .any(is_date)
            || Stamp::read(title, DateOrder::Ymd).is_some())
}

fn is_other_measure(name: &str) -> bool {
    name.contains(['€', '$', '£', '%']) || has_any(&plain_words(name), OTHER_MEASURES)
}

fn counts_units(name: &str) -> bool {
    has_any(&plain_words(name), UNIT_WORDS) && !is_other_measure(name)
}

/// Whether the row has words and no numbers from the column `first` on.
fn holds_only_words(grid: &Grid, row: usize, first: usize) -> bool {
    let is_word = |column| {
        let cell = grid.cell(row, column);
        let has_letters = cell
            .text
            .contains(|c: char| c.is_alphabetic() || "€$£%".contains(c));
        has_letters
            && cell.fault().is_none()
            && !cell.text.contains(|c: char| c.is_ascii_digit())
            && !may_name_period(cell.text)
    };
    is_word(first)
        && (first..grid.width(row))
            .all(|column| grid.cell(row, column).text.is_empty() || is_word(column))
}

fn names_measures(grid: &Grid, row: usize, first: usize) -> bool {
    let is_measure = |name| {
        counts_units(name) || is_other_measure(name) || has_any(&plain_words(name), SALES_WORDS)
    };
    holds_only_words(grid, row, first) && grid.texts(row).skip(first).any(is_measure)
}

/// A row's texts, in which a cell from the column `first` on also stands for the blanks after it.
fn spanned(grid: &Grid, row: usize, first: usize, width: usize) -> Vec<&str> {
    let mut texts = Vec::from_iter((0..width).map(|column| grid.cell(row, column).text));
    for column in first + 1..width {
        if texts[column].is_empty() {
            texts[column] = texts[column - 1];
        }
    }
    texts
}

/// Beside "Jan units", "Jan sales" is money.
fn keep_titles_of_units(titles: &mut [&str]) {
    let is_of_units = |title: &str| counts_units(title) && may_name_period(title);
    if titles.iter().any(|title| is_of_units(title)) {
        titles
            .iter_mut()
            .filter(|title| !is_of_units(title))
            .for_each(|title| *title = "");
    }
}

fn year_in(text: &str) -> Option<i16> {
    text.parse().ok().filter(|year| YEARS.contains(year))
}
