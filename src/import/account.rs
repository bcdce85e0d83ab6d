//! What became of a table's lines and columns.

use std::collections::HashSet;

use serde::{Deserialize, Serialize};

use super::{Treatment, table::Table};
use crate::{
    category::{DateRange, Sales, Span},
    text::{counted, excerpt, listed, measured},
};

/// How many headers a note names. More help with a wide table, and bury the sentence.
const HEADERS_IN_NOTE: usize = 20;
/// More columns without a role than this, such as periods, are named by the first and the last.
const FEW_COLUMNS: usize = 6;
/// The points of the chart of sales over time. More show more detail than a small chart has room for.
const MOST_STRETCHES: usize = 260;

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
    /// Whether that total equals `units`, or does so once the lines that were left out are added.
    pub agrees_with_total: bool,
    /// A few hundred stretches at most, in order.
    pub over_time: Vec<SalesRate>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct SalesRate {
    /// The stretch's first day, counted from 1970-01-01.
    pub day: i32,
    pub units_a_week: f64,
}

impl Account {
    pub(super) fn count_left_out(&mut self, reason: &str, lines: usize) {
        match self.left_out.iter_mut().find(|one| one.reason == reason) {
            Some(earlier) => earlier.lines += lines,
            None if lines > 0 => self.left_out.push(LeftOut {
                reason: reason.into(),
                lines,
            }),
            None => {}
        }
    }
}

impl Table<'_> {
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

    /// States what was found, and checks it against the file's own total.
    pub fn account_for(&mut self, sales: &Sales) {
        let units: i64 = sales.lines.iter().map(|line| i64::from(line.units)).sum();
        let is_near = |stated: f64, sum: f64| (stated - sum).abs() < 0.5;
        let is_sum = |stated| {
            is_near(stated, units as f64) || is_near(stated, units as f64 + self.units_left_out)
        };
        let agrees_with_total = self.stated_units.is_some_and(is_sum);
        if let Some(stated) = self.stated_units.filter(|_| !agrees_with_total) {
            self.notes.push(format!(
                "The file's own total is {}, but its lines come to {units}. Check that the export is whole.",
measured(stated, "unit"),
            ));
        }
        let covered = Span::around(&sales.periods);
        self.account.sales = Some(SalesFound {
            stores: sales.stores.len(),
            products: sales.products.len(),
            units,
            range: DateRange::of(covered),
            stated_units: self.stated_units,
            agrees_with_total,
            over_time: over_time(sales),
        });
    }
}

fn over_time(sales: &Sales) -> Vec<SalesRate> {
    let stretches = Vec::from_iter(
        sales
            .periods
            .chunks(sales.periods.len().div_ceil(MOST_STRETCHES)),
    );
    let mut units = vec![0.0; stretches.len()];
    for line in &sales.lines {
        let begun = stretches.partition_point(|stretch| stretch[0].first <= line.day);
        units[begun.saturating_sub(1)] += f64::from(line.units);
    }
    let rate = |(stretch, units): (&&[Span], f64)| {
        let days: i32 = stretch.iter().map(|period| period.days()).sum();
        SalesRate {
            day: stretch[0].first,
            units_a_week: 7.0 * units / f64::from(days.max(1)),
        }
    };
    stretches.iter().zip(units).map(rate).collect()
}
