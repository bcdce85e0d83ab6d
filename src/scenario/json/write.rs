//! Writing a document with its version.

use std::io::{self, Write};

use serde::Serialize;
use serde_json::{Serializer, ser::Formatter};

use super::VERSION;

const LAST_LINE: &str = "\n}\n";

/// The document on one line, with its version first.
pub(crate) fn write_compact(document: &impl Serialize) -> String {
    write(document, false)
}

/// With a line for each top-level field and each object in a list: short, and good in a diff.
pub(crate) fn write_lines(document: &impl Serialize) -> String {
    write(document, true)
}

/// Adds a field, whose `value` is JSON already, to what [`write_lines`] gave.
pub(crate) fn with_last_field(lines: &str, key: &str, value: &str) -> String {
    let fields = lines.strip_suffix(LAST_LINE).unwrap_or(lines);
    format!("{fields},\n  \"{key}\":{value}{LAST_LINE}")
}

fn write(document: &impl Serialize, breaks_lines: bool) -> String {
    let mut bytes = Vec::new();
    let layout = Layout {
        breaks_lines,
        depth: 0,
    };
    // Neither our types nor a vector can fail to be written.
    _ = document.serialize(&mut Serializer::with_formatter(&mut bytes, layout));
    String::from_utf8(bytes).unwrap_or_default()
}

struct Layout {
    breaks_lines: bool,
    /// The objects and lists that are open.
    depth: usize,
}

impl Layout {
    fn line_break<W: Write + ?Sized>(&self, out: &mut W, text: &str) -> io::Result<()> {
        out.write_all(if self.breaks_lines {
            text.as_bytes()
        } else {
            b""
        })
    }
}

impl Formatter for Layout {
    fn begin_object<W: Write + ?Sized>(&mut self, out: &mut W) -> io::Result<()> {
        self.depth += 1;
        if self.depth > 2 {
            self.line_break(out, "\n    ")?;
        }
        out.write_all(b"{")?;
        if self.depth == 1 {
            self.line_break(out, "\n  ")?;
            write!(out, "\"version\":{VERSION}")?;
        }
        Ok(())
    }

    fn begin_object_key<W: Write + ?Sized>(
        &mut self,
        out: &mut W,
        is_first: bool,
    ) -> io::Result<()> {
        if self.depth == 1 {
            out.write_all(b",")?;
            return self.line_break(out, "\n  ");
        }
        out.write_all(if is_first { b"" } else { b"," })
    }

    fn end_object<W: Write + ?Sized>(&mut self, out: &mut W) -> io::Result<()> {
        self.depth -= 1;
        let is_last = self.depth == 0 && self.breaks_lines;
        out.write_all(if is_last { LAST_LINE.as_bytes() } else { b"}" })
    }

    fn begin_array<W: Write + ?Sized>(&mut self, out: &mut W) -> io::Result<()> {
        self.depth += 1;
        out.write_all(b"[")
    }

    fn end_array<W: Write + ?Sized>(&mut self, out: &mut W) -> io::Result<()> {
        self.depth -= 1;
        out.write_all(b"]")
    }
}
