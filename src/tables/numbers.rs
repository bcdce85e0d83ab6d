//! The numbers of a table. The decimal mark is decided for a whole column, never cell by cell.

use super::{Read, Refusal, Remedy};
use super::{grid::Cell, table::Table};
use crate::{
    error::{Error, Result},
    scenario::Rule,
    text::{
        excerpt,
        number::{DecimalMark, Reading},
    },
};

/// Columns that share a way of writing numbers.
#[derive(Clone, Copy)]
pub(super) struct Numbers {
    mark: DecimalMark,
    rule: Rule,
}

/// A cell of each kind that a look through some columns has found, as its row and column.
#[derive(Default)]
struct Evidence {
    point: Option<(usize, usize)>,
    comma: Option<(usize, usize)>,
    either: Option<(usize, usize)>,
    has_words: bool,
}

impl Evidence {
    fn mark(&self) -> Option<DecimalMark> {
        match (self.point, self.comma) {
            (Some(_), None) => Some(DecimalMark::Point),
            (None, Some(_)) => Some(DecimalMark::Comma),
            _ => None,
        }
    }
}

impl Table<'_> {
    /// Decides how to read these columns, whose values must meet `rule`.
    pub fn numbers(&mut self, columns: &[usize], rule: Rule) -> Read<Numbers> {
        let own = self.evidence(columns, rule);
        let quote = |(row, column): (usize, usize)| {
            format!(
                "“{}” in row {}, {}",
                excerpt(self.grid.cell(row, column).text),
                self.grid.row_number(row),
                self.column_name(column)
            )
        };
        let mark = match (
            self.choices
                .decimal
                .filter(|_| own.either.is_some())
                .or(own.mark()),
            own.point.zip(own.comma),
            own.either,
        ) {
            (Some(mark), ..) => mark,
            (_, Some((point, comma)), _) => {
                return Err(Error::invalid(format!(
                    "The numbers mix decimal marks: a point in {}, and a comma in {}.",
                    quote(point),
                    quote(comma)
                ))
                .into());
            }
            (.., None) => DecimalMark::Point,
            (.., Some(place)) => match self.mark_of_other_columns() {
                Some(mark) => mark,
                // Where the comma is the decimal mark, spreadsheets separate with semicolons.
                None if self.grid.delimiter == Some(b',') => {
                    self.notes.push(format!(
                        "In {}, a point was taken to mark decimals and a comma thousands, as the file is separated by commas.",
                        quote(place)
                    ));
                    DecimalMark::Point
                }
                None => {
                    let text = format!(
                        "{} could have a decimal mark or a thousands separator, and no other number in the file tells.",
                        quote(place)
                    );
                    return Err(Refusal::ambiguous(text, Remedy::DecimalMark));
                }
            },
        };
        Ok(Numbers { mark, rule })
    }

    fn mark_of_other_columns(&self) -> Option<DecimalMark> {
        let columns =
            (0..self.grid.width(self.header)).map(|column| self.evidence(&[column], Rule::Amount));
        let mut marks = columns
            .filter(|found| !found.has_words)
            .filter_map(|found| found.mark());
        marks
            .next()
            .filter(|&first| marks.all(|mark| mark == first))
    }

    fn evidence(&self, columns: &[usize], rule: Rule) -> Evidence {
        let mut found = Evidence::default();
        for (row, column) in self
            .rows
            .iter()
            .flat_map(|&row| columns.iter().map(move |&column| (row, column)))
        {
            let cell = self.grid.cell(row, column);
            if cell.is_number || cell.text.is_empty() {
                continue;
            }
            let Some(reading) = Reading::of(cell.text) else {
                found.has_words = true;
                continue;
            };
            // In a column of whole numbers, 1,250 can only be over a thousand.
            let is_whole = |value: &f64| !matches!(rule, Rule::Whole(..)) || value.fract() == 0.0;
            let kind = match [DecimalMark::Point, DecimalMark::Comma]
                .map(|mark| reading.under(mark).filter(is_whole))
            {
                [Some(_), None] => &mut found.point,
                [None, Some(_)] => &mut found.comma,
                [point, comma] if point != comma => &mut found.either,
                _ => continue,
            };
            kind.get_or_insert((row, column));
        }
        found
    }

    /// `None` for an empty cell.
    pub fn number(
        &self,
        row: usize,
        column: usize,
        Numbers { mark, rule }: Numbers,
    ) -> Result<Option<f64>> {
        let counts_sales = matches!(rule, Rule::Whole(least, _) if least < 0.0);
        let value = match self.grid.cell(row, column) {
            Cell { text: "", .. } => return Ok(None),
            Cell {
                text,
                is_number: true,
            } => text.parse().ok(),
            // The accounting format writes zero as a dash.
            Cell {
                text: "-" | "–", ..
            } if counts_sales => Some(0.0),
            Cell { text, .. } => match Reading::of(text).filter(|reading| !reading.percent) {
                Some(reading) if reading.has_currency && counts_sales => {
                    return Err(self.refuse(row, column, "a number of units, not money"));
                }
                reading => reading.and_then(|reading| reading.under(mark)),
            },
        };
        value
            .filter(|&value| rule.allows(value))
            .map(Some)
            .ok_or_else(|| self.refuse(row, column, &rule.describe()))
    }

    pub fn required_number(&self, row: usize, column: usize, numbers: Numbers) -> Result<f64> {
        self.number(row, column, numbers)?
            .ok_or_else(|| self.refuse(row, column, &numbers.rule.describe()))
    }
}
