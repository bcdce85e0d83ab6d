//! A sheet's cells, packed into one string so that millions of rows take little more memory than their file.

use super::{Choices, MOST_BYTES, MOST_ROWS, delimited, workbook};
use crate::error::{Error, Place, Result};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Cell<'a> {
    pub text: &'a str,
    /// A workbook stored it as a number, so its text has a decimal point whatever the locale.
    pub is_number: bool,
}

/// Why a cell has no value to read, though it is not empty.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Fault {
    /// Such as `#N/A`.
    Error,
    /// A formula that no spreadsheet has calculated.
    Formula,
}

impl Cell<'_> {
    pub fn fault(self) -> Option<Fault> {
        const ERRORS: [&str; 7] = [
            "#N/A", "#REF!", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!", "#NULL!",
        ];
        match self.text.as_bytes().first() {
            Some(b'#') if ERRORS.contains(&self.text) => Some(Fault::Error),
            _ => None,
        }
    }
}

/// Where a cell is in a [`Grid`], counting from 0.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Address {
    pub row: usize,
    pub column: usize,
}

/// Rows without any content are left out; the others keep the number that a spreadsheet shows.
#[derive(Default)]
pub(super) struct Grid {
    pub name: String,
    /// Given for text files.
    pub delimiter: Option<u8>,
    pub notes: Vec<String>,
    text: String,
    /// Where each cell ends in `text`, with [`NUMBER`] set for numbers.
    cell_ends: Vec<u32>,
    rows: Vec<Row>,
}

struct Row {
    /// As a spreadsheet shows it.
    number: u32,
    /// Where it ends in `cell_ends`.
    end: u32,
}

const NUMBER: u32 = 1 << 31;
/// Decoding can make text longer than its file. The limit must stay below [`NUMBER`].
const MOST_TEXT_BYTES: usize = 2 * MOST_BYTES;
/// Empty cells count, so that a few cells far to the right cannot take all memory.
const MOST_CELLS: usize = MOST_BYTES / 2;

pub(crate) fn too_large() -> Error {
    Error::past_limit(format!(
        "The table is past the limit of {} MB or {} million rows.",
        MOST_BYTES / 1_000_000,
        MOST_ROWS / 1_000_000
    ))
}

/// Every sheet of a file, whatever its name says that it is.
pub(super) fn read(bytes: &[u8], choices: &Choices) -> Result<Vec<Grid>> {
    match bytes {
        _ if bytes.len() > MOST_BYTES => Err(too_large()),
        [b'P', b'K', 3, 4, ..] | [0xD0, 0xCF, 0x11, 0xE0, ..] => workbook::read(bytes),
        _ => Ok(vec![delimited::read(bytes, choices.encoding.as_deref())?]),
    }
}

impl Grid {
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
        self.text.push_str(cell.text.trim_matches(is_blank));
        let flag = if cell.is_number { NUMBER } else { 0 };
        self.cell_ends.push(self.text.len() as u32 | flag);
        Ok(())
    }

    pub fn end_row(&mut self, number: usize) -> Result<()> {
        let start = self.row_start(self.rows.len());
        if self.text_start(start) == self.text.len() {
            self.cell_ends.truncate(start);
        } else {
            self.rows.push(Row {
                number: number as u32,
                end: self.cell_ends.len() as u32,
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
            .map_or(0, |before| (self.cell_ends[before] & !NUMBER) as usize)
    }

    pub fn len(&self) -> usize {
        self.rows.len()
    }

    pub fn row_number(&self, row: usize) -> u32 {
        self.rows[row].number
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
        Cell {
            text: &self.text[self.text_start(at)..self.text_start(at + 1)],
            is_number: self.cell_ends[at] & NUMBER != 0,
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
