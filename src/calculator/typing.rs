//! Between a field's text and its value. Shares are typed and shown in percent.

use serde::{Deserialize, Serialize};

use crate::{
    scenario::Rule,
    text::{
        excerpt,
        number::{DecimalMark, Reading, plain, round_to},
    },
};

/// The value of a typed text, or the rest of a sentence that says what is wrong with it.
pub(crate) fn read(text: &str, rule: Rule, mark: DecimalMark) -> Result<f64, String> {
    if rule == Rule::Share {
        read_percent(text, rule, mark)
    } else if percentage(text, mark).is_some() {
        Err(refusal(
            text,
            "a number in the unit shown, not a percentage. Type the amount itself",
        ))
    } else {
        read_number(text, rule, mark)
    }
}

/// As [`read`], for a field whose unit is percent.
pub(crate) fn read_percent(text: &str, rule: Rule, mark: DecimalMark) -> Result<f64, String> {
    if Reading::of(text).is_some_and(|reading| reading.has_currency) {
        return Err(refusal(text, "a percentage, not an amount of money"));
    }
    read_number(text, rule, mark)
}

/// The share that a text with a percent sign stands for.
pub(crate) fn percentage(text: &str, mark: DecimalMark) -> Option<f64> {
    let reading = Reading::of(text).filter(|reading| reading.percent)?;
    Some(reading.preferring(mark) / 100.0)
}

pub(crate) fn refusal(text: &str, allowed: &str) -> String {
    match text.trim() {
        "" => format!("is empty, but must be {allowed}."),
        text => format!("is “{}”, but must be {allowed}.", excerpt(text)),
    }
}

fn read_number(text: &str, rule: Rule, mark: DecimalMark) -> Result<f64, String> {
    let value = Reading::of(text).map(|reading| reading.preferring(mark));
    let value = if rule == Rule::Share {
        let share = value.map(|percent| percent / 100.0);
        share
            .or_else(|| proportion(text))
            .map(|share| round_to(share, 15))
    } else {
        value
    };
    let allowed = value.filter(|&value| rule.allows(value));
    allowed.ok_or_else(|| match rule {
        Rule::Share => refusal(text, "a percentage from 0 to 100"),
        _ => refusal(text, &rule.describe()),
    })
}

/// The share that a text such as "3 in 10" stands for.
fn proportion(text: &str) -> Option<f64> {
    let (part, whole) = text.split_once(" in ")?;
    let count = |digits: &str| digits.trim().parse::<u32>().ok().map(f64::from);
    Some(count(part)? / count(whole).filter(|&whole| whole > 0.0)?)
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
    let other_mark = match mark {
        DecimalMark::Point => DecimalMark::Comma,
        DecimalMark::Comma => DecimalMark::Point,
    };
    let under = |taken| show(reading.preferring(taken), Rule::Amount, mark);
    Some(format!(
        "Read as {}, not {}",
        under(mark),
        under(other_mark)
    ))
}

/// How a list was read, if a comma in it could be a decimal mark or a separator.
pub(crate) fn clarify_list(text: &str, mark: DecimalMark) -> Option<String> {
    let mut after_commas = text.split(',').skip(1);
    let is_in_doubt = after_commas.any(|rest| rest.starts_with(char::is_numeric));
    let shares = read_list(text, mark).ok().filter(|_| is_in_doubt)?;
    Some(format!("Read as {}", show_list(&shares, mark)))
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

/// A field's text, kept as it was typed.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct TypedText {
    pub text: String,
    /// Why the text gave no value. The field then keeps its previous one.
    pub refusal: Option<String>,
}

pub(crate) fn read_above_zero(text: &str, mark: DecimalMark) -> Result<f64, String> {
    match read(text, Rule::Amount, mark) {
        Ok(value) if value > 0.0 => Ok(value),
        Err(why) if !text.trim().is_empty() => Err(why),
        _ => Err(refusal(text, "a number above 0")),
    }
}
