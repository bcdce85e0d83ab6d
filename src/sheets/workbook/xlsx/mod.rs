//! The sheets of an xlsx file.

mod book;

use std::collections::BTreeSet;

use self::book::{RichText, SheetPart, XlsxBook, restore_controls};
use super::{
    archive::Archive,
    budget::MemoryBudget,
    filler::{Content, Filler, RowLook},
    style::PLAIN,
    xml::{self, Tag, XmlEvent},
};
use crate::{
    error::Result,
    sheets::{
        grid::{Address, Grid},
        refusals::{not_a_table, unreadable},
    },
};

pub(super) fn read(archive: &mut Archive, budget: &MemoryBudget) -> Result<Vec<Grid>> {
    let book = XlsxBook::read(archive, budget)?;
    if book.sheets.is_empty() {
        return Err(not_a_table());
    }
    let mut parts = BTreeSet::new();
    let mut grids = Vec::new();
    for part in &book.sheets {
        if !archive
            .find(&part.path)
            .is_some_and(|index| parts.insert(index))
        {
            return Err(unreadable("a sheet is missing"));
        }
        // Programs that cannot calculate store 0 for every formula. Any other result shows that the zeros are real.
        let mut sheet = XlsxSheet::read(archive, &book, part, budget, book.awaits_calculation)?;
        if sheet.has_doubted_zeros && sheet.has_results {
            drop(sheet);
            sheet = XlsxSheet::read(archive, &book, part, budget, false)?;
        }
        grids.push(sheet.filler.finish()?);
    }
    Ok(grids)
}

#[derive(Clone, Copy, Default, PartialEq)]
enum XlsxType {
    #[default]
    Number,
    SharedText,
    InlineText,
    /// A formula's text, or an error.
    Text,
    Truth,
    IsoDate,
}

/// The element whose text is being read.
#[derive(Clone, Copy, Default)]
enum Inside {
    #[default]
    Other,
    Value,
    Formula,
}

/// The cell that is being read. Its strings keep their memory from one cell to the next.
#[derive(Default)]
struct XlsxCell {
    kind: XlsxType,
    style: usize,
    inside: Inside,
    has_value: bool,
    value: String,
    has_formula: bool,
    formula: String,
    inline: RichText,
}

struct XlsxSheet<'a> {
    book: &'a XlsxBook,
    filler: Filler<'a>,
    at: Address,
    cell: XlsxCell,
    doubts_zeros: bool,
    has_doubted_zeros: bool,
    has_results: bool,
}

impl<'a> XlsxSheet<'a> {
    fn read(
        archive: &mut Archive,
        book: &'a XlsxBook,
        part: &SheetPart,
        budget: &'a MemoryBudget,
        doubts_zeros: bool,
    ) -> Result<Self> {
        let mut sheet = Self {
            book,
            filler: Filler::new(&part.name, budget),
            at: Address { row: 0, column: 0 },
            cell: XlsxCell::default(),
            doubts_zeros,
            has_doubted_zeros: false,
            has_results: false,
        };
        sheet.filler.is_1904 = book.is_1904;
        xml::walk(archive.part(&part.path)?, |event| sheet.visit(event))?;
        Ok(sheet)
    }

    fn visit(&mut self, event: XmlEvent) -> Result<()> {
        let cell = &mut self.cell;
        match (event, cell.inside) {
            (XmlEvent::Open("c", tag), _) => self.open_cell(tag)?,
            (XmlEvent::Close("c"), _) => self.close_cell()?,
            (XmlEvent::Open("v", _), _) => {
                cell.inside = Inside::Value;
                cell.has_value = true;
            }
            (XmlEvent::Open("f", _), _) => {
                cell.inside = Inside::Formula;
                cell.has_formula = true;
            }
            (XmlEvent::Close("v" | "f"), _) => cell.inside = Inside::Other,
            (XmlEvent::Text(text), Inside::Value) => cell.value.push_str(text),
            (XmlEvent::Text(text), Inside::Formula) => cell.formula.push_str(text),
            (XmlEvent::Open("row", tag), _) => self.open_row(tag),
            (XmlEvent::Close("row"), _) => self.at.row = self.at.row.saturating_add(1),
            (XmlEvent::Open("mergeCell", tag), _) => {
                if let Some((first, last)) = tag.text("ref").unwrap_or_default().split_once(':')
                    && let (Some(first), Some(last)) = (address(first), address(last))
                {
                    self.filler.merge(first, last)?;
                }
            }
            _ => cell.inline.visit(event),
        }
        Ok(())
    }

    fn open_row(&mut self, tag: Tag) {
        let mut look = RowLook::default();
        for (name, value) in tag.attributes() {
            match name {
                "r" => {
                    self.at.row = value
                        .parse()
                        .map_or(self.at.row, |row: usize| row.saturating_sub(1))
                }
                "hidden" => look.is_hidden = matches!(&*value, "1" | "true"),
                "outlineLevel" => look.outline_level = value.parse().unwrap_or(0),
                _ => {}
            }
        }
        self.at.column = 0;
        self.filler.row_look = look;
    }

    fn open_cell(&mut self, tag: Tag) -> Result<()> {
        let cell = &mut self.cell;
        cell.kind = XlsxType::Number;
        cell.style = 0;
        cell.has_value = false;
        cell.has_formula = false;
        cell.value.clear();
        cell.formula.clear();
        cell.inline.text.clear();
        for (name, value) in tag.attributes() {
            match (name, &*value) {
                ("r", name) => {
                    self.at = address(name).ok_or_else(|| unreadable("a cell has no address"))?
                }
                ("s", style) => cell.style = style.parse().unwrap_or(0),
                ("t", "s") => cell.kind = XlsxType::SharedText,
                ("t", "inlineStr") => cell.kind = XlsxType::InlineText,
                ("t", "str" | "e") => cell.kind = XlsxType::Text,
                ("t", "b") => cell.kind = XlsxType::Truth,
                ("t", "d") => cell.kind = XlsxType::IsoDate,
                _ => {}
            }
        }
        Ok(())
    }

    /// Whether the cell is a formula without a result. An empty text is a result.
    fn lacks_result(&mut self) -> bool {
        let cell = &self.cell;
        if !cell.has_formula {
            return false;
        }
        let is_doubted = self.doubts_zeros && cell.value == "0";
        let is_text =
            cell.kind == XlsxType::InlineText || cell.kind == XlsxType::Text && cell.has_value;
        self.has_doubted_zeros |= is_doubted;
        self.has_results |= !is_doubted && !cell.value.is_empty();
        is_doubted || cell.value.is_empty() && !is_text
    }

    fn close_cell(&mut self) -> Result<()> {
        let at = self.at;
        self.at.column = at.column.saturating_add(1);
        let lacks_result = self.lacks_result();
        let cell = &mut self.cell;
        restore_controls(&mut cell.value);
        let value = cell.value.trim();
        let content = match cell.kind {
            _ if lacks_result => Content::Formula(&cell.formula),
            _ if value.is_empty() => Content::Text(cell.inline.finish()),
            XlsxType::Number => Content::number_or_text(value),
            XlsxType::SharedText => {
                let text = value.parse().ok().and_then(|index| self.book.text(index));
                Content::Text(text.ok_or_else(|| unreadable("a cell's text is missing"))?)
            }
            XlsxType::Text | XlsxType::InlineText => Content::Text(&cell.value),
            XlsxType::Truth => Content::truth(!matches!(value, "0" | "false")),
            XlsxType::IsoDate => Content::iso_date(value),
        };
        self.filler.put(
            at,
            content,
            self.book.styles.get(cell.style).unwrap_or(&PLAIN),
        )
    }
}

/// From a name such as `B7`.
fn address(name: &str) -> Option<Address> {
    let mut row = 0_usize;
    let mut column = 0_usize;
    for byte in name.bytes() {
        match byte.to_ascii_uppercase() {
            letter @ b'A'..=b'Z' => {
                column = column
                    .checked_mul(26)?
                    .checked_add(usize::from(letter - b'A') + 1)?
            }
            digit @ b'0'..=b'9' => {
                row = row
                    .checked_mul(10)?
                    .checked_add(usize::from(digit - b'0'))?
            }
            b'$' => {}
            _ => return None,
        }
    }
    Some(Address {
        row: row.checked_sub(1)?,
        column: column.checked_sub(1)?,
    })
}
