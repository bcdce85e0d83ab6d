//! Whether the cells of a column show that it says which lines are sales, where its header does not.

use std::collections::HashMap;

use super::kind_words::{KindHeader, Meaning, is_cancellation, is_means_of_payment, is_movement};
use crate::import::{Role, table::Table};

/// A column with more different values than this describes something else. More would admit
/// longer code lists, and ask about each entry.
pub(super) const MOST_VALUES: usize = 40;

/// One of the different values of a column.
pub(super) struct KindValue<'a> {
    pub text: &'a str,
    pub meaning: Option<Meaning>,
    /// Places in the table's rows.
    pub lines: Vec<usize>,
}

/// For a column under a vague or unknown header. It may hold unknown values too, which must be asked about.
pub(super) fn reads_as_status(
    table: &Table,
    column: usize,
    header: KindHeader,
    values: &[KindValue],
) -> bool {
    if !(2..=MOST_VALUES).contains(&values.len()) {
        return false;
    }
    is_mostly_status_words(values)
        || (has_plain_marks(values, header) && !describes_products(table, column, values.len()))
}

fn is_mostly_status_words(values: &[KindValue]) -> bool {
    let meanings = Vec::from_iter(values.iter().map(|value| stated_meaning(value.text)));
    let lines: usize = values.iter().map(|value| value.lines.len()).sum();
    let known = values
        .iter()
        .zip(&meanings)
        .filter(|(_, meaning)| meaning.is_some());
    let known_lines: usize = known.map(|(value, _)| value.lines.len()).sum();
    let has_others = meanings.contains(&Some(Meaning::Undone)) || count(values, is_movement) > 0;
    2 * known_lines > lines
        && meanings.contains(&Some(Meaning::Sale))
        && has_others
        && count(values, is_means_of_payment) == 0
}

/// Such marks are enough even where the word for a sale is unknown.
fn has_plain_marks(values: &[KindValue], header: KindHeader) -> bool {
    let movements_needed = if header == KindHeader::Vague { 1 } else { 2 };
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

fn count(values: &[KindValue], is_such: fn(&str) -> bool) -> usize {
    values.iter().filter(|value| is_such(value.text)).count()
}

/// A column's different values, in order of appearance. `None` if there are more than `most`.
pub(super) fn values_of<'a>(
    table: &Table<'a>,
    column: usize,
    most: usize,
) -> Option<Vec<KindValue<'a>>> {
    let mut values = Vec::new();
    let mut places = HashMap::new();
    for (line, text) in table.texts_in(column).enumerate() {
        let place = *places.entry(text).or_insert_with(|| {
            values.push(KindValue {
                text,
                meaning: None,
                lines: Vec::new(),
            });
            values.len() - 1
        });
        if values.len() > most {
            return None;
        }
        values[place].lines.push(line);
    }
    Some(values)
}

fn stated_meaning(text: &str) -> Option<Meaning> {
    let has_words = text.contains(char::is_alphabetic);
    KindHeader::Other.meaning(text).filter(|_| has_words)
}
