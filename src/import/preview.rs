//! What a reader gives back: the content, and how the table was understood.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::{Account, Read, Role};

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
    pub fn map<U>(self, change: impl FnOnce(T) -> U) -> Import<U> {
        Import {
            preview: self.preview,
            content: self.content.map(change),
        }
    }
}
