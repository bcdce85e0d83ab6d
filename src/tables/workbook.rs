//! xlsx, xls and ods files.

use std::io::{self, Cursor, Read};

use calamine::{Data, Reader, SheetType, SheetVisible, Sheets};

use super::{
    MOST_BYTES,
    grid::{Cell, Grid, too_large},
};
use crate::{
    error::{Error, Result},
    text::excerpt,
};

fn unreadable(cause: impl ToString) -> Error {
    let cause = excerpt(&cause.to_string());
    Error::unreadable(format!(
        "The workbook is damaged, protected by a password, or not xlsx, xls or ods ({cause})."
    ))
}

/// The visible sheets.
pub(super) fn read(bytes: &[u8]) -> Result<Vec<Grid>> {
    if bytes.starts_with(b"PK") {
        check_unzipped_size(bytes)?;
    }
    // The library indexes by what the file claims, so a damaged one can make it panic.
    std::panic::catch_unwind(|| read_sheets(bytes))
        .unwrap_or_else(|_| Err(unreadable("its parts do not fit together")))
}

/// The stated sizes refuse an honest file at once, and unzipping catches one that lies.
fn check_unzipped_size(bytes: &[u8]) -> Result<()> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(unreadable)?;
    if archive
        .decompressed_size()
        .is_some_and(|size| size > MOST_BYTES as u128)
    {
        return Err(too_large());
    }
    let mut room = MOST_BYTES as u64;
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(unreadable)?;
        let size = io::copy(&mut part.take(room + 1), &mut io::sink()).map_err(unreadable)?;
        room = room.checked_sub(size).ok_or_else(too_large)?;
    }
    Ok(())
}

fn read_sheets(bytes: &[u8]) -> Result<Vec<Grid>> {
    let mut book = calamine::open_workbook_auto_from_rs(Cursor::new(bytes)).map_err(unreadable)?;
    let shown = book.sheets_metadata().iter().filter(|sheet| {
        sheet.visible == SheetVisible::Visible && sheet.typ == SheetType::WorkSheet
    });
    let names = Vec::from_iter(shown.map(|sheet| sheet.name.clone()));
    names
        .iter()
        .map(|name| read_sheet(&mut book, name))
        .collect()
}

fn read_sheet(book: &mut Sheets<Cursor<&[u8]>>, name: &str) -> Result<Grid> {
    let mut filler = Filler {
        grid: Grid::named(name),
        row: 0,
    };
    if let Sheets::Xlsx(book) = book {
        // Cell by cell: a whole range would take many times the memory.
        let mut cells = book.worksheet_cells_reader(name).map_err(unreadable)?;
        while let Some(cell) = cells.next_cell().map_err(unreadable)? {
            let (row, column) = cell.get_position();
            let value = cell.get_value().clone().into();
            filler.put(row as usize, column as usize, &value)?;
        }
    } else {
        let range = book.worksheet_range(name).map_err(unreadable)?;
        let (top, left) = range.start().unwrap_or_default();
        for (row, column, value) in range.used_cells() {
            filler.put(top as usize + row, left as usize + column, value)?;
        }
    }
    filler.end_row()?;
    Ok(filler.grid)
}

/// Fills a grid from cells that come row by row.
struct Filler {
    grid: Grid,
    row: usize,
}

impl Filler {
    fn end_row(&mut self) -> Result<()> {
        self.grid.end_row(self.row + 1)
    }

    fn put(&mut self, row: usize, column: usize, value: &Data) -> Result<()> {
        let text = match value {
            Data::Empty => return Ok(()),
            Data::DateTime(time) if time.is_datetime() => {
                let (year, month, day, ..) = time.to_ymd_hms_milli();
                format!("{year:04}-{month:02}-{day:02}")
            }
            other => other.to_string(),
        };
        if row != self.row {
            self.end_row()?;
            self.row = row;
        }
        self.grid.put(
            column,
            Cell {
                text: &text,
                is_number: matches!(value, Data::Int(_) | Data::Float(_)),
                ..Cell::default()
            },
        )
    }
}
