//! The styles of an ods file. Its number formats are spelled as Excel's codes, so that both mean the same.

use std::collections::{BTreeMap, BTreeSet};

use crate::sheets::workbook::{
    number_format::{LONGEST_CODE, NumberFormat},
    style::{CellStyle, PLAIN, indent_of},
    xml::{Tag, XmlEvent},
};

/// The zeros that a format may pad to. No code is longer.
const MOST_PLACES: usize = 40;

#[derive(Default)]
pub(super) struct OdsStyles {
    formats: BTreeMap<String, NumberFormat>,
    cells: BTreeMap<String, CellStyle>,
    hidden_tables: BTreeSet<String>,
    /// Of the style that is being read.
    name: String,
    code: String,
    /// A format that the open one leaves its positive numbers to.
    positive: Option<NumberFormat>,
    /// Where in `code` the text that is being read belongs.
    text_place: Option<usize>,
    /// Where the last number's whole digits end in `code`.
    digits_end: usize,
}

impl OdsStyles {
    pub fn of_cell(&self, name: &str) -> &CellStyle {
        self.cells.get(name).unwrap_or(&PLAIN)
    }

    pub fn hides_table(&self, name: &str) -> bool {
        self.hidden_tables.contains(name)
    }

    pub fn visit(&mut self, event: XmlEvent) {
        match event {
            XmlEvent::Open("style", tag) => self.open_style(tag),
            XmlEvent::Open("paragraph-properties", tag) => {
                if let Some(style) = self.cells.get_mut(&self.name)
                    && let Some(margin) = tag.text("margin-left")
                {
                    style.indent = indent_of(&margin);
                }
            }
            XmlEvent::Open("table-properties", tag) if tag.is("display", &["false"]) => {
                self.hidden_tables.insert(self.name.clone());
            }
            _ => self.visit_format(event),
        }
    }

    fn open_style(&mut self, tag: Tag) {
        self.name = tag.text("name").unwrap_or_default();
        if tag.is("family", &["table-cell"]) {
            let mut style = self
                .of_cell(&tag.text("parent-style-name").unwrap_or_default())
                .clone();
            if let Some(format) = self.format_named(tag, "data-style-name") {
                style.format = format;
            }
            self.cells.insert(self.name.clone(), style);
        }
    }

    fn format_named(&self, tag: Tag, attribute: &str) -> Option<NumberFormat> {
        self.formats.get(&tag.text(attribute)?).cloned()
    }

    fn visit_format(&mut self, event: XmlEvent) {
        let is_format = |name| {
            matches!(
                name,
                "number-style" | "currency-style" | "time-style" | "text-style"
            )
        };
        match event {
            XmlEvent::Open(name, tag) if is_format(name) => {
                self.name = tag.text("name").unwrap_or_default();
                self.positive = None;
                self.text_place = None;
                self.digits_end = 0;
                self.code = if tag.is("truncate-on-overflow", &["false"]) {
                    "[h]"
                } else {
                    ""
                }
                .into();
            }
            XmlEvent::Close(name) if is_format(name) => {
                let format = self
                    .positive
                    .take()
                    .unwrap_or_else(|| NumberFormat::of(&self.code));
                self.formats.insert(self.name.clone(), format);
            }
            XmlEvent::Open("map", tag) if self.positive.is_none() => {
                self.positive = self.format_named(tag, "apply-style-name")
            }
            XmlEvent::Open("number", tag) => {
                let places = tag
                    .number("min-integer-digits")
                    .unwrap_or(1)
                    .clamp(1, MOST_PLACES);
                self.code.push_str(&"0".repeat(places));
                self.digits_end = self.code.len();
                if tag.is_set("grouping") || tag.number("decimal-places").unwrap_or(0) > 0 {
                    self.code.push_str(".0");
                }
            }
            XmlEvent::Open("currency-symbol", _) => self.code.push_str("[$¤]"),
            XmlEvent::Open("text", _) => self.open_text(self.code.len()),
            XmlEvent::Open("embedded-text", tag) => {
                // It stands before so many of the last digits.
                let zeros = self
                    .code
                    .get(..self.digits_end)
                    .unwrap_or_default()
                    .rmatch_indices('0');
                if let Some((place, _)) = zeros.take(tag.number("position").unwrap_or(0)).last() {
                    self.open_text(place);
                    self.digits_end += 2;
                }
            }
            XmlEvent::Text(text) => self.add_text(text),
            XmlEvent::Close(_) => self.text_place = None,
            _ => {}
        }
    }

    fn open_text(&mut self, place: usize) {
        if self.code.len() < LONGEST_CODE {
            self.code.insert_str(place, "\"\"");
            self.text_place = Some(place + 1);
        }
    }

    fn add_text(&mut self, text: &str) {
        if let Some(place) = self.text_place
            && self.code.len() < LONGEST_CODE
        {
            let text = text.replace('"', "");
            self.code.insert_str(place, &text);
            self.text_place = Some(place + text.len());
            if place < self.digits_end {
                self.digits_end += text.len();
            }
        }
    }
}
