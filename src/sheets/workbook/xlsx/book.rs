//! What the sheets of an xlsx file share: their list, their styles and their texts.

use std::collections::BTreeMap;

use crate::{
    error::Result,
    sheets::{
        refusals::unreadable,
        workbook::{
            archive::Archive,
            budget::MemoryBudget,
            number_format::NumberFormat,
            style::CellStyle,
            xml::{self, XmlEvent},
        },
    },
};

#[derive(Default)]
pub(super) struct XlsxBook {
    pub sheets: Vec<SheetPart>,
    pub styles: Vec<CellStyle>,
    pub is_1904: bool,
    /// Its writer asks for all formulas to be calculated when it is opened.
    pub awaits_calculation: bool,
    texts: String,
    text_ends: Vec<usize>,
}

pub(super) struct SheetPart {
    pub name: String,
    pub path: String,
}

/// A part that another refers to.
struct Relationship {
    /// The last word of its type, such as `worksheet`.
    kind: String,
    path: String,
}

/// The relationships of the part at `path`, by their ids.
fn relationships(archive: &mut Archive, path: &str) -> Result<BTreeMap<String, Relationship>> {
    let (folder, file) = path.split_at(path.rfind('/').map_or(0, |slash| slash + 1));
    let mut relationships = BTreeMap::new();
    archive.walk_if_present(&format!("{folder}_rels/{file}.rels"), |event| {
        if let XmlEvent::Open("Relationship", tag) = event {
            let target = tag.text("Target").unwrap_or_default();
            let path = match target.strip_prefix('/').or(target.strip_prefix("../")) {
                Some(whole) => whole.into(),
                None if target.starts_with(folder) => target,
                None => format!("{folder}{}", target.trim_start_matches("./")),
            };
            let kind = tag.text("Type").unwrap_or_default();
            let kind = kind.rsplit('/').next().unwrap_or_default().into();
            relationships.insert(
                tag.text("Id").unwrap_or_default(),
                Relationship { kind, path },
            );
        }
        Ok(())
    })?;
    Ok(relationships)
}

fn path_of(relationships: &BTreeMap<String, Relationship>, kind: &str, usual: &str) -> String {
    let related = relationships.values().find(|related| related.kind == kind);
    related.map_or(usual, |related| &related.path).into()
}

impl XlsxBook {
    pub fn read(archive: &mut Archive, budget: &MemoryBudget) -> Result<Self> {
        let path = path_of(
            &relationships(archive, "")?,
            "officeDocument",
            "xl/workbook.xml",
        );
        let mut relationships = relationships(archive, &path)?;
        let mut book = Self::default();
        book.read_styles(
            archive,
            &path_of(&relationships, "styles", "xl/styles.xml"),
            budget,
        )?;
        book.read_texts(
            archive,
            &path_of(&relationships, "sharedStrings", "xl/sharedStrings.xml"),
            budget,
        )?;
        xml::walk(archive.part(&path)?, |event| {
            match event {
                XmlEvent::Open("workbookPr", tag) => book.is_1904 |= tag.is_set("date1904"),
                XmlEvent::Open("calcPr", tag) => {
                    book.awaits_calculation = tag.is_set("fullCalcOnLoad")
                }
                XmlEvent::Open("sheet", tag) if !tag.is("state", &["hidden", "veryHidden"]) => {
                    let related = tag.text("id").and_then(|id| relationships.remove(&id));
                    let Relationship { kind, path } =
                        related.ok_or_else(|| unreadable("a sheet is missing"))?;
                    if kind == "worksheet" || path.contains("worksheets/") {
                        let name = tag.text("name").unwrap_or_default();
                        book.sheets.push(SheetPart { name, path });
                    }
                }
                _ => {}
            }
            Ok(())
        })?;
        Ok(book)
    }

    fn read_styles(
        &mut self,
        archive: &mut Archive,
        path: &str,
        budget: &MemoryBudget,
    ) -> Result<()> {
        let mut formats = BTreeMap::new();
        let mut is_for_cells = false;
        archive.walk_if_present(path, |event| {
            match event {
                XmlEvent::Open("numFmt", tag) => {
                    let format = NumberFormat::of(&tag.text("formatCode").unwrap_or_default());
                    formats.insert(tag.number("numFmtId").unwrap_or(u16::MAX), format);
                }
                XmlEvent::Open("cellXfs", _) => is_for_cells = true,
                XmlEvent::Close("cellXfs") => is_for_cells = false,
                XmlEvent::Open("xf", tag) if is_for_cells => {
                    let id = tag.number("numFmtId").unwrap_or(0);
                    let format = formats
                        .get(&id)
                        .cloned()
                        .unwrap_or(NumberFormat::built_in(id));
                    self.styles.push(CellStyle { format, indent: 0 });
                    budget.spend(size_of::<CellStyle>())?;
                }
                XmlEvent::Open("alignment", tag) if is_for_cells => {
                    if let Some(style) = self.styles.last_mut() {
                        style.indent = tag.number("indent").unwrap_or(0);
                    }
                }
                _ => {}
            }
            Ok(())
        })
    }

    fn read_texts(
        &mut self,
        archive: &mut Archive,
        path: &str,
        budget: &MemoryBudget,
    ) -> Result<()> {
        let mut rich = RichText::default();
        archive.walk_if_present(path, |event| {
            if let XmlEvent::Close("si") = event {
                self.texts.push_str(rich.finish());
                self.text_ends.push(self.texts.len());
                budget.spend(size_of::<usize>())?;
                rich.text.clear();
            }
            rich.visit(event);
            Ok(())
        })
    }

    pub fn text(&self, index: usize) -> Option<&str> {
        let end = *self.text_ends.get(index)?;
        let start = index
            .checked_sub(1)
            .map_or(0, |before| self.text_ends[before]);
        Some(&self.texts[start..end])
    }
}

/// Gathers a text from its runs, without their guides to pronunciation.
#[derive(Default)]
pub(super) struct RichText {
    pub text: String,
    is_in_run: bool,
    is_in_guide: bool,
}

impl RichText {
    pub fn visit(&mut self, event: XmlEvent) {
        match event {
            XmlEvent::Open("t", _) => self.is_in_run = true,
            XmlEvent::Close("t") => self.is_in_run = false,
            XmlEvent::Open("rPh", _) => self.is_in_guide = true,
            XmlEvent::Close("rPh") => self.is_in_guide = false,
            XmlEvent::Text(text) if self.is_in_run && !self.is_in_guide => self.text.push_str(text),
            _ => {}
        }
    }

    pub fn finish(&mut self) -> &str {
        restore_controls(&mut self.text);
        &self.text
    }
}

/// Excel writes the characters that XML lacks as `_x000D_`.
pub(super) fn restore_controls(text: &mut String) {
    if !text.contains("_x") {
        return;
    }
    let escaped = std::mem::take(text);
    let mut rest = escaped.as_str();
    while let Some((before, after)) = rest.split_once("_x") {
        text.push_str(before);
        let code = after.get(..5).and_then(|code| code.strip_suffix('_'));
        match code.and_then(|code| u8::from_str_radix(code, 16).ok()) {
            Some(byte) => {
                text.push(byte.into());
                rest = &after[5..];
            }
            None => {
                text.push_str("_x");
                rest = after;
            }
        }
    }
    text.push_str(rest);
}
