//! Text as people write it and read it.

pub(crate) mod number;

use crate::error::{Error, Result};

/// Decodes UTF-8 or UTF-16, with or without a byte-order mark. `None` if the bytes are neither.
pub(crate) fn decode_unicode(bytes: &[u8]) -> Option<String> {
    let utf16 = |bytes: &[u8], unit: fn([u8; 2]) -> u16| {
        let (pairs, rest) = bytes.as_chunks::<2>();
        let text = char::decode_utf16(pairs.iter().copied().map(unit))
            .map(|c| c.ok())
            .collect::<Option<String>>();
        text.filter(|_| rest.is_empty())
    };
    // Without a mark, UTF-16 shows in the zero half of its digits and separators.
    let zeros = |half: usize| {
        bytes
            .iter()
            .take(400)
            .skip(half)
            .step_by(2)
            .filter(|&&byte| byte == 0)
            .count()
    };
    let many = (bytes.len().min(400) / 16).max(1);
    match bytes {
        [0xFF, 0xFE, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] => utf16(rest, u16::from_be_bytes),
        _ if zeros(1) >= many && zeros(1) > zeros(0) => utf16(bytes, u16::from_le_bytes),
        _ if zeros(0) >= many => utf16(bytes, u16::from_be_bytes),
        _ => str::from_utf8(bytes)
            .ok()
            .map(|text| text.trim_start_matches('\u{feff}').to_owned()),
    }
}

/// Decodes a JSON file, for which a guessed code page would be a silent misreading.
pub(crate) fn decode_json(bytes: &[u8]) -> Result<String> {
    decode_unicode(bytes)
        .ok_or_else(|| Error::unreadable("The file is not UTF-8 or UTF-16 text. Save it as UTF-8."))
}

/// The start of a user's text, short enough for a message and without control characters.
pub(crate) fn excerpt(text: &str) -> String {
    const LONGEST: usize = 60;
    let start: String = printable(text).take(LONGEST).collect();
    if text.chars().nth(LONGEST).is_some() {
        start + "…"
    } else {
        start
    }
}

/// A user's text without the characters that a terminal would act on.
pub(crate) fn printable(text: &str) -> impl Iterator<Item = char> {
    text.chars().map(|c| if c.is_control() { ' ' } else { c })
}

/// A count with its noun: "1 store", "3 stores".
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// "a, b and 3 more"
pub(crate) fn listed(items: &[String], most: usize) -> String {
    let first = items[..items.len().min(most)].join(", ");
    if items.len() > most {
        format!("{first} and {} more", items.len() - most)
    } else {
        first
    }
}
