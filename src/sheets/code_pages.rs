//! From a table's bytes to its text, by what the user or the file says, or else by a guess.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, ISO_8859_15, WINDOWS_1252};

use crate::{
    error::{Error, Result},
    text::{decode_unicode, excerpt},
};

/// How much the detector of encodings sees. More makes its guess surer, and it is slow.
const DETECTOR_LINES: usize = 2_000;
const DETECTOR_LINE_BYTES: usize = 100_000;
/// The bytes in which markup may name its encoding. More see past a longer head.
const DECLARATION_BYTES: usize = 2_000;

const POUND: u8 = 0xA3;
/// In ISO 8859-15. Windows has a sign there that nobody uses.
const LATIN_9_EURO: u8 = 0xA4;
/// `€ … ‘ ’ “ ” – — ™`, the fixed space, and `¢ © ® ° ² ³` in Windows-1252.
const SIGNS: &[u8] = b"\x80\x85\x91\x92\x93\x94\x96\x97\x99\xA0\xA2\xA9\xAE\xB0\xB2\xB3";

pub(super) fn decode(bytes: &[u8], label: Option<&str>, notes: &mut Vec<String>) -> Result<String> {
    match label {
        Some(label) => decode_as(bytes, label),
        None => Ok(decode_unicode(bytes)
            .or_else(|| decode_as_declared(bytes))
            .unwrap_or_else(|| decode_by_guess(bytes, notes))),
    }
}

/// By the `charset` of a web page, or the `encoding` of XML. A claim of Unicode has proved false by now.
fn decode_as_declared(bytes: &[u8]) -> Option<String> {
    let head =
        String::from_utf8_lossy(&bytes[..bytes.len().min(DECLARATION_BYTES)]).to_ascii_lowercase();
    let head = head.trim_start().strip_prefix('<')?;
    let (_, rest) = head
        .split_once("charset=")
        .or(head.split_once("encoding="))?;
    let label = rest
        .trim_start_matches(['"', '\''])
        .split(['"', '\'', ' ', ';', '>', '/'])
        .next()?;
    let encoding = Encoding::for_label_no_replacement(label.as_bytes())
        .filter(|_| !label.starts_with("utf"))?;
    Some(encoding.decode(bytes).0.into_owned())
}

fn decode_as(bytes: &[u8], label: &str) -> Result<String> {
    let Some(encoding) = Encoding::for_label(label.as_bytes()) else {
        return Err(Error::invalid(format!(
            "“{}” is not an encoding. Try a name such as windows-1252 or shift_jis.",
            excerpt(label)
        )));
    };
    let (text, ..) = encoding.decode(bytes);
    Ok(text.into_owned())
}

fn decode_by_guess(bytes: &[u8], notes: &mut Vec<String>) -> String {
    if is_mostly_utf8(bytes) {
        notes.push("Some bytes of this UTF-8 file are damaged, and show as “\u{fffd}”.".into());
        return String::from_utf8_lossy(bytes).into_owned();
    }
    let (text, encoding, _) = guess(bytes).decode(bytes);
    notes.push(format!(
        "The text is not Unicode, and was read as {}. If names look wrong, save the file as UTF-8.",
        encoding.name()
    ));
    text.into_owned()
}

/// The detector knows languages, and takes a sign that stands alone for a letter: `£400` for `Ł400`.
fn guess(bytes: &[u8]) -> &'static Encoding {
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    let mut signs = Vec::new();
    let mut has_letters = false;
    // Only the lines that are not plain ASCII tell anything.
    let lines = bytes.split_inclusive(|&byte| byte == b'\n');
    for line in lines.filter(|line| !line.is_ascii()).take(DETECTOR_LINES) {
        let line = &line[..line.len().min(DETECTOR_LINE_BYTES)];
        _ = detector.feed(line, false);
        for at in (0..line.len()).filter(|&at| !line[at].is_ascii()) {
            if !is_sign(line, at) {
                has_letters = true;
            } else if !signs.contains(&line[at]) {
                signs.push(line[at]);
            }
        }
    }
    let guess = detector.guess(None, Utf8Detection::Deny);
    let misreads_pounds = signs.contains(&POUND) && guess.decode(&[POUND]).0 != "£";
    match (has_letters, signs.contains(&LATIN_9_EURO)) {
        (false, true) => ISO_8859_15,
        (false, false) => WINDOWS_1252,
        _ if misreads_pounds && guess.is_single_byte() => WINDOWS_1252,
        _ => guess,
    }
}

/// Whether a byte is a Western sign, and no part of a word or of a character of two bytes.
fn is_sign(line: &[u8], at: usize) -> bool {
    let before = at.checked_sub(1).map_or(b' ', |before| line[before]);
    let after = line.get(at + 1).copied().unwrap_or(b' ');
    let is_gap = |byte: u8| byte == 0xA0 || byte.is_ascii() && !byte.is_ascii_alphabetic();
    match line[at] {
        POUND | LATIN_9_EURO | 0xA5 => {
            is_gap(after) && (is_gap(before) || before.is_ascii_lowercase())
        }
        0x80 | 0xA0 => [before, after]
            .iter()
            .all(|&byte| byte.is_ascii() || [0x80, 0xA0, POUND].contains(&byte)),
        byte => {
            SIGNS.contains(&byte)
                && before.is_ascii()
                && (is_gap(after) || byte == 0x92 && after == b's')
                && (byte < 0xB0 || !before.is_ascii_alphabetic())
        }
    }
}

/// A few stray bytes in UTF-8 must not garble all the rest.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let mut sound_letters = 0;
    let mut stray_bytes = 0;
    for chunk in bytes.utf8_chunks() {
        sound_letters += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        stray_bytes += chunk.invalid().len();
    }
    sound_letters > 2 * stray_bytes
}
