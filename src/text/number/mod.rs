//! Numbers as text.

mod reading;

pub(crate) use reading::{DecimalMark, Reading, is_currency};

// In a message, a number is grouped in thousands from `LARGE`, and only described below `TINY` and from `HUGE`.
const TINY: f64 = 1e-15;
const LARGE: f64 = 1e9;
const HUGE: f64 = 1e21;

/// Rounds to significant digits, which hides the dust that binary fractions leave in converted numbers.
pub(crate) fn round_to(value: f64, digits: usize) -> f64 {
    format!("{value:.*e}", digits - 1).parse().unwrap_or(value)
}

/// A number in full, without an exponent, as a field or a file takes it back.
pub(crate) fn plain(value: f64) -> String {
    value.to_string()
}

/// A number for a message, where a long row of digits would be hard to take in.
pub(crate) fn readable(value: f64) -> String {
    let size = value.abs();
    let sign = if value < 0.0 { "-" } else { "" };
    if !value.is_finite() || value == 0.0 || (TINY..LARGE).contains(&size) {
        plain(value)
    } else if size < TINY {
        format!("just {} 0", if value < 0.0 { "below" } else { "above" })
    } else if size < HUGE {
        let full = plain(size);
        let (whole, fraction) = full.split_at(full.find('.').unwrap_or(full.len()));
        format!("{sign}{}{fraction}", in_thousands(whole))
    } else {
        let negative = if value < 0.0 { "negative " } else { "" };
        format!("a {negative}number of {} digits", plain(size).len())
    }
}

fn in_thousands(digits: &str) -> String {
    let mut grouped = String::new();
    for (at, digit) in digits.char_indices() {
        if at > 0 && (digits.len() - at).is_multiple_of(3) {
            grouped.push(',');
        }
        grouped.push(digit);
    }
    grouped
}

/// A share as a percentage without its sign: 0.07 is "7".
pub(crate) fn in_percent(share: f64) -> String {
    plain(round_to(share * 100.0, 12))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_number_is_written_with_an_exponent() {
        let cases = [
            (0.0, "0"),
            (-1200.5, "-1200.5"),
            (1e-9, "0.000000001"),
            (1e12, "1,000,000,000,000"),
            (-20_000_000_000.5, "-20,000,000,000.5"),
            (1e300, "a number of 301 digits"),
            (-1e-300, "just below 0"),
        ];
        for (value, text) in cases {
            assert_eq!(readable(value), text);
            assert!(!plain(value).contains('e'));
            assert_eq!(plain(value).parse(), Ok(value));
        }
    }
}
