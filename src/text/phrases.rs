//! Counts and lists in a sentence.

/// A count with its noun: "1 store", "3 stores".
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// "a, b and 3 more"
pub(crate) fn listed(items: &[String], most: usize) -> String {
    let first = items[..items.len().min(most)].join(", ");
    if items.len() > most {
        format!("{first} and {} more", items.len() - most)
    } else {
        first
    }
}

/// The first few of a user's names, each cut short.
pub(crate) fn some_names(names: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    /// More are easier to check, and bury the sentence.
    const MOST_NAMES: usize = 10;
    let excerpts = names.into_iter().map(|name| super::excerpt(name.as_ref()));
    listed(&Vec::from_iter(excerpts), MOST_NAMES)
}
