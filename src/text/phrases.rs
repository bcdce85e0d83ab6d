//! Counts and lists in a sentence.

use super::number::plain;

/// The words that agree with a count, such as "is" or "are".
pub(crate) fn agreeing<'a>(count: usize, singular: &'a str, plural: &'a str) -> &'a str {
    if count == 1 { singular } else { plural }
}

/// A count with its noun: "1 store", "3 stores".
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", agreeing(count, "", "s"))
}

/// An amount with its unit: "1 day", "1.5 days".
pub(crate) fn measured(amount: f64, unit: &str) -> String {
    let ending = if amount.abs() == 1.0 { "" } else { "s" };
    format!("{} {unit}{ending}", plain(amount))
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_one_is_singular() {
        assert_eq!(
            [0, 1, 21].map(|count| counted(count, "row")),
            ["0 rows", "1 row", "21 rows"]
        );
        assert_eq!(
            [0, 1, 2].map(|count| agreeing(count, "is", "are")),
            ["are", "is", "are"]
        );
        assert_eq!(
            [-1.0, 0.5, 1.0, 1.5].map(|amount| measured(amount, "day")),
            ["-1 day", "0.5 days", "1 day", "1.5 days"]
        );
    }
}
