//! What the text of a header says: its words, and the units that it names.

use crate::{
    import::parse::{
        durations::Duration,
        words::{has_any, plain_words},
    },
    text::number::is_currency,
};

/// How much of a header is read. More would find a unit at the end of a longer one, and slow down a table of prose.
const HEADER_CHARACTERS: usize = 200;

/// A header, reduced to what identifies it.
pub(crate) struct Header {
    words: Vec<String>,
    /// The words outside brackets, without units and currencies.
    pub core: Vec<String>,
    pub whole: String,
    /// The core as one word.
    pub bare: String,
    /// The time that it names, as in "Lead time (days)", "Monthly demand" or "Units sold (52 weeks)".
    pub time: Option<Duration>,
    pub is_money: bool,
    pub is_percent: bool,
}

impl Header {
    pub fn of(text: &str) -> Self {
        let text = String::from_iter(text.chars().take(HEADER_CHARACTERS));
        let words = plain_words(&text);
        let is_unit = |at: usize, word: &str| {
            Duration::of_word(word).is_some()
                || is_currency(word)
                || matches!(word, "per" | "in" | "avg" | "average" | "mean")
                || (at > 0 && matches!(word, "unit" | "units"))
        };
        let outside = plain_words(text.split(['(', '[']).next().unwrap_or_default());
        // In "Order Lines/Product" the start only says where the field comes from.
        let has_path = matches!(&outside[..], [_, second, _, ..] if second == "lines");
        let kept = outside
            .into_iter()
            .skip(if has_path { 2 } else { 0 })
            .enumerate();
        let kept = kept.filter(|(at, word)| !is_unit(*at, word));
        let core = Vec::from_iter(kept.map(|(_, word)| word));
        // Shorter names of currencies, such as "ft", are also other words.
        let names_currency = words.iter().any(|word| word.len() > 2 && is_currency(word));
        Self {
            whole: words.concat(),
            bare: core.concat(),
            time: Duration::in_header(&words),
            is_money: names_currency
                || text.contains(['$', '€', '£', '¥'])
                || has_any(&words, "revenue turnover dollars euro euros umsatz omzet"),
            is_percent: text.contains('%') || has_any(&words, "percent* pct prozent procent"),
            core,
            words,
        }
    }

    /// In lower case and without accents.
    pub fn words(&self) -> &[String] {
        &self.words
    }
}
