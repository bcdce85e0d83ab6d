//! Text as people write it and read it.

mod encoding;
pub(crate) mod number;
mod phrases;

pub(crate) use encoding::{decode_json, decode_unicode};
pub(crate) use phrases::{agreeing, counted, listed, measured, some_names};

/// The characters of an excerpt. More tell similar texts apart, and fewer keep a message on one line.
const EXCERPT_LENGTH: usize = 60;

/// The start of a user's text, short enough for a message and without control characters.
pub(crate) fn excerpt(text: &str) -> String {
    let start: String = printable(text).take(EXCERPT_LENGTH).collect();
    if text.chars().nth(EXCERPT_LENGTH).is_some() {
        start + "…"
    } else {
        start
    }
}

/// A user's text without the characters that a terminal would act on.
pub(crate) fn printable(text: &str) -> impl Iterator<Item = char> {
    text.chars().map(|c| if c.is_control() { ' ' } else { c })
}
