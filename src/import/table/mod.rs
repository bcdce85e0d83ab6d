//! A grid with its header found, and the words that point a user to its cells.

mod accounting;
mod codes;
mod columns;
pub(super) mod contents;
mod filters;
mod intervals;
pub(super) mod lead_times;
pub(super) mod numbers;
pub(super) mod rows;
pub(super) mod start;

use std::collections::BTreeMap;

use super::{Account, Choices, Role};
use crate::{
    error::{Error, ErrorKind},
    sheets::{cell::Cell, grid::Grid},
    text::excerpt,
};

/// How many headers an error names. More help with a wide table, and bury the sentence.
const HEADERS_IN_ERROR: usize = 30;

#[derive(Clone)]
pub(crate) struct Table<'a> {
    pub grid: &'a Grid,
    pub choices: &'a Choices,
    pub header: usize,
    /// The rows of data, as indices into the grid.
    pub rows: Vec<usize>,
    pub columns: BTreeMap<Role, Option<usize>>,
    pub notes: Vec<String>,
    /// Columns without a role that were read all the same, such as those of periods.
    pub also_used: Vec<usize>,
    pub account: Account,
    pub codes: Vec<String>,
    pub is_trigger_assumed: bool,
    /// The rows that were left out as totals.
    pub totals: Vec<usize>,
    /// The file's own grand total of the units sold.
    pub stated_units: Option<f64>,
    /// The units on lines that such a total may count, though they are not counted here.
    pub units_left_out: f64,
}

impl<'a> Table<'a> {
    /// Every row under the header counts as data, and no column has a role yet.
    pub fn new(grid: &'a Grid, header: usize, choices: &'a Choices) -> Self {
        Self {
            grid,
            choices,
            header,
            rows: (header + 1..grid.len()).collect(),
            columns: BTreeMap::new(),
            notes: grid.notes.clone(),
            also_used: Vec::new(),
            account: Account::default(),
            codes: Vec::new(),
            is_trigger_assumed: false,
            totals: Vec::new(),
            stated_units: None,
            units_left_out: 0.0,
        }
    }

    /// Lets `read` go on with other cells in the same rows, and keeps what it found out.
    pub fn continue_on<T>(&mut self, grid: &Grid, read: impl FnOnce(&mut Table) -> T) -> T {
        let mut other = Table {
            grid,
            ..self.clone()
        };
        let content = read(&mut other);
        *self = Table {
            grid: self.grid,
            choices: self.choices,
            ..other
        };
        content
    }

    pub fn title(&self, column: usize) -> &'a str {
        self.grid.cell(self.header, column).text
    }

    /// "column C (Demand)"
    pub fn column_name(&self, column: usize) -> String {
        let mut letters = String::new();
        let mut rest = column + 1;
        while rest > 0 {
            letters.insert(0, char::from(b'A' + ((rest - 1) % 26) as u8));
            rest = (rest - 1) / 26;
        }
        if self.title(column).is_empty() {
            format!("column {letters}")
        } else {
            format!("column {letters} ({})", excerpt(self.title(column)))
        }
    }

    pub fn column(&self, role: Role) -> Option<usize> {
        self.columns.get(&role).copied().flatten()
    }

    pub fn has_role(&self, column: usize) -> bool {
        self.columns.values().any(|&taken| taken == Some(column))
    }

    /// At most `most` rows, from all over the table.
    pub fn spread_rows(&self, most: usize) -> impl Iterator<Item = usize> {
        let step = self.rows.len().div_ceil(most).max(1);
        // Uneven steps, so that rows that alternate are all seen.
        let stretches = self.rows.chunks(step).enumerate();
        stretches.map(|(at, rows)| rows[at % rows.len()])
    }

    /// Empty if there is no such column.
    pub fn cell(&self, row: usize, role: Role) -> Cell<'a> {
        self.column(role)
            .map(|column| self.grid.cell(row, column))
            .unwrap_or_default()
    }

    /// A column's texts in the rows of data.
    pub fn texts_in(&self, column: usize) -> impl Iterator<Item = &'a str> {
        self.rows
            .iter()
            .map(move |&row| self.grid.cell(row, column).text)
    }

    /// The error for a cell that does not hold what is `allowed`.
    pub fn refuse(&self, row: usize, column: usize, allowed: &str) -> Error {
        let error = |kind, found: &str| {
            let number = self.grid.row_number(row);
            let name = self.column_name(column);
            let message = format!("Row {number}, {name} is {found}, but must be {allowed}.");
            Error::new(kind, message).at(self.grid.place(row, column))
        };
        match self.grid.cell(row, column).text {
            "" => error(ErrorKind::Missing, "empty"),
            text => error(ErrorKind::Invalid, &format!("“{}”", excerpt(text))),
        }
    }
}
