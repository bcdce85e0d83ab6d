//! The column of the product's code is the one that matches the other file.

use std::collections::HashSet;

use super::Table;
use crate::{
    category::loose,
    import::{Role, parse::words::has_any, roles::Header},
};

/// The rows that are searched for codes, and the codes that are kept. More find rarer products, and take longer.
const SEARCHED_ROWS: usize = 30_000;
const MOST_CODES: usize = 20_000;
/// The columns that are tried. More reach further into a wide export, and take longer.
const MOST_COLUMNS: usize = 12;
/// Shorter numbers under a header that does not name a product match codes by chance.
const SHORTEST_UNNAMED_NUMBER: usize = 5;

const CODE_WORDS: &str = "sku barcode ean* gtin upc mpn handle part";
const CODE_HEADERS: &str = "id no nr code number key ref nummer codigo codice kod systemid";

/// A column that could hold the code, with its distinct values.
struct Codes<'a> {
    column: usize,
    is_named: bool,
    values: Vec<&'a str>,
}

impl<'a> Table<'a> {
    /// Fills `codes`, and moves the product's role to a column that matches the other file far better.
    /// True if the other file speaks for the column that has the role now.
    pub fn match_codes(&mut self, headers: &[Header]) -> bool {
        let columns = self.possible_codes(headers);
        let share = MOST_CODES / columns.len().max(1);
        let values = columns
            .iter()
            .flat_map(|codes| codes.values.iter().take(share));
        self.codes = values.map(|&code| code.into()).collect();
        let others = &self.choices.other_codes;
        if others.is_empty() || self.choices.column_for(Role::Product).is_some() {
            return false;
        }
        let others = HashSet::from_iter(others.iter().map(|code| loose(code)));
        let present = self.column(Role::Product);
        let mut present_matches = 0;
        let mut best = None;
        let mut best_matches = 0;
        for codes in &columns {
            let matches = codes.matches(&others);
            if present == Some(codes.column) {
                present_matches = matches;
            } else if !self.has_role(codes.column) && matches > best_matches {
                best = Some(codes.column);
                best_matches = matches;
            }
        }
        if best_matches > 2 * present_matches {
            self.columns.insert(Role::Product, best);
            return true;
        }
        present_matches > 2 * best_matches
    }

    /// Those with a header for a code or a name, or any without a role if no header names the product.
    fn possible_codes(&self, headers: &[Header]) -> Vec<Codes<'a>> {
        let labels = [Role::Product, Role::ProductName];
        let lacks_header = headers
            .iter()
            .all(|header| Role::Product.fit(header).is_none());
        let possible = headers.iter().enumerate().filter_map(|(column, header)| {
            let is_label = labels.iter().any(|&role| self.column(role) == Some(column));
            let is_named = is_label
                || labels.iter().any(|role| role.fit(header).is_some())
                || has_any(header.words(), CODE_WORDS);
            let is_key = CODE_HEADERS.split(' ').any(|name| name == header.whole);
            let is_free = is_label || !self.has_role(column);
            let is_wordy = header.whole.contains(char::is_alphabetic);
            (is_free && (is_named || is_key || (lacks_header && is_wordy)))
                .then_some((column, is_named))
        });
        let mut possible = Vec::from_iter(possible);
        possible.sort_by_key(|&(_, is_named)| !is_named);
        let with_values = |(column, is_named)| Codes {
            column,
            is_named,
            values: self.distinct_values(column),
        };
        possible
            .into_iter()
            .take(MOST_COLUMNS)
            .map(with_values)
            .collect()
    }

    fn distinct_values(&self, column: usize) -> Vec<&'a str> {
        let mut seen = HashSet::new();
        let rows = self.spread_rows(SEARCHED_ROWS);
        let texts = rows.map(|row| self.grid.cell(row, column).text);
        texts
            .filter(|&text| !text.is_empty() && seen.insert(text))
            .collect()
    }
}

impl Codes<'_> {
    fn matches(&self, others: &HashSet<String>) -> usize {
        let is_telling = |code: &str| {
            self.is_named
                || code.len() >= SHORTEST_UNNAMED_NUMBER
                || code.contains(char::is_alphabetic)
        };
        let is_match = |code: &&&str| is_telling(code) && others.contains(&loose(code));
        self.values.iter().filter(is_match).count()
    }
}
