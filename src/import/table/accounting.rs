//! Keeping the account of a table: the rows that are left out, and the columns that are used.

use std::collections::HashSet;

use super::Table;
use crate::{
    import::account::{Account, Omission},
    text::{counted, excerpt, listed},
};

/// How many rows a note names. More are easier to check, and bury the sentence.
const ROWS_IN_NOTE: usize = 8;
/// How many headers a note names. More help with a wide table, and bury the sentence.
const HEADERS_IN_NOTE: usize = 20;
/// More columns without a role than this, such as periods, are named by the first and the last.
const FEW_COLUMNS: usize = 6;

impl Table<'_> {
    /// Takes the rows for which `is_out` holds from the data, and says why.
    pub fn leave_out(&mut self, why: Omission, is_out: impl Fn(&Self, usize) -> bool) {
        self.take_out(why, is_out);
    }

    /// The same, giving the rows that went.
    pub fn take_out(&mut self, why: Omission, is_out: impl Fn(&Self, usize) -> bool) -> Vec<usize> {
        let (out, kept): (Vec<usize>, _) = self.rows.iter().partition(|&&row| is_out(self, row));
        self.rows = kept;
        self.note_rows(why, &out);
        out
    }

    /// Says that these rows were passed over, and why.
    pub fn note_rows(&mut self, why: Omission, rows: &[usize]) {
        let number = |&row: &usize| self.grid.row_number(row).to_string();
        let mut numbers = Vec::from_iter(rows.iter().take(ROWS_IN_NOTE).map(number));
        numbers.resize(rows.len(), String::new());
        let numbers = listed(&numbers, ROWS_IN_NOTE);
        self.notes.push(match rows.len() {
            0 => return,
            1 => format!("Row {numbers} was passed over {why}."),
            _ => format!("Rows {numbers} were passed over {why}."),
        });
        let lines = rows.iter().filter(|&&row| row > self.header).count();
        self.account.count_left_out(why, lines);
    }

    /// Completes the account, once the reader has done.
    pub fn close_account(&mut self) -> Account {
        let mut account = std::mem::take(&mut self.account);
        let left_out: usize = account.left_out.iter().map(|one| one.lines).sum();
        account.lines_used = self.rows.len();
        account.lines_read = account.lines_used + left_out;
        for (role, column) in &self.columns {
            if let Some(column) = *column {
                let name = format!("{} ({})", self.short_name(column), role.words());
                account.columns_used.push(name);
            }
        }
        let mut others = Vec::new();
        let also_used = HashSet::<&usize>::from_iter(&self.also_used);
        for column in (0..self.grid.width(self.header)).filter(|&column| !self.has_role(column)) {
            if also_used.contains(&column) {
                others.push(self.short_name(column));
            } else if !self.title(column).is_empty() {
                account.columns_unused.push(self.short_name(column));
            }
        }
        if others.len() > FEW_COLUMNS {
            let last = &others[others.len() - 1];
            others = vec![format!(
                "{} from {} to {last}",
                counted(others.len(), "column"),
                others[0]
            )];
        }
        account.columns_used.extend(others);
        if !account.columns_unused.is_empty() {
            let titles = listed(&account.columns_unused, HEADERS_IN_NOTE);
            self.notes.push(format!("Columns not used: {titles}."));
        }
        account
    }

    fn short_name(&self, column: usize) -> String {
        match self.title(column) {
            "" => self.column_name(column),
            title => excerpt(title),
        }
    }
}
