//! Text tables: their encoding, delimiter, quotes and line ends.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::Encoding;

use super::{
    MOST_ROWS,
    grid::{Cell, Grid, too_large},
    write::unguard,
};
use crate::{
    error::{Error, Result},
    text::{decode_unicode, excerpt},
};

pub(super) fn read(bytes: &[u8], encoding: Option<&str>) -> Result<Grid> {
    let mut grid = Grid::default();
    let mut text = decode(bytes, encoding, &mut grid.notes)?;
    if text.contains('\0') || text.starts_with("%PDF") || text.trim_start().starts_with("<?xml") {
        return Err(Error::unreadable(
            "The file is not a table: it must be CSV, TSV, xlsx, xls or ods.",
        ));
    }
    if text.contains('\r') {
        text = text
            .replace("\r\r\n", "\n")
            .replace("\r\n", "\n")
            .replace('\r', "\n");
    }
    // Counting lines is much quicker than parsing them.
    if text.bytes().filter(|&byte| byte == b'\n').count() > MOST_ROWS
        && text.lines().filter(|line| !line.is_empty()).count() > MOST_ROWS + 2
    {
        return Err(too_large());
    }
    let (first_line, rest) = text.split_once('\n').unwrap_or((&text, ""));
    let (delimiter, body, mut line) =
        match first_line.trim_matches('"').to_ascii_lowercase().as_bytes() {
            &[b's', b'e', b'p', b'=', delimiter, ..] if delimiter.is_ascii() => {
                (delimiter, rest, 2)
            }
            _ => (sniff(&text), text.as_str(), 1),
        };
    let body = body.trim_end_matches('\u{1a}');
    grid.delimiter = Some(delimiter);

    let (mut reader, mut record, mut start) =
        (reader(body, delimiter), csv::StringRecord::new(), 0);
    while reader
        .read_record(&mut record)
        .map_err(|cause| Error::unreadable(format!("The table cannot be read: {cause}.")))?
    {
        let raw = &body.as_bytes()[start..reader.position().byte() as usize];
        let lines = raw.iter().filter(|&&byte| byte == b'\n').count();
        let number = line + raw.iter().take_while(|&&byte| byte == b'\n').count();
        if lines > 1 && !quotes_close(raw, delimiter) {
            return Err(Error::unreadable(format!(
                "Row {number} opens a quotation mark that is not closed, which would swallow the rows after it."
            )));
        }
        for text in &record {
            grid.put(
                0,
                Cell {
                    text: unguard(text),
                    is_number: false,
                },
            )?;
        }
        grid.end_row(number)?;
        (start, line) = (start + raw.len(), line + lines);
    }
    Ok(grid)
}

fn decode(bytes: &[u8], label: Option<&str>, notes: &mut Vec<String>) -> Result<String> {
    if let Some(label) = label {
        let unknown = || {
            Error::invalid(format!(
                "“{}” is not an encoding. Try a name such as windows-1252 or shift_jis.",
                excerpt(label)
            ))
        };
        return Ok(Encoding::for_label(label.as_bytes())
            .ok_or_else(unknown)?
            .decode(bytes)
            .0
            .into_owned());
    }
    Ok(decode_unicode(bytes).unwrap_or_else(|| {
        // A few stray bytes in UTF-8 must not garble all the rest.
        let count = |(good, bad): (usize, usize), chunk: std::str::Utf8Chunk| {
            (good + chunk.valid().chars().filter(|c| !c.is_ascii()).count(), bad + chunk.invalid().len())
        };
        let (good, bad) = bytes.utf8_chunks().fold((0, 0), count);
        if good > 2 * bad {
            notes.push("Some bytes of this UTF-8 file are damaged, and show as “\u{fffd}”.".into());
            return String::from_utf8_lossy(bytes).into_owned();
        }
        let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
        // The detector is slow, and learns only from lines that are not plain ASCII.
        let telling = bytes.split_inclusive(|&byte| byte == b'\n').filter(|line| !line.is_ascii()).take(2_000);
        telling.for_each(|line| _ = detector.feed(&line[..line.len().min(100_000)], false));
        let (text, encoding, _) = detector.guess(None, Utf8Detection::Deny).decode(bytes);
        notes.push(format!(
            "The text is not Unicode, and was read as {}. If names look wrong, save the file as UTF-8.",
            encoding.name()
        ));
        text.into_owned()
    }))
}

fn reader(text: &str, delimiter: u8) -> csv::Reader<&[u8]> {
    csv::ReaderBuilder::new()
        .delimiter(delimiter)
        .has_headers(false)
        .flexible(true)
        .from_reader(text.as_bytes())
}

/// The delimiter that splits the most of the first rows into equally many cells. Commas, which numbers and names also
/// hold, lose a tie.
fn sniff(text: &str) -> u8 {
    let agreeing = |delimiter: u8| {
        let widths = Vec::from_iter(
            reader(text, delimiter)
                .byte_records()
                .take(100)
                .flatten()
                .map(|record| record.len()),
        );
        widths
            .iter()
            .filter(|&&width| width > 1)
            .map(|width| widths.iter().filter(|&other| other == width).count())
            .max()
    };
    [b'|', b',', b';', b'\t']
        .into_iter()
        .filter_map(|delimiter| Some((agreeing(delimiter)?, delimiter)))
        .max_by_key(|found| found.0)
        .map_or(b',', |found| found.1)
}

/// Whether every quoted cell of a record ends properly. The parser would accept one that runs on to the next stray quote.
fn quotes_close(record: &[u8], delimiter: u8) -> bool {
    let (mut in_quotes, mut at_start, mut bytes) = (false, true, record.iter().copied().peekable());
    while let Some(byte) = bytes.next() {
        if byte == b'"' && in_quotes {
            match bytes.peek() {
                Some(b'"') => _ = bytes.next(),
                Some(&next) if ![delimiter, b'\n', b' '].contains(&next) => return false,
                _ => in_quotes = false,
            }
        } else {
            in_quotes |= byte == b'"' && at_start;
        }
        at_start = !in_quotes && (byte == delimiter || byte == b'\n');
    }
    !in_quotes
}
