//! Numbers as people type them: `1,5`, `1 200`, `$840`, `15%`, `(3)`.

use serde::{Deserialize, Serialize};

/// The mark between a number's whole part and its fraction.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum DecimalMark {
    #[default]
    Point,
    Comma,
}

impl DecimalMark {
    pub fn symbol(self) -> char {
        match self {
            Self::Point => '.',
            Self::Comma => ',',
        }
    }

    fn grouping(self) -> char {
        match self {
            Self::Point => ',',
            Self::Comma => '.',
        }
    }
}

/// What a text means under each decimal mark. A percent sign is noted, not applied.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Reading {
    point: Option<f64>,
    comma: Option<f64>,
    pub percent: bool,
    pub has_currency: bool,
}

impl Reading {
    /// `None` if the text is a number under neither mark.
    pub fn of(text: &str) -> Option<Self> {
        let percent = text.contains(['%', '٪']);
        if let Ok(whole) = text.parse::<i64>() {
            return Some(Self {
                point: Some(whole as f64),
                comma: Some(whole as f64),
                percent,
                has_currency: false,
            });
        }
        let text: String = text.chars().filter_map(in_ascii).collect();
        let SignedDigits { sign, digits } = signed_digits(&text)?;
        // Adding zero turns -0 into 0.
        let under = |mark| read_digits(digits, mark).map(|value| sign * value + 0.0);
        let point = under(DecimalMark::Point);
        let comma = under(DecimalMark::Comma);
        let has_currency = text
            .split(digits)
            .any(|side| side.contains(|c| !" -+().,%٪".contains(c)));
        point.or(comma).map(|_| Self {
            point,
            comma,
            percent,
            has_currency,
        })
    }

    pub fn under(self, mark: DecimalMark) -> Option<f64> {
        match mark {
            DecimalMark::Point => self.point,
            DecimalMark::Comma => self.comma,
        }
    }

    /// The value, with `mark` deciding only where the text does not.
    pub fn preferring(self, mark: DecimalMark) -> f64 {
        self.under(mark)
            .or(self.point)
            .or(self.comma)
            .unwrap_or_default()
    }

    /// True for `1,200`, which is a different number under each mark.
    pub fn is_ambiguous(self) -> bool {
        matches!((self.point, self.comma), (Some(point), Some(comma)) if point != comma)
    }
}

/// Maps the digits, marks and spaces of other scripts to ASCII, and drops direction marks.
fn in_ascii(c: char) -> Option<char> {
    let zero = ['٠', '۰', '०', '০', '０']
        .into_iter()
        .find(|&zero| (zero as u32..zero as u32 + 10).contains(&(c as u32)));
    match (zero, c) {
        (Some(zero), _) => char::from_digit(c as u32 - zero as u32, 10),
        (_, '\u{200e}' | '\u{200f}' | '\u{61c}') => None,
        (_, '−' | '–') => Some('-'),
        (_, '٫' | '．') => Some('.'),
        (_, '\'' | '’' | '٬') => Some(' '),
        _ => Some(if c.is_whitespace() { ' ' } else { c }),
    }
}

struct SignedDigits<'a> {
    /// 1 or -1.
    sign: f64,
    /// With the marks between them.
    digits: &'a str,
}

/// Splits off the sign and a currency or percent sign on either side.
fn signed_digits(text: &str) -> Option<SignedDigits<'_>> {
    let first = text.find(|c: char| c.is_ascii_digit())?;
    let end = text.rfind(|c: char| c.is_ascii_digit())? + 1;
    // The point of `.5` belongs to the number, and that of `Fr.5` to the currency.
    let bare_mark = text[..first]
        .strip_suffix(['.', ','])
        .filter(|before| !before.ends_with(char::is_alphabetic));
    let start = bare_mark.map_or(first, str::len);
    let before = text[..start].trim();
    let after = text[end..].trim();
    // `5.` is a number half typed, and `840,-` a price without cents.
    let after = [",-", ".-", ".", ","]
        .iter()
        .find_map(|tail| after.strip_prefix(tail))
        .unwrap_or(after);
    let count = |sign: char| before.matches(sign).count() + after.matches(sign).count();
    let minuses = count('-') + count('(');
    let is_unit = |side: &str| is_unit(side.trim_matches([' ', '-', '+', '(', ')']));
    let has_clear_sign = minuses + count('+') <= 1 && count('(') == count(')');
    (has_clear_sign && is_unit(before) && is_unit(after)).then_some(SignedDigits {
        sign: if minuses == 1 { -1.0 } else { 1.0 },
        digits: &text[start..end],
    })
}

/// Nothing, a percent sign or a currency. Other letters may change the value (`5k`), so they are refused.
fn is_unit(text: &str) -> bool {
    let is_symbol = |c: char| matches!(c, '$' | '¢'..='¥' | '฿' | '￥' | '\u{20a0}'..='\u{20c0}');
    let country = text
        .strip_suffix(is_symbol)
        .or_else(|| text.strip_prefix(is_symbol));
    matches!(text, "" | "%" | "٪")
        || country.is_some_and(|code| {
            code.len() <= 3
                && code.chars().all(|c| c.is_ascii_uppercase())
                && !matches!(code, "K" | "M")
        })
        || is_currency(text.trim_end_matches('.'))
}

/// A usual currency's code or short name.
pub(crate) fn is_currency(word: &str) -> bool {
    const CURRENCIES: &str = "usd eur gbp chf cad aud nzd jpy cny rmb inr sek nok dkk isk pln czk huf ron bgn try \
        rub uah brl mxn ars clp cop zar aed sar ils krw sgd hkd twd thb myr idr php vnd \
        kr zł kč ft lei fr rs rp rm tl руб 円 元";
    let word = word.to_lowercase();
    CURRENCIES.split(' ').any(|name| name == word)
}

fn read_digits(text: &str, mark: DecimalMark) -> Option<f64> {
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (whole, fraction) = mantissa.split_once(mark.symbol()).unwrap_or((mantissa, ""));
    let groups: Vec<&str> = whole.split([' ', mark.grouping()]).collect();
    let whole = groups.concat();
    let mut digits = whole.bytes().chain(fraction.bytes());
    if !are_thousands(&groups) || !digits.all(|byte| byte.is_ascii_digit()) {
        return None;
    }
    format!("0{whole}.{fraction}0e{exponent}").parse().ok()
}

/// Whether digits are grouped as a large number's are. Indian grouping has pairs before the last three digits.
fn are_thousands(groups: &[&str]) -> bool {
    let [first, middle @ .., last] = groups else {
        return true;
    };
    let are_of_size = |size: usize| {
        (1..=size).contains(&first.len()) && middle.iter().all(|group| group.len() == size)
    };
    !first.starts_with('0') && last.len() == 3 && (are_of_size(3) || are_of_size(2))
}

#[cfg(test)]
mod tests {
    use super::{DecimalMark::*, *};

    #[test]
    fn clear_numbers_read_the_same_in_every_locale() {
        let cases = [
            ("1,5", 1.5),
            ("1.5", 1.5),
            ("1 200", 1200.0),
            ("1\u{202f}200,5", 1200.5),
            ("1'200.50", 1200.5),
            ("$840", 840.0),
            ("$6.62 ", 6.62),
            ("840 €", 840.0),
            ("840,-", 840.0),
            ("CHF 12.50", 12.5),
            ("12,50 ZŁ", 12.5),
            ("840 Руб.", 840.0),
            ("R$ 1.234,56", 1234.56),
            ("1,234,567", 1234567.0),
            ("1,23,456.5", 123456.5),
            ("0,125", 0.125),
            ("1234.567", 1234.567),
            ("15%", 15.0),
            (".5", 0.5),
            ("5.", 5.0),
            ("-$3", -3.0),
            ("−3", -3.0),
            ("(3)", -3.0),
            ("3-", -3.0),
            ("1,5E-3", 0.0015),
            ("١٢٫٥", 12.5),
        ];
        for (text, value) in cases {
            let reading = Reading::of(text).unwrap_or_else(|| panic!("{text}"));
            assert_eq!(
                (reading.preferring(Point), reading.preferring(Comma)),
                (value, value),
                "{text}"
            );
        }
    }

    #[test]
    fn the_locale_decides_where_a_mark_could_mean_either() {
        let reading = Reading::of("1,200").unwrap();
        assert!(reading.is_ambiguous());
        assert_eq!(
            (reading.preferring(Point), reading.preferring(Comma)),
            (1200.0, 1.2)
        );
    }

    #[test]
    fn other_text_is_no_number() {
        for text in [
            "", "abc", "NaN", "inf", "5k", "5K€", "1.2.3", "1 2", "--1", "1-2", "12abc", "1e",
            "(1", "0x10",
        ] {
            assert_eq!(Reading::of(text), None, "{text}");
        }
    }
}
