//! The styles of an ods file. Its number formats are spelled as Excel's codes, so that both mean the same.

use std::collections::{BTreeMap, BTreeSet};

use super::{
    format::{Format, LONGEST_CODE, PLAIN, Style},
    xml::{Node, Tag},
};

/// The zeros that a format may pad to. No code is longer.
const MOST_PLACES: usize = 40;

#[derive(Default)]
pub(super) struct Styles {
    formats: BTreeMap<String, Format>,
    cells: BTreeMap<String, Style>,
    hidden_tables: BTreeSet<String>,
    /// Of the style that is being read.
    name: String,
    code: String,
    /// A format that the open one leaves its positive numbers to.
    positive: Option<Format>,
    /// Where in `code` the text that is being read belongs.
    text_place: Option<usize>,
    /// Where the last number's whole digits end in `code`.
    digits_end: usize,
}

impl Styles {
    pub fn of_cell(&self, name: &str) -> &Style {
        self.cells.get(name).unwrap_or(&PLAIN)
    }

    pub fn hides_table(&self, name: &str) -> bool {
        self.hidden_tables.contains(name)
    }

    pub fn visit(&mut self, node: Node) {
        match node {
            Node::Open("style", tag) => self.open_style(tag),
            Node::Open("paragraph-properties", tag) => {
                if let Some(style) = self.cells.get_mut(&self.name)
                    && let Some(margin) = tag.text("margin-left")
                {
                    style.indent = indent_of(&margin);
                }
            }
            Node::Open("table-properties", tag) if tag.is("display", &["false"]) => {
                self.hidden_tables.insert(self.name.clone());
            }
            _ => self.visit_format(node),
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

    fn format_named(&self, tag: Tag, attribute: &str) -> Option<Format> {
        self.formats.get(&tag.text(attribute)?).cloned()
    }

    fn visit_format(&mut self, node: Node) {
        let is_format = |name| {
            matches!(
                name,
                "number-style" | "currency-style" | "time-style" | "text-style"
            )
        };
        match node {
            Node::Open(name, tag) if is_format(name) => {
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
            Node::Close(name) if is_format(name) => {
                let format = self
                    .positive
                    .take()
                    .unwrap_or_else(|| Format::of(&self.code));
                self.formats.insert(self.name.clone(), format);
            }
            Node::Open("map", tag) if self.positive.is_none() => {
                self.positive = self.format_named(tag, "apply-style-name")
            }
            Node::Open("number", tag) => {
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
            Node::Open("currency-symbol", _) => self.code.push_str("[$¤]"),
            Node::Open("text", _) => self.open_text(self.code.len()),
            Node::Open("embedded-text", tag) => {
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
            Node::Text(text) => self.add_text(text),
            Node::Close(_) => self.text_place = None,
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

/// A length such as `0.353cm`, in steps of about two millimetres.
pub(super) fn indent_of(length: &str) -> u8 {
    let unit = length.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.');
    let size: f64 = length[..length.len() - unit.len()].parse().unwrap_or(0.0);
    let millimetres = match unit.get(..2) {
        Some("cm") => 10.0,
        Some("in") => 25.4,
        Some("pt") => 0.35,
        Some("px") => 0.26,
        Some("em" | "re") => 4.2,
        _ => 1.0,
    };
    (size * millimetres / 2.0) as u8
}
