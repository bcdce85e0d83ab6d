//! Undoing what mail programs and their scanners do to an address.

use base64::{Engine, engine::general_purpose::URL_SAFE_NO_PAD};

/// Each forwarding may add a wrapper. More layers open a link that went further, and each is a pass over the text.
const MOST_LAYERS: usize = 6;

/// The address without its wrappers, escapes and line breaks.
///
/// A wrapper's own parameters may stay behind the address. Nothing tells them from the link's settings for sure, and
/// to drop the checksum with them would let a damaged link open.
pub(crate) fn unwrapped(text: &str) -> String {
    let mut address = text.to_owned();
    for _ in 0..MOST_LAYERS {
        let joined = String::from_iter(address.split_whitespace()).replace("&amp;", "&");
        let inner = inside_proofpoint_v3(&joined)
            .or_else(|| inside_proofpoint_v2(&joined))
            .unwrap_or_else(|| percent_decoded(&joined));
        if inner == address {
            break;
        }
        address = inner;
    }
    address
}

fn percent_decoded(text: &str) -> String {
    let mut pieces = text.split('%');
    let mut bytes = Vec::from(pieces.next().unwrap_or_default());
    for piece in pieces {
        let digits = piece.get(..2).filter(|digits| !digits.starts_with('+'));
        match digits.and_then(|digits| u8::from_str_radix(digits, 16).ok()) {
            Some(byte) => {
                bytes.push(byte);
                bytes.extend(piece[2..].bytes());
            }
            None => {
                bytes.push(b'%');
                bytes.extend(piece.bytes());
            }
        }
    }
    String::from_utf8_lossy(&bytes).into_owned()
}

/// `…/v2/url?u=ADDRESS&…`, where `-` stands for `%`, and `_` for `/`.
fn inside_proofpoint_v2(text: &str) -> Option<String> {
    let (_, rest) = text.split_once("/v2/url?u=")?;
    let address = rest.split('&').next()?;
    Some(percent_decoded(
        &address.replace('-', "%").replace('_', "/"),
    ))
}

/// `…/v3/__ADDRESS__;REMOVED!…`, where each `*` stands for one of the removed characters, which are in base64.
fn inside_proofpoint_v3(text: &str) -> Option<String> {
    let (_, rest) = text.split_once("/v3/__")?;
    let (address, rest) = rest.split_once("__;")?;
    let removed = URL_SAFE_NO_PAD.decode(rest.split('!').next()?).ok()?;
    let mut removed = removed.into_iter();
    let mut restored = Vec::new();
    let mut bytes = address.bytes().peekable();
    while let Some(byte) = bytes.next() {
        if byte != b'*' {
            restored.push(byte);
        } else if bytes.next_if_eq(&b'*').is_some() {
            restored.extend(removed.by_ref().take(run_length(bytes.next()?)?));
        } else {
            restored.push(removed.next()?);
        }
    }
    Some(String::from_utf8_lossy(&restored).into_owned())
}

/// `**A` stands for two removed bytes, `**B` for three, and so on through the alphabet of base64.
fn run_length(letter: u8) -> Option<usize> {
    let [.., value] = URL_SAFE_NO_PAD.decode([b'A', b'A', b'A', letter]).ok()?[..] else {
        return None;
    };
    Some(usize::from(value) + 2)
}
