//! What a grid of cells means: stores, sales, products or rules. See `docs/tables.md`.
//!
//! Reading goes from a grid of cells to a [`table`], and then to stores, sales, products or rules.
//! On the way, [`header`] finds where the table starts, [`columns`] gives its columns their roles, and
//! [`rows`] tells data from totals and remarks.

pub(crate) mod account;
mod choices;
mod codes;
mod columns;
mod contents;
pub(crate) mod dates;
mod durations;
mod filters;
mod header;
mod intervals;
mod lead_times;
mod names;
mod numbers;
mod periods;
pub(crate) mod products;
mod refusal;
mod roles;
mod rows;
pub(crate) mod rules;
pub(crate) mod sales;
pub(crate) mod stores;
mod table;
#[cfg(test)]
mod tests;
mod titles;
mod vocabulary;

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::error::Result;

pub(crate) use account::Account;
pub(crate) use choices::{Blanks, Choices, Column, Filter, Sign, Treatment, Trigger};
pub(crate) use dates::DateOrder;
pub(crate) use refusal::{Read, Refusal, Remedy};
pub(crate) use roles::Role;

/// The top of a table, and how it was understood.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Preview {
    pub sheets: Vec<String>,
    pub sheet: usize,
    pub headers: Vec<String>,
    pub rows: Vec<Vec<String>>,
    /// The roles that this kind of table has, and the column of each.
    pub columns: BTreeMap<Role, Option<usize>>,
    /// What was assumed, converted or passed over.
    pub notes: Vec<String>,
    pub account: Account,
    /// What the columns that could hold a product's code do hold, whichever of them was taken.
    pub codes: Vec<String>,
    /// Whether a table of rules leaves open when it reorders, and the user has not said.
    pub is_trigger_assumed: bool,
}

/// A reader's outcome. The preview is there even after an error, which a choice of column may mend.
#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct Import<T> {
    pub preview: Preview,
    pub content: Read<T>,
}

impl<T> Import<T> {
    /// Takes the content a step further, which may add to the notes.
    pub fn and_then<U>(mut self, next: impl FnOnce(T, &mut Vec<String>) -> Result<U>) -> Import<U> {
        Import {
            content: self
                .content
                .and_then(|content| Ok(next(content, &mut self.preview.notes)?)),
            preview: self.preview,
        }
    }
}
