//! When two texts are one name.

use unicode_normalization::{UnicodeNormalization, char::is_combining_mark};

/// The same for texts that differ only in Unicode form or in their spaces.
pub(crate) fn normal_form(text: &str) -> String {
    let normal: String = text.nfkc().collect();
    Vec::from_iter(normal.split_whitespace()).join(" ")
}

/// The same for texts that differ only in that way or in case.
pub(crate) fn name_key(text: &str) -> String {
    // By way of capitals, so that "Straße" meets "STRASSE".
    normal_form(text).to_uppercase().to_lowercase()
}

/// Lower-case words without accents, split at punctuation and inside `camelCase`.
pub(crate) fn plain_words(text: &str) -> Vec<String> {
    let mut spaced = String::new();
    let mut follows_lower = false;
    for c in text.nfkd().filter(|&c| !is_combining_mark(c)) {
        if !c.is_alphanumeric() || (follows_lower && c.is_uppercase()) {
            spaced.push(' ');
        }
        spaced.extend(c.to_lowercase().filter(|c| c.is_alphanumeric()));
        follows_lower = c.is_lowercase();
    }
    spaced.split_whitespace().map(Into::into).collect()
}

/// Whether any of the words is in `list`, which has spaces between its entries. An entry that ends
/// in `*` stands for every word that starts so.
pub(crate) fn has_any(words: &[String], list: &str) -> bool {
    let is_entry = |word: &String, entry: &str| match entry.strip_suffix('*') {
        Some(stem) => word.starts_with(stem),
        None => word == entry,
    };
    list.split_whitespace()
        .any(|entry| words.iter().any(|word| is_entry(word, entry)))
}

pub(crate) fn same_name(a: &str, b: &str) -> bool {
    a.trim().to_lowercase() == b.trim().to_lowercase()
}
