//! A sheet's cells, packed into one string so that millions of rows take little more memory than their file.

use super::{MOST_BYTES, MOST_ROWS, code_pages, delimited, workbook};
use crate::error::{Error, Place, Result};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Cell<'a> {
    pub text: &'a str,
    /// A workbook stored it as a number, so its text has a decimal point whatever the locale.
    pub is_number: bool,
    /// A number that a workbook shows with a currency.
    pub is_money: bool,
    /// The text is a formula whose result the file does not hold.
    pub lacks_result: bool,
}

/// Why a cell has no value to read, though it is not empty.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Fault {
    /// Such as `#N/A`.
    Error,
    /// A formula that no spreadsheet has calculated.
    Formula,
}

/// The errors of Excel, LibreOffice and Google Sheets in Europe's languages, between `#` and any closing `!` or `?`.
const ERRORS: &str = "\
    N/A NV N/B N/D N/V I/T SAKNAS PUUTTUU YOK HIÁNYZIK NENÍ_K_DISPOZICI NEDOSTUPNÝ Н/Д Δ/Υ \
    REF BEZUG VERW RIF REFERENS REFERENCE VIITTAUS ADR ODKAZ HIV BAŞV ССЫЛКА ΑΝΑΦ \
    VALUE WERT VALEUR WAARDE VALOR VALORE VÄRDEFEL VÆRDI VERDI ARVO ARG HODNOTA ÉRTÉK DEĞER ЗНАЧ ΤΙΜΗ \
    DIV/0 DEEL/0 DIVISION/0 JAKO/0 DZIEL/0 DĚLENÍ_NULOU ZÉRÓOSZTÓ SAYI/0 ДЕЛ/0 ΔΙΑΙΡ./0 \
    NAME NOM NAAM NOMBRE NOME NAMN NAVN NIMI NAZWA NÁZEV NÉV AD ИМЯ ΟΝΟΜΑ \
    NUM NÚM ZAHL GETAL OGILTIGT LUKU LICZBA ČÍSLO SZÁM SAYI ЧИСЛО ΑΡΙΘ \
    NULL NUL LEEG NULO NULLO SKÄRNING TYHJÄ ZERO NULLA BOŞ ПУСТО ΚΕΝΟ \
    SPILL ÜBERLAUF CALC KALK FIELD BLOCKED CONNECT BUSY UNKNOWN GETTING_DATA ERROR FEHLER";

fn is_error(text: &str) -> bool {
    if let Some(code) = text.strip_prefix("Err:") {
        return code.len() == 3 && code.bytes().all(|byte| byte.is_ascii_digit());
    }
    let Some(rest) = text.strip_prefix('#') else {
        return false;
    };
    let word = rest.trim_matches(['¡', '¿', '!', '?']);
    // A column too narrow for its number is saved as it shows.
    let is_overflow = rest.len() > 2 && rest.bytes().all(|byte| byte == b'#');
    // Without its closing mark, `#REF` or `#NAME` may well be a header.
    let is_marked = word.len() < rest.len() || word.contains(['/', '_']);
    let needs_no_mark = ["NV", "SAKNAS", "YOK", "HIÁNYZIK", "NEDOSTUPNÝ"].contains(&word);
    is_overflow || needs_no_mark || is_marked && ERRORS.split(' ').any(|error| error == word)
}

impl<'a> Cell<'a> {
    pub fn of_text(text: &'a str) -> Self {
        Self {
            text,
            ..Self::default()
        }
    }

    pub fn fault(self) -> Option<Fault> {
        if self.lacks_result {
            Some(Fault::Formula)
        } else {
            is_error(self.text).then_some(Fault::Error)
        }
    }

    fn kind(self) -> u32 {
        match self {
            Self { is_money: true, .. } => MONEY,
            Self {
                is_number: true, ..
            } => NUMBER,
            Self {
                lacks_result: true, ..
            } => FORMULA,
            _ => 0,
        }
    }
}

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
    rows: Vec<Row>,
    /// Of the unfinished row.
    indent: u32,
}

struct Row {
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

pub(crate) fn too_large() -> Error {
    Error::past_limit(format!(
        "The table is past the limit of {} MB or {} million rows.",
        MOST_BYTES / 1_000_000,
        MOST_ROWS / 1_000_000
    ))
}

/// Every sheet of a file, whatever its name says that it is.
pub(crate) fn read(bytes: &[u8], encoding: Option<&str>) -> Result<Vec<Grid>> {
    match bytes {
        _ if bytes.len() > MOST_BYTES => Err(too_large()),
        [b'P', b'K', 3, 4, ..] => workbook::read_zipped(bytes),
        [0xD0, 0xCF, 0x11, 0xE0, ..] => workbook::read_compound(bytes),
        _ => read_text(bytes, encoding),
    }
}

fn read_text(bytes: &[u8], encoding: Option<&str>) -> Result<Vec<Grid>> {
    /// How PDF, RTF, and web pages that are packed with their pictures begin.
    const DOCUMENTS: [&str; 6] = [
        "%PDF",
        "{\\rtf",
        "MIME-Version:",
        "From: <Saved",
        "From: \"Saved",
        "Content-Type: multipart",
    ];
    let mut notes = Vec::new();
    let text = code_pages::decode(bytes, encoding, &mut notes)?;
    if text.contains('\0')
        || DOCUMENTS
            .iter()
            .any(|start| text.trim_start().starts_with(start))
    {
        return Err(not_a_table());
    }
    let mut grids = match workbook::read_markup(&text) {
        Some(grids) => grids?,
        None => vec![delimited::read(text)?],
    };
    for grid in &mut grids {
        grid.notes.extend_from_slice(&notes);
    }
    Ok(grids)
}

pub(crate) fn not_a_table() -> Error {
    Error::unreadable(
        "The file is not a table: it must be CSV, TSV, xlsx, xls, ods, or a web page with a table. \
         Open it in a spreadsheet, and save it as xlsx or csv.",
    )
}

impl Grid {
    pub const ROW_BYTES: usize = size_of::<Row>();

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
        self.cell_ends.push(self.text.len() as u32 | cell.kind());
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
            self.rows.push(Row {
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
