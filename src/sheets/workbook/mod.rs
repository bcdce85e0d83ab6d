//! Files with sheets, styles and merged cells. Each format's reader hands its cells to a [`filler`].
//!
//! The readers are our own, as no library gives number formats, hidden rows and indents for all the formats, or reads
//! a sheet without making room for every empty cell.

mod archive;
mod budget;
mod filler;
mod html;
mod merges;
mod number_format;
mod ods;
mod style;
#[cfg(test)]
mod tests;
mod xls;
mod xlsb;
mod xlsx;
mod xml;
mod xml_2003;

use self::{archive::Archive, budget::MemoryBudget};
use super::grid::Grid;
use crate::error::Result;

pub(crate) use number_format::SERIAL_OF_1970;

/// The bytes in which markup must show its kind. More see past longer comments and declarations.
const HEAD_BYTES: usize = 4_000;

/// The visible sheets of an xlsx, xlsb or ods file.
pub(super) fn read_zipped(bytes: &[u8]) -> Result<Vec<Grid>> {
    let budget = MemoryBudget::for_file(bytes.len());
    let mut archive = Archive::open(bytes)?;
    if archive.find("content.xml").is_some() {
        ods::read(&mut archive, &budget)
    } else if archive.find("xl/workbook.bin").is_some() {
        xlsb::read(bytes, &budget)
    } else {
        xlsx::read(&mut archive, &budget)
    }
}

/// The visible sheets of an xls file.
pub(super) fn read_compound(bytes: &[u8]) -> Result<Vec<Grid>> {
    xls::read(bytes, &MemoryBudget::for_file(bytes.len()))
}

/// The tables of a web page or an XML spreadsheet. `None` if the text is no markup.
pub(super) fn read_markup(text: &str) -> Option<Result<Vec<Grid>>> {
    let text = text.trim_start();
    if !text.starts_with('<') {
        return None;
    }
    let budget = MemoryBudget::for_file(text.len());
    let head = &text.as_bytes()[..text.len().min(HEAD_BYTES)];
    let head = String::from_utf8_lossy(head).to_ascii_lowercase();
    let has = |marks: &[&str]| marks.iter().any(|mark| head.contains(mark));
    // The text is decoded already, so what its declaration says of that no longer holds.
    let body = text
        .strip_prefix("<?xml")
        .and_then(|rest| rest.split_once("?>"));
    let xml = body.map_or(text, |(_, body)| body).as_bytes();
    if has(&["<html", "<!doctype html"]) {
        Some(html::read(text, &budget))
    } else if has(&["<workbook", ":workbook "]) {
        Some(xml_2003::read(xml, &budget))
    } else if has(&["<office:document"]) {
        Some(ods::read_flat(xml, &budget))
    } else if has(&["<table", "<style", "<meta", "<body", "<div", "<?xml", "</"]) {
        Some(html::read(text, &budget))
    } else {
        None
    }
}
