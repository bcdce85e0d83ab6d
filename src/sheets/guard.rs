//! Keeping a text from being run as a formula or turned into a number, and undoing that.

/// A spreadsheet would run such text as a formula; an apostrophe in front stops that. Text that already looks guarded
/// is guarded again, so that reading takes off just what writing put on.
pub(super) fn needs_guard(text: &str) -> bool {
    let bare = text.trim_start_matches('\'');
    looks_like_formula(text) || bare.len() < text.len() && is_code(bare)
}

pub(crate) fn looks_like_formula(text: &str) -> bool {
    let bare = text.trim_start_matches('\'');
    bare.trim_start().starts_with(['=', '+', '-', '@'])
}

/// Such as `000123` or `12-E4`, which a spreadsheet would turn into a number or a date.
fn is_code(text: &str) -> bool {
    let is_in_code = |c: char| c.is_ascii_digit() || c.is_ascii_uppercase() || "-./_".contains(c);
    text.starts_with(|c: char| c.is_ascii_digit()) && text.chars().all(is_in_code)
}

/// The text of a cell in a text file, without our guard or another program's.
pub(super) fn unguard(text: &str) -> &str {
    match text.strip_prefix('\'') {
        Some(rest) if needs_guard(rest) => rest,
        _ => unwrap_code(text),
    }
}

/// Programs write `="000123"` or `'000123`, so that a spreadsheet keeps the zeros.
pub(super) fn unwrap_code(text: &str) -> &str {
    let code = match text.as_bytes() {
        [b'\'', ..] => Some(&text[1..]).filter(|rest| is_code(rest)),
        [b'=', b'"', .., b'"'] => {
            Some(&text[2..text.len() - 1]).filter(|inside| !inside.contains('"'))
        }
        _ => None,
    };
    code.unwrap_or(text)
}
