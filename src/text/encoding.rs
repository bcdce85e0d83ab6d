//! From bytes to text, in the encodings that need no guess.

use crate::error::{Error, Result};

/// The bytes in which UTF-16 without a mark is looked for. More would see past a long title that has no ASCII.
const SAMPLE_BYTES: usize = 400;
/// One zero in this many bytes shows UTF-16. A higher number accepts text with less ASCII, and more binary files.
const BYTES_PER_ZERO: usize = 16;

/// Decodes UTF-8 or UTF-16, with or without a byte-order mark. `None` if the bytes are neither.
pub(crate) fn decode_unicode(bytes: &[u8]) -> Option<String> {
    // Without a mark, UTF-16 shows in the zero half of its digits and separators.
    let sample = &bytes[..bytes.len().min(SAMPLE_BYTES)];
    let zeros_from = |start: usize| {
        let halves = sample.iter().skip(start).step_by(2);
        halves.filter(|&&byte| byte == 0).count()
    };
    let leading_zeros = zeros_from(0);
    let trailing_zeros = zeros_from(1);
    let many = (sample.len() / BYTES_PER_ZERO).max(1);
    match bytes {
        [0xFF, 0xFE, rest @ ..] => decode_utf16(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] => decode_utf16(rest, u16::from_be_bytes),
        _ if trailing_zeros >= many && trailing_zeros > leading_zeros => {
            decode_utf16(bytes, u16::from_le_bytes)
        }
        _ if leading_zeros >= many => decode_utf16(bytes, u16::from_be_bytes),
        _ => {
            let text = str::from_utf8(bytes).ok()?;
            Some(text.trim_start_matches('\u{feff}').to_owned())
        }
    }
}

fn decode_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Option<String> {
    let (pairs, []) = bytes.as_chunks::<2>() else {
        return None;
    };
    char::decode_utf16(pairs.iter().copied().map(unit))
        .map(|c| c.ok())
        .collect()
}

/// Decodes a JSON file, for which a guessed code page would be a silent misreading.
pub(crate) fn decode_json(bytes: &[u8]) -> Result<String> {
    decode_unicode(bytes)
        .ok_or_else(|| Error::unreadable("The file is not UTF-8 or UTF-16 text. Save it as UTF-8."))
}
