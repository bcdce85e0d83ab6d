//! Counts and lists in a sentence.

/// A count with its noun: "1 store", "3 stores".
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// "a, b and 3 more"
#[cfg(feature = "app")]
pub(crate) fn listed(items: &[String], most: usize) -> String {
    let first = items[..items.len().min(most)].join(", ");
    if items.len() > most {
        format!("{first} and {} more", items.len() - most)
    } else {
        first
    }
}
