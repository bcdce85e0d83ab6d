//! Whether the cells of a column show that it says which lines are sales, where its header does not.

use std::collections::HashMap;

use super::vocabulary::{Heading, Meaning, is_cancellation, is_means_of_payment, is_movement};
use crate::import::{Role, table::Table};

/// A column with more different values than this describes something else. More would admit
/// longer code lists, and ask about each entry.
pub(super) const MOST_VALUES: usize = 40;

/// One of the different values of a column.
struct Tally<'a> {
    text: &'a str,
    lines: usize,
}

/// For a column under a vague or unknown header. It may hold unknown values too, which must be asked about.
pub(super) fn reads_as_status(table: &Table, column: usize, heading: Heading) -> bool {
    let Some(values) = tally(table, column).filter(|values| values.len() > 1) else {
        return false;
    };
    is_mostly_status_words(&values)
        || (has_plain_marks(&values, heading) && !describes_products(table, column, values.len()))
}

fn is_mostly_status_words(values: &[Tally]) -> bool {
    let meanings = Vec::from_iter(values.iter().map(|value| stated_meaning(value.text)));
    let lines: usize = values.iter().map(|value| value.lines).sum();
    let known = values
        .iter()
        .zip(&meanings)
        .filter(|(_, meaning)| meaning.is_some());
    let known_lines: usize = known.map(|(value, _)| value.lines).sum();
    let has_others = meanings.contains(&Some(Meaning::Undone)) || count(values, is_movement) > 0;
    2 * known_lines > lines
        && meanings.contains(&Some(Meaning::Sale))
        && has_others
        && count(values, is_means_of_payment) == 0
}

/// Such marks are enough even where the word for a sale is unknown.
fn has_plain_marks(values: &[Tally], heading: Heading) -> bool {
    let movements_needed = if heading == Heading::Vague { 1 } else { 2 };
    let has_movements =
        count(values, is_movement) >= movements_needed && count(values, is_means_of_payment) == 0;
    has_movements || count(values, is_cancellation) > 0
}

/// Whether each product has one value, as with a name or a group, and not just because it has one line.
fn describes_products(table: &Table, column: usize, values: usize) -> bool {
    let Some(product_column) = table.column(Role::Product) else {
        return false;
    };
    let mut value_of = HashMap::new();
    let mut lines = table.texts_in(product_column).zip(table.texts_in(column));
    let has_one_each =
        lines.all(|(product, text)| *value_of.entry(product).or_insert(text) == text);
    let products = value_of.len();
    has_one_each && (products == values || table.rows.len() >= 2 * products)
}

fn count(values: &[Tally], is_such: fn(&str) -> bool) -> usize {
    values.iter().filter(|value| is_such(value.text)).count()
}

/// `None` if there are too many values for a status.
fn tally<'a>(table: &Table<'a>, column: usize) -> Option<Vec<Tally<'a>>> {
    let mut values: Vec<Tally> = Vec::new();
    for text in table.texts_in(column) {
        if let Some(value) = values.iter_mut().find(|value| value.text == text) {
            value.lines += 1;
        } else if values.len() < MOST_VALUES {
            values.push(Tally { text, lines: 1 });
        } else {
            return None;
        }
    }
    Some(values)
}

fn stated_meaning(text: &str) -> Option<Meaning> {
    let has_words = text.contains(char::is_alphabetic);
    Heading::Other.meaning(text).filter(|_| has_words)
}
