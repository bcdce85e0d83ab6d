//! The names of the products and stores in a sales history.

use std::collections::HashMap;

use crate::{
    category::ONLY_PRODUCT,
    error::Result,
    tables::{Role, table::Table},
    text::excerpt,
};

/// The name of the one store of a table without that column.
const ONLY_STORE: &str = "Store";

/// Gives each name in the column of a role a number, in order of appearance.
pub(super) struct Labels<'a> {
    role: Role,
    /// The name for every row if there is no such column.
    only: &'static str,
    numbers: HashMap<&'a str, u32>,
    names: Vec<String>,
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
            numbers: HashMap::new(),
            names: Vec::new(),
        }
    }

    /// The number of a row's name. An empty cell is an error.
    pub fn number(&mut self, table: &Table<'a>, row: usize) -> Result<u32> {
        let name = match table.column(self.role) {
            None => self.only,
            Some(column) => match table.grid.cell(row, column).text {
                "" => return Err(table.refuse(row, column, &format!("the {}", self.role.words()))),
                text => text,
            },
        };
        Ok(*self.numbers.entry(name).or_insert_with(|| {
            self.names.push(name.into());
            self.names.len() as u32 - 1
        }))
    }

    /// The names, with a note if two look like one that was typed in two ways. Codes can differ so on purpose.
    pub fn finish(self, notes: &mut Vec<String>) -> Vec<String> {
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
