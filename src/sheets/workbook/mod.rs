//! Files with sheets, styles and merged cells. Each format's reader hands its cells to a [`filler`].
//!
//! The readers are our own, as no library gives number formats, hidden rows and indents for all the formats, or reads
//! a sheet without making room for every empty cell.

mod filler;
mod format;
mod html;
mod html_tokens;
mod merges;
mod ods;
mod ods_styles;
#[cfg(test)]
mod tests;
mod xls;
mod xls_records;
mod xlsb;
mod xlsx;
mod xlsx_book;
mod xml;
mod xml_2003;

use std::io::{self, BufRead, BufReader, Cursor, Read};

use self::filler::Room;
use super::{
    MOST_BYTES,
    grid::{Grid, not_a_table, too_large},
};
use crate::{
    error::{Error, Result},
    text::excerpt,
};

/// The bytes in which markup must show its kind. More see past longer comments and declarations.
const HEAD_BYTES: usize = 4_000;

fn unreadable(cause: impl ToString) -> Error {
    let cause = excerpt(&cause.to_string());
    Error::unreadable(format!(
        "The workbook is damaged, protected by a password, or not xlsx, xls or ods ({cause}). \
         Open it, and save it as xlsx or csv."
    ))
}

fn encrypted() -> Error {
    Error::unreadable(
        "The workbook is protected by a password. Open it, and save it as xlsx or csv without one.",
    )
}

/// The visible sheets of an xlsx, xlsb or ods file.
pub(super) fn read_zipped(bytes: &[u8]) -> Result<Vec<Grid>> {
    let room = Room::for_file(bytes.len());
    let mut archive = Archive::open(bytes)?;
    if archive.find("content.xml").is_some() {
        ods::read(&mut archive, &room)
    } else if archive.find("xl/workbook.bin").is_some() {
        xlsb::read(bytes, &room)
    } else {
        xlsx::read(&mut archive, &room)
    }
}

/// The visible sheets of an xls file.
pub(super) fn read_compound(bytes: &[u8]) -> Result<Vec<Grid>> {
    xls::read(bytes, &Room::for_file(bytes.len()))
}

/// The tables of a web page or an XML spreadsheet. `None` if the text is no markup.
pub(super) fn read_markup(text: &str) -> Option<Result<Vec<Grid>>> {
    let text = text.trim_start();
    if !text.starts_with('<') {
        return None;
    }
    let room = Room::for_file(text.len());
    let head = &text.as_bytes()[..text.len().min(HEAD_BYTES)];
    let head = String::from_utf8_lossy(head).to_ascii_lowercase();
    let has = |marks: &[&str]| marks.iter().any(|mark| head.contains(mark));
    // The text is decoded already, so what its declaration says of that no longer holds.
    let body = text
        .strip_prefix("<?xml")
        .and_then(|rest| rest.split_once("?>"));
    let xml = body.map_or(text, |(_, body)| body).as_bytes();
    if has(&["<html", "<!doctype html"]) {
        Some(html::read(text, &room))
    } else if has(&["<workbook", ":workbook "]) {
        Some(xml_2003::read(xml, &room))
    } else if has(&["<office:document"]) {
        Some(ods::read_flat(xml, &room))
    } else if has(&["<table", "<style", "<meta", "<body", "<div", "<?xml", "</"]) {
        Some(html::read(text, &room))
    } else {
        None
    }
}

struct Archive<'a>(zip::ZipArchive<Cursor<&'a [u8]>>);

impl<'a> Archive<'a> {
    /// The stated sizes refuse an honest file that is too large at once, and unzipping catches one that lies.
    fn open(bytes: &'a [u8]) -> Result<Self> {
        let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(unreadable)?;
        if archive
            .decompressed_size()
            .is_some_and(|size| size > MOST_BYTES as u128)
        {
            return Err(too_large());
        }
        let mut room = MOST_BYTES as u64;
        for index in 0..archive.len() {
            let part = archive.by_index(index).map_err(unreadable)?;
            let size = io::copy(&mut part.take(room + 1), &mut io::sink()).map_err(unreadable)?;
            room = room.checked_sub(size).ok_or_else(too_large)?;
        }
        Ok(Self(archive))
    }

    /// Some programs write a part's name in another case, or with backslashes.
    fn find(&self, name: &str) -> Option<usize> {
        self.0.index_for_name(name).or_else(|| {
            self.0.file_names().position(|found| {
                found.is_ok_and(|found| found.replace('\\', "/").eq_ignore_ascii_case(name))
            })
        })
    }

    fn part(&mut self, name: &str) -> Result<impl BufRead> {
        let index = self.find(name).ok_or_else(not_a_table)?;
        Ok(BufReader::new(self.0.by_index(index).map_err(unreadable)?))
    }

    /// Walks through a part that a workbook may lack.
    fn walk_if_present(
        &mut self,
        name: &str,
        visit: impl FnMut(xml::Node) -> Result<()>,
    ) -> Result<()> {
        match self.find(name) {
            Some(_) => xml::walk(self.part(name)?, visit),
            None => Ok(()),
        }
    }
}
