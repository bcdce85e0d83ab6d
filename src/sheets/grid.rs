//! A sheet's cells, packed into one string so that millions of rows take little more memory than their file.

use super::cell::Cell;
use crate::error::{Error, Place, Result};

/// The largest table. Higher limits would admit longer tables, and could exhaust a browser tab's memory.
pub(crate) const MOST_BYTES: usize = 300_000_000;
pub(super) const MOST_ROWS: usize = 5_000_000;

/// Where a cell is in a [`Grid`], counting from 0.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Address {
    pub row: usize,
    pub column: usize,
}

/// Rows without any content are left out; the others keep the number that a spreadsheet shows.
#[derive(Default)]
pub(crate) struct Grid {
    pub name: String,
    /// Given for text files.
    pub delimiter: Option<u8>,
    pub notes: Vec<String>,
    text: String,
    /// Where each cell ends in `text`, with its kind in the bits of [`KIND`].
    cell_ends: Vec<u32>,
    rows: Vec<RowEnd>,
    /// Of the unfinished row.
    indent: u32,
}

struct RowEnd {
    /// As a spreadsheet shows it.
    number: u32,
    /// Where it ends in `cell_ends`.
    end: u32,
    indent: u32,
}

const KIND: u32 = 3 << 30;
const FORMULA: u32 = 1 << 30;
const NUMBER: u32 = 2 << 30;
const MONEY: u32 = 3 << 30;
/// Decoding can make text longer than its file. The limit must stay below the bits of [`KIND`].
const MOST_TEXT_BYTES: usize = 2 * MOST_BYTES;
/// Empty cells count, so that a few cells far to the right cannot take all memory.
const MOST_CELLS: usize = MOST_BYTES / 2;

fn kind_of(cell: Cell) -> u32 {
    match cell {
        Cell { is_money: true, .. } => MONEY,
        Cell {
            is_number: true, ..
        } => NUMBER,
        Cell {
            lacks_result: true, ..
        } => FORMULA,
        _ => 0,
    }
}

pub(crate) fn too_large() -> Error {
    Error::past_limit(format!(
        "The table is past the limit of {} MB or {} million rows.",
        MOST_BYTES / 1_000_000,
        MOST_ROWS / 1_000_000
    ))
}

impl Grid {
    pub const ROW_BYTES: usize = size_of::<RowEnd>();

    pub fn named(name: &str) -> Self {
        Self {
            name: name.into(),
            ..Self::default()
        }
    }

    /// Adds a cell to the unfinished row, at `column` or after its last cell.
    pub fn put(&mut self, column: usize, cell: Cell) -> Result<()> {
        let at = self.row_start(self.rows.len()) + column;
        if self.text.len() + cell.text.len() > MOST_TEXT_BYTES || at > MOST_CELLS {
            return Err(too_large());
        }
        if at > self.cell_ends.len() {
            self.cell_ends.resize(at, self.text.len() as u32);
        }
        let is_blank = |c: char| c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}');
        let text = cell.text.trim_matches(is_blank);
        if text.len() < cell.text.len() && !text.is_empty() && self.is_row_empty() {
            self.indent += cell.text.chars().take_while(|&c| is_blank(c)).count() as u32;
        }
        self.text.push_str(text);
        self.cell_ends.push(self.text.len() as u32 | kind_of(cell));
        Ok(())
    }

    /// Sets the indent of the unfinished row, to which the spaces before its first text add.
    pub fn set_indent(&mut self, indent: u32) {
        self.indent = indent;
    }

    /// Adds another grid's rows below the last.
    pub fn append(&mut self, other: &Self) -> Result<()> {
        let above = self.rows.last().map_or(0, |row| row.number as usize);
        for row in 0..other.len() {
            for column in 0..other.width(row) {
                self.put(column, other.cell(row, column))?;
            }
            self.set_indent(other.indent(row));
            self.end_row(above + other.row_number(row) as usize)?;
        }
        Ok(())
    }

    /// The memory that the cells take.
    pub fn bytes(&self) -> usize {
        self.text.len() + size_of_val(self.cell_ends.as_slice())
    }

    /// Whether the unfinished row has no content yet.
    pub fn is_row_empty(&self) -> bool {
        self.text_start(self.row_start(self.rows.len())) == self.text.len()
    }

    pub fn end_row(&mut self, number: usize) -> Result<()> {
        let start = self.row_start(self.rows.len());
        let indent = std::mem::take(&mut self.indent);
        if self.is_row_empty() {
            self.cell_ends.truncate(start);
        } else {
            self.rows.push(RowEnd {
                number: number as u32,
                end: self.cell_ends.len() as u32,
                indent,
            });
        }
        // The header does not count.
        if self.rows.len() > MOST_ROWS + 1 {
            Err(too_large())
        } else {
            Ok(())
        }
    }

    fn row_start(&self, row: usize) -> usize {
        row.checked_sub(1)
            .map_or(0, |before| self.rows[before].end as usize)
    }

    fn text_start(&self, cell: usize) -> usize {
        cell.checked_sub(1)
            .map_or(0, |before| (self.cell_ends[before] & !KIND) as usize)
    }

    pub fn len(&self) -> usize {
        self.rows.len()
    }

    pub fn row_number(&self, row: usize) -> u32 {
        self.rows[row].number
    }

    /// How far the row's first filled cell is indented, by spaces, by its style or by its level in an outline. Only
    /// the order of indents has a meaning.
    pub fn indent(&self, row: usize) -> u32 {
        self.rows[row].indent
    }

    /// A cell's place as a spreadsheet shows it.
    pub fn place(&self, row: usize, column: usize) -> Place {
        Place::Position {
            row: self.row_number(row) as usize,
            column: column + 1,
        }
    }

    pub fn width(&self, row: usize) -> usize {
        self.rows[row].end as usize - self.row_start(row)
    }

    /// Empty past the end of the row.
    pub fn cell(&self, row: usize, column: usize) -> Cell<'_> {
        if column >= self.width(row) {
            return Cell::default();
        }
        let at = self.row_start(row) + column;
        let kind = self.cell_ends[at] & KIND;
        Cell {
            text: &self.text[self.text_start(at)..self.text_start(at + 1)],
            is_number: kind >= NUMBER,
            is_money: kind == MONEY,
            lacks_result: kind == FORMULA,
        }
    }

    pub fn texts(&self, row: usize) -> impl Iterator<Item = &str> + Clone {
        (0..self.width(row)).map(move |column| self.cell(row, column).text)
    }

    /// The texts of a row that are not empty.
    pub fn filled(&self, row: usize) -> impl Iterator<Item = &str> {
        self.texts(row).filter(|text| !text.is_empty())
    }
}
