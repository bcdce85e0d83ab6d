//! Sheets as xlsx or CSV, with users' text kept as text.

use rust_xlsxwriter::{Workbook, Worksheet, XlsxError};
use serde::{Deserialize, Serialize};
use strum::IntoStaticStr;

use super::guard::needs_guard;
use crate::{
    error::{Error, ErrorKind, Result},
    text::number::plain,
};

/// The first columns of a sheet hold names. Widths are in characters: wider cuts off less, and shows fewer columns.
const NAME_COLUMNS: u16 = 3;
const NAME_WIDTH: u16 = 26;
const NUMBER_WIDTH: u16 = 15;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, IntoStaticStr)]
#[strum(serialize_all = "lowercase")]
pub(crate) enum Format {
    Xlsx,
    Csv,
}

impl Format {
    pub const ALL: [Self; 2] = [Self::Xlsx, Self::Csv];

    pub fn extension(self) -> &'static str {
        self.into()
    }
}

#[derive(Clone, Copy)]
pub(crate) enum Value<'a> {
    Text(&'a str),
    Number(f64),
}

pub(crate) struct Sheet<'a> {
    pub name: &'static str,
    pub header: Vec<&'static str>,
    pub rows: Box<dyn Iterator<Item = Vec<Value<'a>>> + 'a>,
}

/// CSV holds the first sheet only.
pub(crate) fn write(format: Format, sheets: Vec<Sheet>) -> Result<Vec<u8>> {
    match format {
        Format::Xlsx => as_xlsx(sheets).map_err(xlsx_error),
        Format::Csv => match sheets.into_iter().next() {
            Some(sheet) => as_csv(sheet).map(with_mark).map_err(csv_error),
            None => Ok(Vec::new()),
        },
    }
}

/// For a program that imports the file, and might take a byte order mark as part of the first header.
pub(crate) fn write_for_import(format: Format, sheet: Sheet) -> Result<Vec<u8>> {
    match format {
        Format::Xlsx => as_xlsx(vec![sheet]).map_err(xlsx_error),
        Format::Csv => as_csv(sheet).map_err(csv_error),
    }
}

fn xlsx_error(cause: XlsxError) -> Error {
    let kind = match cause {
        XlsxError::RowColumnLimitError => {
            let message = "The table has more rows than a worksheet holds. Export it as CSV.";
            return Error::past_limit(message);
        }
        XlsxError::MaxStringLengthExceeded => ErrorKind::PastLimit,
        _ => ErrorKind::System,
    };
    Error::new(kind, format!("The workbook cannot be written: {cause}"))
}

fn csv_error(cause: csv::Error) -> Error {
    let message = format!("The table cannot be written: {cause}.");
    Error::new(ErrorKind::System, message)
}

/// Where there are temporary files, a sheet's rows go to one as they are written, which saves most of the memory.
fn add_sheet(book: &mut Workbook) -> std::result::Result<&mut Worksheet, XlsxError> {
    #[cfg(not(target_arch = "wasm32"))]
    if book.set_tempdir(std::env::temp_dir()).is_ok() {
        return book.add_worksheet_with_constant_memory();
    }
    Ok(book.add_worksheet())
}

fn as_xlsx(sheets: Vec<Sheet>) -> std::result::Result<Vec<u8>, XlsxError> {
    let mut book = Workbook::new();
    let bold = rust_xlsxwriter::Format::new().set_bold();
    for Sheet { name, header, rows } in sheets {
        let sheet = add_sheet(&mut book)?
            .set_name(name)?
            .set_freeze_panes(1, 0)?;
        for (column, title) in (0..).zip(header) {
            let width = if column < NAME_COLUMNS {
                NAME_WIDTH
            } else {
                NUMBER_WIDTH
            };
            sheet
                .write_string_with_format(0, column, title, &bold)?
                .set_column_width(column, width)?;
        }
        for (row, values) in (1..).zip(rows) {
            for (column, value) in (0..).zip(values) {
                match value {
                    Value::Text(text) => sheet.write_string(row, column, text)?,
                    Value::Number(number) => sheet.write_number(row, column, number)?,
                };
            }
        }
    }
    book.save_to_buffer()
}

fn as_csv(sheet: Sheet) -> csv::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let mut writer = csv::WriterBuilder::new()
        .terminator(csv::Terminator::CRLF)
        .from_writer(&mut bytes);
    writer.write_record(sheet.header)?;
    for row in sheet.rows {
        writer.write_record(row.into_iter().map(|value| match value {
            Value::Text(text) if needs_guard(text) => format!("'{text}"),
            Value::Text(text) => text.into(),
            Value::Number(number) => plain(number),
        }))?;
    }
    drop(writer);
    Ok(bytes)
}

/// Excel needs the mark to see UTF-8, and some ERPs trip over it, so it is there only when it matters.
fn with_mark(bytes: Vec<u8>) -> Vec<u8> {
    if bytes.is_ascii() {
        bytes
    } else {
        ["\u{feff}".as_bytes(), &bytes].concat()
    }
}
