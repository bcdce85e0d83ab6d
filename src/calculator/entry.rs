//! Between a field's text and its value. Shares are typed and shown in percent.

use crate::{
    scenario::Rule,
    text::{
        excerpt,
        number::{DecimalMark, Reading, plain, round_to},
    },
};

/// The value of a typed text, or the rest of a sentence that says what is wrong with it.
pub(crate) fn read(text: &str, rule: Rule, mark: DecimalMark) -> Result<f64, String> {
    let value = Reading::of(text).map(|reading| reading.preferring(mark));
    let value = if rule == Rule::Share {
        value.map(|percent| round_to(percent / 100.0, 15))
    } else {
        value
    };
    value.filter(|&value| rule.allows(value)).ok_or_else(|| {
        let found = if text.trim().is_empty() {
            "empty".into()
        } else {
            format!("“{}”", excerpt(text.trim()))
        };
        let allowed = if rule == Rule::Share {
            "a percentage from 0 to 100".into()
        } else {
            rule.describe()
        };
        format!("is {found}, but must be {allowed}.")
    })
}

/// A text that [`read`] takes back to the value, to the digits that matter to a person.
pub(crate) fn show(value: f64, rule: Rule, mark: DecimalMark) -> String {
    let value = if rule == Rule::Share {
        value * 100.0
    } else {
        value
    };
    let is_short = round_to(value, 10) == round_to(value, 14) || value.abs() >= 1e4;
    plain(round_to(value, if is_short { 13 } else { 5 })).replace('.', &mark.symbol().to_string())
}

/// How a text such as `1,200` was read, if it could have meant something else.
pub(crate) fn clarify(text: &str, mark: DecimalMark) -> Option<String> {
    let reading = Reading::of(text).filter(|reading| reading.is_ambiguous())?;
    Some(format!(
        "Read as {}",
        show(reading.preferring(mark), Rule::Amount, mark)
    ))
}

/// Reads percentages separated by spaces or semicolons, or by commas where those cannot be decimal marks.
pub(crate) fn read_list(text: &str, mark: DecimalMark) -> Result<Vec<f64>, String> {
    let words = text
        .split([' ', ';', '%', '\u{a0}'])
        .map(|word| word.trim_matches(','));
    let is_decimal = |word: &str| mark == DecimalMark::Comma && word.matches(',').count() == 1;
    let items = words.flat_map(|word| word.split(if is_decimal(word) { ' ' } else { ',' }));
    items
        .filter(|item| !item.is_empty())
        .map(|item| read(item, Rule::Share, mark).map_err(|why| format!("has a value that {why}")))
        .collect()
}

pub(crate) fn show_list(shares: &[f64], mark: DecimalMark) -> String {
    Vec::from_iter(shares.iter().map(|&share| show(share, Rule::Share, mark))).join("; ")
}
