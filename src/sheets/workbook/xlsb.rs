//! Excel's binary workbooks, of which the library gives the values and dates, but no other formats.

use std::{io::Cursor, panic::AssertUnwindSafe};

use calamine::{Data, Reader, SheetType, SheetVisible, Xlsb};

use super::{
    budget::MemoryBudget,
    filler::{Content, Filler},
    style::PLAIN,
};
use crate::{
    error::Result,
    sheets::{
        grid::{Address, Grid},
        refusals::unreadable,
    },
    text::measured,
};

pub(super) fn read(bytes: &[u8], budget: &MemoryBudget) -> Result<Vec<Grid>> {
    // The library indexes by what the file claims, so a damaged one can make it panic.
    std::panic::catch_unwind(AssertUnwindSafe(|| read_sheets(bytes, budget)))
        .unwrap_or_else(|_| Err(unreadable("its parts do not fit together")))
}

fn read_sheets(bytes: &[u8], budget: &MemoryBudget) -> Result<Vec<Grid>> {
    let mut book = Xlsb::new(Cursor::new(bytes)).map_err(unreadable)?;
    let shown = book.sheets_metadata().iter().filter(|sheet| {
        sheet.visible == SheetVisible::Visible && sheet.typ == SheetType::WorkSheet
    });
    let names = Vec::from_iter(shown.map(|sheet| sheet.name.clone()));
    names
        .iter()
        .map(|name| read_sheet(&mut book, name, budget))
        .collect()
}

fn read_sheet(book: &mut Xlsb<Cursor<&[u8]>>, name: &str, budget: &MemoryBudget) -> Result<Grid> {
    let mut filler = Filler::new(name, budget);
    let mut cells = book.worksheet_cells_reader(name).map_err(unreadable)?;
    while let Some(cell) = cells.next_cell().map_err(unreadable)? {
        let (row, column) = cell.get_position();
        let value = Data::from(cell.get_value().clone());
        let text = match &value {
            Data::DateTime(time) if time.is_datetime() => {
                let (year, month, day, ..) = time.to_ymd_hms_milli();
                format!("{year:04}-{month:02}-{day:02}")
            }
            Data::DateTime(time) => measured(time.as_f64() * 24.0, "hour"),
            other => other.to_string(),
        };
        let content = match value {
            Data::Int(_) | Data::Float(_) => Content::number_or_text(&text),
            _ => Content::Text(&text),
        };
        filler.put(
            Address {
                row: row as usize,
                column: column as usize,
            },
            content,
            &PLAIN,
        )?;
    }
    let mut grid = filler.finish()?;
    grid.notes.push(
        "The number formats, merged cells and hidden rows of an xlsb file are not seen. \
         If they matter, save it as xlsx."
            .into(),
    );
    Ok(grid)
}
