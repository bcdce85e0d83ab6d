//! The names of the products and stores in a sales history.

use std::collections::HashMap;

use crate::{
    category::{ONLY_PRODUCT, bare_code},
    error::Result,
    import::{
        Role,
        parse::words::{name_key, normal_form},
        table::Table,
    },
    text::excerpt,
};

/// The name of the one store of a table without that column.
const ONLY_STORE: &str = "Store";

/// Gives each name in the column of a role a number, in order of appearance.
pub(super) struct Labels<'a> {
    role: Role,
    /// The name for every row if there is no such column.
    only: &'static str,
    /// By the cell's own text, so that a name is tidied only once.
    by_text: HashMap<&'a str, u32>,
    by_key: HashMap<String, u32>,
    names: Vec<String>,
    /// A note on the first two spellings that were taken as one.
    merged: Option<String>,
}

impl<'a> Labels<'a> {
    pub fn of_products() -> Self {
        Self::new(Role::Product, ONLY_PRODUCT)
    }

    pub fn of_stores() -> Self {
        Self::new(Role::Store, ONLY_STORE)
    }

    fn new(role: Role, only: &'static str) -> Self {
        Self {
            role,
            only,
            by_text: HashMap::new(),
            by_key: HashMap::new(),
            names: Vec::new(),
            merged: None,
        }
    }

    /// The number of a row's name. A cell that is empty or holds no real name is an error.
    pub fn number(&mut self, table: &Table<'a>, row: usize) -> Result<u32> {
        let Some(column) = table.column(self.role) else {
            return Ok(self.number_of(self.only));
        };
        let cell = table.grid.cell(row, column);
        if let Some(&known) = self.by_text.get(cell.text) {
            return Ok(known);
        }
        if cell.text.is_empty() || cell.fault().is_some() {
            let allowed = match cell.fault() {
                Some(_) => format!(
                    "the {}, not an error or a formula without a result",
                    self.role.words()
                ),
                None => format!("the {}", self.role.words()),
            };
            return Err(table.refuse(row, column, &allowed));
        }
        if is_rounded_code(cell.text) {
            let allowed = "a whole code. A spreadsheet has rounded it, which can make several codes into one: \
                export the file again, with that column as text";
            return Err(table.refuse(row, column, allowed));
        }
        Ok(self.number_of(cell.text))
    }

    pub fn number_of(&mut self, text: &'a str) -> u32 {
        if let Some(&known) = self.by_text.get(text) {
            return known;
        }
        let is_store = self.role == Role::Store;
        let name = if is_store { text } else { bare_code(text) };
        // Codes can differ in case on purpose.
        let key = if is_store {
            name_key(name)
        } else {
            normal_form(name)
        };
        let number = *self.by_key.entry(key).or_insert_with(|| {
            self.names.push(name.into());
            self.names.len() as u32 - 1
        });
        let first = &self.names[number as usize];
        if first != name && self.merged.is_none() {
            self.merged = Some(format!(
                "“{}” and “{}” look alike, and names that differ only in this way were counted as one.",
                excerpt(first),
                excerpt(name),
            ));
        }
        self.by_text.insert(text, number);
        number
    }

    /// The names, with a note if two look like one that was typed in two ways.
    pub fn finish(self, notes: &mut Vec<String>) -> Vec<String> {
        notes.extend(self.merged);
        let mut seen = HashMap::new();
        for name in &self.names {
            let lower = name.to_lowercase();
            let letters = String::from_iter(lower.chars().filter(|c| c.is_alphanumeric()));
            if let Some(earlier) = seen.insert(letters, name) {
                notes.push(format!(
                    "“{}” and “{}” look alike, but were counted apart.",
                    excerpt(earlier),
                    excerpt(name)
                ));
                break;
            }
        }
        self.names
    }
}

/// Such as "4.01299E+12".
fn is_rounded_code(text: &str) -> bool {
    let Some((digits, exponent)) = text.split_once("E+") else {
        return false;
    };
    let is_long = exponent
        .parse::<usize>()
        .is_ok_and(|places| places >= digits.len());
    is_long
        && digits
            .replace(',', ".")
            .parse::<f64>()
            .is_ok_and(|number| number < 10.0)
}

pub(super) fn note_missing_labels(table: &mut Table) {
    for role in [Role::Store, Role::Product] {
        if table.column(role).is_none() {
            table.notes.push(format!(
                "No column was taken as the {0}, so all sales count for one {0}.",
                role.words()
            ));
        }
    }
}
