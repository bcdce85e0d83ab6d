//! The parts of a zipped workbook.

use std::io::{self, BufRead, BufReader, Cursor, Read};

use super::xml;
use crate::{
    error::Result,
    sheets::{
        grid::{MOST_BYTES, too_large},
        refusals::{not_a_table, unreadable},
    },
};

pub(super) struct Archive<'a>(zip::ZipArchive<Cursor<&'a [u8]>>);

impl<'a> Archive<'a> {
    /// The stated sizes refuse an honest file that is too large at once, and unzipping catches one that lies.
    pub fn open(bytes: &'a [u8]) -> Result<Self> {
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
    pub fn find(&self, name: &str) -> Option<usize> {
        self.0.index_for_name(name).or_else(|| {
            self.0.file_names().position(|found| {
                found.is_ok_and(|found| found.replace('\\', "/").eq_ignore_ascii_case(name))
            })
        })
    }

    pub fn part(&mut self, name: &str) -> Result<impl BufRead> {
        let index = self.find(name).ok_or_else(not_a_table)?;
        Ok(BufReader::new(self.0.by_index(index).map_err(unreadable)?))
    }

    /// Walks through a part that a workbook may lack.
    pub fn walk_if_present(
        &mut self,
        name: &str,
        visit: impl FnMut(xml::XmlEvent) -> Result<()>,
    ) -> Result<()> {
        match self.find(name) {
            Some(_) => xml::walk(self.part(name)?, visit),
            None => Ok(()),
        }
    }
}
