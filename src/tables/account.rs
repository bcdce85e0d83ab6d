//! What became of a table's lines and columns.

use serde::{Deserialize, Serialize};

use super::{Treatment, table::Table};
use crate::{
    category::DateRange,
    text::{excerpt, listed},
};

/// How many headers a note names. More help with a wide table, and bury the sentence.
const HEADERS_IN_NOTE: usize = 20;

/// Every line under the header is either used or left out.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Account {
    pub lines_read: usize,
    pub lines_used: usize,
    pub left_out: Vec<LeftOut>,
    /// Such as "Qty (quantity)".
    pub columns_used: Vec<String>,
    pub columns_unused: Vec<String>,
    /// The status and type columns, and how each of their values was taken.
    pub kinds: Vec<Kind>,
    pub sales: Option<SalesFound>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct LeftOut {
    /// Such as "as a total".
    pub reason: String,
    pub lines: usize,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Kind {
    pub column: String,
    pub value: String,
    pub lines: usize,
    /// `None` until the user has said.
    pub treatment: Option<Treatment>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct SalesFound {
    pub stores: usize,
    pub products: usize,
    /// Net of returns.
    pub units: i64,
    pub range: DateRange,
    /// The file's own total of the units, if it has one.
    pub stated_units: Option<f64>,
    /// A few hundred stretches at most, in order.
    pub over_time: Vec<SalesRate>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct SalesRate {
    /// The stretch's first day, counted from 1970-01-01.
    pub day: i32,
    pub units_a_week: f64,
}

impl Table<'_> {
    /// Completes the account, once the reader has done.
    pub fn close_account(&mut self) -> Account {
        let mut account = std::mem::take(&mut self.account);
        account.lines_read = self.grid.len() - self.header - 1;
        account.lines_used = self.rows.len();
        for column in 0..self.grid.width(self.header) {
            if !self.has_role(column)
                && !self.also_used.contains(&column)
                && !self.title(column).is_empty()
            {
                account.columns_unused.push(excerpt(self.title(column)));
            }
        }
        if !account.columns_unused.is_empty() {
            let titles = listed(&account.columns_unused, HEADERS_IN_NOTE);
            self.notes.push(format!("Columns not used: {titles}."));
        }
        account
    }
}
