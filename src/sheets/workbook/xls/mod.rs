//! The workbooks of Excel 5 to 2003.

mod records;

use std::{
    collections::BTreeMap,
    io::{Cursor, Read},
};

use encoding_rs::WINDOWS_1252;

use self::records::{Records, TextEncoding, cut_short};
use super::{
    budget::MemoryBudget,
    filler::{Content, Filler, RowLook},
    number_format::NumberFormat,
    style::{CellStyle, PLAIN},
};
use crate::{
    error::Result,
    sheets::{
        grid::{Address, Grid},
        refusals::{encrypted, not_a_table, unreadable},
    },
};

// The types of records.
const FORMULA: u16 = 0x0006;
const END: u16 = 0x000A;
const DATE_1904: u16 = 0x0022;
const PASSWORD: u16 = 0x002F;
const CODE_PAGE: u16 = 0x0042;
const SHEET: u16 = 0x0085;
const PACKED_NUMBERS: u16 = 0x00BD;
const RICH_TEXT: u16 = 0x00D6;
const STYLE: u16 = 0x00E0;
const MERGES: u16 = 0x00E5;
const SHARED_TEXTS: u16 = 0x00FC;
const SHARED_TEXT: u16 = 0x00FD;
const NUMBER: u16 = 0x0203;
const TEXT: u16 = 0x0204;
const TRUTH_OR_ERROR: u16 = 0x0205;
const FORMULA_TEXT: u16 = 0x0207;
const ROW: u16 = 0x0208;
const PACKED_NUMBER: u16 = 0x027E;
const FORMAT: u16 = 0x041E;
const BEGIN: u16 = 0x0809;

const EXCEL_5: u16 = 0x0500;
/// The file holds a formula as tokens, not as text.
const UNKNOWN_FORMULA: Content = Content::Formula("…");

pub(super) fn read(bytes: &[u8], budget: &MemoryBudget) -> Result<Vec<Grid>> {
    let stream = workbook_stream(bytes)?;
    let book = XlsBook::read(&stream)?;
    let read_sheet = |start: &SheetStart| {
        let mut records = Records::new(stream.get(start.offset..).ok_or_else(cut_short)?);
        let before = records.left_in_stream();
        let sheet = XlsSheet::read(&mut records, &book)?;
        // A damaged list can name the same sheet without end.
        budget.spend(before - records.left_in_stream())?;
        sheet.into_grid(&start.name, &book, budget)
    };
    book.sheets.iter().map(read_sheet).collect()
}

fn workbook_stream(bytes: &[u8]) -> Result<Vec<u8>> {
    // Some programs leave out the unused end of the last sector.
    let mut whole = bytes.to_vec();
    whole.resize(bytes.len().next_multiple_of(512), 0);
    let mut file = cfb::CompoundFile::open(Cursor::new(whole)).map_err(unreadable)?;
    if file.exists("EncryptedPackage") {
        return Err(encrypted());
    }
    let name = ["Workbook", "Book"]
        .into_iter()
        .find(|name| file.is_stream(name));
    let part = file
        .open_stream(name.ok_or_else(not_a_table)?)
        .map_err(unreadable)?;
    let mut stream = Vec::new();
    part.take(bytes.len() as u64)
        .read_to_end(&mut stream)
        .map_err(unreadable)?;
    Ok(stream)
}

struct SheetStart {
    name: String,
    offset: usize,
}

/// What the sheets share.
struct XlsBook {
    texts: TextEncoding,
    is_1904: bool,
    sheets: Vec<SheetStart>,
    styles: Vec<CellStyle>,
    shared_texts: Vec<String>,
}

impl XlsBook {
    fn read(stream: &[u8]) -> Result<Self> {
        let mut book = Self {
            texts: TextEncoding::Unicode,
            is_1904: false,
            sheets: Vec::new(),
            styles: Vec::new(),
            shared_texts: Vec::new(),
        };
        let mut formats = BTreeMap::new();
        let mut records = Records::new(stream);
        loop {
            match (records.open_next()?, book.texts) {
                (END, _) => return Ok(book),
                (PASSWORD, _) => return Err(encrypted()),
                (BEGIN, _) if records.word()? == EXCEL_5 => {
                    book.texts = TextEncoding::CodePage(WINDOWS_1252)
                }
                (CODE_PAGE, TextEncoding::CodePage(usual)) => {
                    book.texts = TextEncoding::CodePage(
                        codepage::to_encoding(records.word()?).unwrap_or(usual),
                    );
                }
                (DATE_1904, _) => book.is_1904 = records.word()? == 1,
                (FORMAT, texts) => {
                    let id = records.word()?;
                    let code = match texts {
                        TextEncoding::Unicode => records.text(texts)?,
                        TextEncoding::CodePage(_) => records.short_text(texts)?,
                    };
                    formats.insert(id, NumberFormat::of(&code));
                }
                (STYLE, _) => book.add_style(&mut records, &formats)?,
                (SHEET, _) => book.add_sheet(&mut records)?,
                (SHARED_TEXTS, texts) => {
                    records.skip(4)?;
                    let count = records.long()? as usize;
                    while book.shared_texts.len() < count && records.has_more() {
                        book.shared_texts.push(records.text(texts)?);
                    }
                }
                _ => {}
            }
        }
    }

    fn add_style(
        &mut self,
        records: &mut Records,
        formats: &BTreeMap<u16, NumberFormat>,
    ) -> Result<()> {
        records.skip(2)?;
        let id = records.word()?;
        records.skip(4)?;
        let indent = match self.texts {
            TextEncoding::Unicode => records.byte()? & 0x0F,
            TextEncoding::CodePage(_) => 0,
        };
        let format = formats
            .get(&id)
            .cloned()
            .unwrap_or(NumberFormat::built_in(id));
        self.styles.push(CellStyle { format, indent });
        Ok(())
    }

    fn add_sheet(&mut self, records: &mut Records) -> Result<()> {
        let offset = records.long()? as usize;
        let is_visible = records.byte()? & 3 == 0;
        let has_cells = records.byte()? == 0;
        let name = records.short_text(self.texts)?;
        if is_visible && has_cells {
            self.sheets.push(SheetStart { name, offset });
        }
        Ok(())
    }
}

enum XlsValue<'a> {
    Known(Content<'a>),
    OwnText(String),
    /// What programs that cannot calculate store for every formula. Any other result shows that it is real.
    EmptyResult,
}

struct XlsCell<'a> {
    style: u16,
    value: XlsValue<'a>,
}

/// A sheet's records, which may come in any order.
#[derive(Default)]
struct XlsSheet<'a> {
    cells: BTreeMap<Address, XlsCell<'a>>,
    rows: BTreeMap<usize, RowLook>,
    merges: Vec<[u16; 4]>,
    /// The formula whose text follows in a record of its own.
    last_formula: Option<Address>,
    has_results: bool,
}

impl<'a> XlsSheet<'a> {
    fn read(records: &mut Records, book: &'a XlsBook) -> Result<Self> {
        let mut sheet = Self::default();
        // A chart lies inside its sheet, with a beginning and an end of its own.
        let mut depth = 0_usize;
        loop {
            match records.open_next()? {
                BEGIN => depth += 1,
                END if depth <= 1 => return Ok(sheet),
                END => depth -= 1,
                kind if depth <= 1 => sheet.add(kind, records, book)?,
                _ => {}
            }
        }
    }

    fn add(&mut self, kind: u16, records: &mut Records, book: &'a XlsBook) -> Result<()> {
        match kind {
            ROW => {
                let row = records.word()?.into();
                records.skip(10)?;
                let flags = records.byte()?;
                self.rows.insert(
                    row,
                    RowLook {
                        is_hidden: flags & 0x20 != 0,
                        outline_level: flags & 7,
                    },
                );
            }
            MERGES => {
                for _ in 0..records.word()? {
                    self.merges.push([
                        records.word()?,
                        records.word()?,
                        records.word()?,
                        records.word()?,
                    ]);
                }
            }
            FORMULA_TEXT => {
                if let Some(cell) = self
                    .last_formula
                    .take()
                    .and_then(|at| self.cells.get_mut(&at))
                {
                    cell.value = XlsValue::OwnText(records.text(book.texts)?);
                }
            }
            PACKED_NUMBERS => {
                let mut at = address(records.word()?, records.word()?);
                while records.left_in_record() >= 6 {
                    self.add_cell(PACKED_NUMBER, at, records, book)?;
                    at.column += 1;
                }
            }
            NUMBER | PACKED_NUMBER | TEXT | RICH_TEXT | SHARED_TEXT | TRUTH_OR_ERROR | FORMULA => {
                let at = address(records.word()?, records.word()?);
                self.add_cell(kind, at, records, book)?;
            }
            _ => {}
        }
        Ok(())
    }

    fn add_cell(
        &mut self,
        kind: u16,
        at: Address,
        records: &mut Records,
        book: &'a XlsBook,
    ) -> Result<()> {
        let style = records.word()?;
        let value = match kind {
            NUMBER => XlsValue::Known(Content::Number(f64::from_le_bytes(records.bytes()?))),
            PACKED_NUMBER => XlsValue::Known(Content::Number(records.packed_number()?)),
            SHARED_TEXT => {
                let text = book.shared_texts.get(records.long()? as usize);
                XlsValue::Known(Content::Text(
                    text.ok_or_else(|| unreadable("a cell's text is missing"))?,
                ))
            }
            TRUTH_OR_ERROR => XlsValue::Known(match records.bytes()? {
                [truth, 0] => Content::truth(truth != 0),
                [code, _] => error(code),
            }),
            FORMULA => {
                self.last_formula = Some(at);
                let result = formula_result(records)?;
                self.has_results |= !matches!(result, XlsValue::EmptyResult);
                result
            }
            _ => XlsValue::OwnText(records.text(book.texts)?),
        };
        self.cells.insert(at, XlsCell { style, value });
        Ok(())
    }

    fn into_grid(self, name: &str, book: &XlsBook, budget: &MemoryBudget) -> Result<Grid> {
        let mut filler = Filler::new(name, budget);
        filler.is_1904 = book.is_1904;
        for (at, XlsCell { style, value }) in self.cells {
            let content = match &value {
                XlsValue::Known(content) => *content,
                XlsValue::OwnText(text) => Content::Text(text),
                XlsValue::EmptyResult if self.has_results => continue,
                XlsValue::EmptyResult => UNKNOWN_FORMULA,
            };
            filler.row_look = self.rows.get(&at.row).copied().unwrap_or_default();
            filler.put(
                at,
                content,
                book.styles.get(usize::from(style)).unwrap_or(&PLAIN),
            )?;
        }
        for [top, bottom, left, right] in self.merges {
            filler.merge(address(top, left), address(bottom, right))?;
        }
        filler.finish()
    }
}

fn address(row: u16, column: u16) -> Address {
    Address {
        row: row.into(),
        column: column.into(),
    }
}

fn formula_result(records: &mut Records) -> Result<XlsValue<'static>> {
    let result: [u8; 8] = records.bytes()?;
    records.skip(2)?;
    // Excel notes here where the formula stands among those that it calculated.
    let was_calculated = records.long()? != 0;
    Ok(XlsValue::Known(match result {
        [1, _, truth, .., 0xFF, 0xFF] => Content::truth(truth != 0),
        [2, _, code, .., 0xFF, 0xFF] => error(code),
        [3, .., 0xFF, 0xFF] if was_calculated => Content::Text(""),
        [3, .., 0xFF, 0xFF] => return Ok(XlsValue::EmptyResult),
        [.., 0xFF, 0xFF] => UNKNOWN_FORMULA,
        number => Content::Number(f64::from_le_bytes(number)),
    }))
}

fn error(code: u8) -> Content<'static> {
    Content::Text(match code {
        0x00 => "#NULL!",
        0x07 => "#DIV/0!",
        0x0F => "#VALUE!",
        0x17 => "#REF!",
        0x1D => "#NAME?",
        0x24 => "#NUM!",
        _ => "#N/A",
    })
}
