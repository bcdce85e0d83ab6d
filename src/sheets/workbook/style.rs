//! How a cell is shown, as far as that changes what it means.

use super::number_format::NumberFormat;

#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct CellStyle {
    pub format: NumberFormat,
    pub indent: u8,
}

pub(super) static PLAIN: CellStyle = CellStyle {
    format: NumberFormat::Plain,
    indent: 0,
};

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
