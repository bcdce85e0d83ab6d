//! Which kind of file the bytes are.

use super::{
    code_pages, delimited,
    grid::{Grid, MOST_BYTES, too_large},
    refusals::not_a_table,
    workbook,
};
use crate::error::Result;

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
