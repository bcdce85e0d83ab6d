//! Text tables: their delimiter, quotes and line ends.

use super::{
    cell::Cell,
    grid::{Grid, MOST_ROWS, too_large},
    guard::unguard,
};
use crate::error::{Error, Place, Result};

/// The rows that vote on the delimiter. More outvote a longer title, and each is parsed once for every candidate.
const SNIFFED_ROWS: usize = 100;

pub(super) fn read(mut text: String) -> Result<Grid> {
    let mut grid = Grid::default();
    if text.contains('\r') {
        text = text
            .replace("\r\r\n", "\n")
            .replace("\r\n", "\n")
            .replace('\r', "\n");
    }
    // Counting lines is much quicker than parsing them. A `sep=` line and the header do not count.
    if line_ends(text.as_bytes()) > MOST_ROWS
        && text.lines().filter(|line| !line.is_empty()).count() > MOST_ROWS + 2
    {
        return Err(too_large());
    }
    Body::of(&text).fill(&mut grid)?;
    Ok(grid)
}

fn line_ends(bytes: &[u8]) -> usize {
    bytes.iter().filter(|&&byte| byte == b'\n').count()
}

/// The text of the rows.
struct Body<'a> {
    text: &'a str,
    delimiter: u8,
    /// Its first line's number in the file.
    first_line: usize,
}

impl<'a> Body<'a> {
    /// Heeds the line `sep=;` with which a file can tell Excel its delimiter.
    fn of(text: &'a str) -> Self {
        let (first, rest) = text.split_once('\n').unwrap_or((text, ""));
        match first.trim_matches('"').to_ascii_lowercase().as_bytes() {
            &[b's', b'e', b'p', b'=', delimiter, ..] if delimiter.is_ascii() => Self {
                text: rest,
                delimiter,
                first_line: 2,
            },
            _ => Self {
                text,
                delimiter: sniff(text),
                first_line: 1,
            },
        }
    }

    fn fill(&self, grid: &mut Grid) -> Result<()> {
        grid.delimiter = Some(self.delimiter);
        // DOS programs end a file with Ctrl-Z.
        let text = self.text.trim_end_matches('\u{1a}');
        let mut reader = reader(text, self.delimiter);
        let mut record = csv::StringRecord::new();
        let mut start = 0;
        let mut line = self.first_line;
        let unreadable = |cause| Error::unreadable(format!("The table cannot be read: {cause}."));
        while reader.read_record(&mut record).map_err(unreadable)? {
            let raw = &text.as_bytes()[start..reader.position().byte() as usize];
            let lines = line_ends(raw);
            let row = line + raw.iter().take_while(|&&byte| byte == b'\n').count();
            if lines > 1
                && let Some(column) = unclosed_quote(raw, self.delimiter)
            {
                let message = format!(
                    "Row {row} opens a quotation mark that is not closed, which would swallow the rows after it."
                );
                return Err(Error::unreadable(message).at(Place::Position { row, column }));
            }
            for text in record.iter().map(unguard) {
                grid.put(0, Cell::of_text(text))?;
            }
            grid.end_row(row)?;
            start += raw.len();
            line += lines;
        }
        Ok(())
    }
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
    let agreeing_rows = |delimiter: u8| {
        let records = reader(text, delimiter)
            .into_byte_records()
            .take(SNIFFED_ROWS);
        let widths = Vec::from_iter(records.flatten().map(|record| record.len()));
        widths
            .iter()
            .filter(|&&width| width > 1)
            .map(|width| widths.iter().filter(|&other| other == width).count())
            .max()
    };
    [b'|', b',', b';', b'\t']
        .into_iter()
        .filter_map(|delimiter| Some((delimiter, agreeing_rows(delimiter)?)))
        .max_by_key(|&(_, rows)| rows)
        .map_or(b',', |(delimiter, _)| delimiter)
}

/// The first quoted cell of a record that does not end properly, counting from 1. The parser would let it run on to the
/// next stray quote.
fn unclosed_quote(record: &[u8], delimiter: u8) -> Option<usize> {
    let mut cell = 1;
    let mut in_quotes = false;
    let mut at_start = true;
    let mut bytes = record.iter().copied().peekable();
    while let Some(byte) = bytes.next() {
        if byte == b'"' && in_quotes {
            match bytes.peek() {
                Some(b'"') => _ = bytes.next(),
                Some(&next) if ![delimiter, b'\n', b' '].contains(&next) => return Some(cell),
                _ => in_quotes = false,
            }
        } else {
            in_quotes |= byte == b'"' && at_start;
        }
        at_start = !in_quotes && (byte == delimiter || byte == b'\n');
        cell += usize::from(at_start && byte == delimiter);
    }
    in_quotes.then_some(cell)
}
