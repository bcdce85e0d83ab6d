//! Sheets as xlsx or CSV, with users' text kept as text.

use rust_xlsxwriter::{Workbook, XlsxError};
use serde::{Deserialize, Serialize};
use strum::IntoStaticStr;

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
            Some(sheet) => as_csv(sheet).map_err(csv_error),
            None => Ok(Vec::new()),
        },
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

fn as_xlsx(sheets: Vec<Sheet>) -> std::result::Result<Vec<u8>, XlsxError> {
    let mut book = Workbook::new();
    let bold = rust_xlsxwriter::Format::new().set_bold();
    for Sheet { name, header, rows } in sheets {
        let sheet = book
            .add_worksheet()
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
    // Excel needs the mark to see UTF-8, and some ERPs trip over it, so it is there only when it matters.
    Ok(if bytes.is_ascii() {
        bytes
    } else {
        ["\u{feff}".as_bytes(), &bytes].concat()
    })
}

/// A spreadsheet would run such text as a formula; an apostrophe in front stops that. Text that already looks guarded
/// is guarded again, so that reading takes off just what writing put on.
fn needs_guard(text: &str) -> bool {
    text.trim_start_matches('\'')
        .trim_start()
        .starts_with(['=', '+', '-', '@'])
}

pub(super) fn unguard(text: &str) -> &str {
    text.strip_prefix('\'')
        .filter(|rest| needs_guard(rest))
        .unwrap_or(text)
}
