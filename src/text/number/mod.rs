//! Numbers as text.

#[cfg(feature = "app")]
mod reading;

#[cfg(feature = "app")]
pub(crate) use reading::{DecimalMark, Reading, is_currency};

/// Rounds to significant digits, which hides the dust that binary fractions leave in converted numbers.
pub(crate) fn round_to(value: f64, digits: usize) -> f64 {
    format!("{value:.*e}", digits - 1).parse().unwrap_or(value)
}

/// A number for a message or a field: exact, and short even when it is huge or tiny.
pub(crate) fn plain(value: f64) -> String {
    if value != 0.0 && !(1e-7..1e12).contains(&value.abs()) {
        format!("{value:e}")
    } else {
        value.to_string()
    }
}

/// A share as a percentage without its sign: 0.07 is "7".
pub(crate) fn in_percent(share: f64) -> String {
    plain(round_to(share * 100.0, 12))
}
