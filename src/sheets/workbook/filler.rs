//! From a sheet's cells, which come row by row, to a grid.

use super::{
    budget::MemoryBudget,
    merges::{self, Merge},
    style::CellStyle,
};
use crate::{
    error::Result,
    sheets::{
        cell::Cell,
        grid::{Address, Grid},
        refusals::{too_spread_out, unreadable},
    },
    text::counted,
};

/// Four times what a spreadsheet has, which keeps every sum of positions far from overflowing.
pub(super) const LAST_COLUMN: usize = 1 << 16;
const LAST_ROW: usize = 1 << 30;

/// What a cell holds.
#[derive(Clone, Copy)]
pub(super) enum Content<'a> {
    Text(&'a str),
    Number(f64),
    /// A formula without a result, as far as the file spells it out.
    Formula(&'a str),
}

impl<'a> Content<'a> {
    pub fn number_or_text(text: &'a str) -> Self {
        let number = text
            .trim()
            .parse()
            .ok()
            .filter(|number: &f64| number.is_finite());
        number.map_or(Self::Text(text), Self::Number)
    }

    pub fn truth(is_true: bool) -> Self {
        Self::Text(if is_true { "true" } else { "false" })
    }

    /// The day of a text such as `2025-03-01T09:30:00`.
    pub fn iso_date(text: &'a str) -> Self {
        Self::Text(text.split_once('T').map_or(text, |(day, _)| day))
    }
}

/// How a sheet shows a row.
#[derive(Clone, Copy, Default)]
pub(super) struct RowLook {
    pub is_hidden: bool,
    pub outline_level: u8,
}

pub(super) struct Filler<'a> {
    /// Dates count from 1904, as they did on old Macs.
    pub is_1904: bool,
    /// Of the row that the next cell is in.
    pub row_look: RowLook,
    grid: Grid,
    budget: &'a MemoryBudget,
    last: Option<Address>,
    merges: Vec<Merge>,
    hidden_rows: usize,
    /// Kept so that a number's text needs no memory of its own.
    shown: String,
}

impl<'a> Filler<'a> {
    pub fn new(name: &str, budget: &'a MemoryBudget) -> Self {
        Self {
            is_1904: false,
            row_look: RowLook::default(),
            grid: Grid::named(name),
            budget,
            last: None,
            merges: Vec::new(),
            hidden_rows: 0,
            shown: String::new(),
        }
    }

    pub fn put(&mut self, at: Address, content: Content, style: &CellStyle) -> Result<()> {
        if let Content::Text(text) = content
            && text.trim().is_empty()
        {
            // Skipping takes time, which the budget limits too.
            return self.budget.spend(text.len() + 1);
        }
        self.move_to(at)?;
        if self.grid.is_row_empty() {
            self.hidden_rows += usize::from(self.row_look.is_hidden);
            self.grid
                .set_indent(u32::from(style.indent) + u32::from(self.row_look.outline_level));
        }
        self.shown.clear();
        let cell = match content {
            Content::Text(text) => Cell::of_text(text),
            Content::Number(number) => style.format.show(number, self.is_1904, &mut self.shown),
            Content::Formula(formula) => {
                self.shown.push('=');
                self.shown
                    .push_str(formula.strip_prefix('=').unwrap_or(formula));
                Cell {
                    lacks_result: true,
                    ..Cell::of_text(&self.shown)
                }
            }
        };
        self.budget.put(&mut self.grid, at.column, cell)
    }

    fn move_to(&mut self, at: Address) -> Result<()> {
        if at.row > LAST_ROW || at.column > LAST_COLUMN {
            return Err(too_spread_out());
        }
        match self.last.replace(at) {
            Some(last) if last.row != at.row => {
                self.budget.spend(Grid::ROW_BYTES)?;
                self.grid.end_row(last.row + 1)
            }
            Some(last) if last.column >= at.column => Err(unreadable("its cells are out of order")),
            _ => Ok(()),
        }
    }

    pub fn merge(&mut self, first: Address, last: Address) -> Result<()> {
        if first == last || first.row > last.row || first.column > last.column {
            return Ok(());
        }
        self.merges.push(Merge { first, last });
        self.budget.spend(size_of::<Merge>())
    }

    /// Merges a cell with those below it and to its right.
    pub fn span(&mut self, first: Address, more_rows: usize, more_columns: usize) -> Result<()> {
        let row = first.row.saturating_add(more_rows);
        let column = first.column.saturating_add(more_columns);
        self.merge(first, Address { row, column })
    }

    pub fn finish(mut self) -> Result<Grid> {
        self.budget.spend(size_of::<Grid>())?;
        if let Some(last) = self.last {
            self.grid.end_row(last.row + 1)?;
        }
        if self.hidden_rows > 0 {
            self.grid.notes.push(format!(
                "The sheet hides {}, by hand or by a filter. Hidden rows count like all others.",
                counted(self.hidden_rows, "row")
            ));
        }
        merges::spread(self.grid, self.merges, self.budget)
    }
}
