//! A sales history, whatever file it came from.

use serde::{Deserialize, Serialize};

use crate::{calendar::Day, error::Error};

/// A sale, a return, or a period's total. Products and stores are indices into the names of [`Sales`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Sale {
    pub product: u32,
    pub store: u32,
    pub day: Day,
    pub units: i32,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Layout {
    OrderLines,
    /// A line for each period with sales.
    Totals,
    /// A line for each period in which the product was on sale.
    TotalsWithZeros,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Sales {
    pub products: Vec<String>,
    pub stores: Vec<String>,
    #[serde(with = "super::packed_lines")]
    pub lines: Vec<Sale>,
    /// The time that the table covers, in order. Never empty.
    pub periods: Vec<Span>,
    pub layout: Layout,
    pub unusable: Vec<Unusable>,
    /// Each once, in any order. Only a forecast leaves this time out.
    pub stock_outs: Vec<StockOut>,
}

/// A day, or in a table of totals a period, in which a store had none of a product and sold none.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub(crate) struct StockOut {
    pub product: u32,
    pub store: u32,
    pub day: Day,
}

impl StockOut {
    pub(super) fn of_product(sorted: &[Self], product: usize) -> &[Self] {
        let before =
            |product: usize| sorted.partition_point(|out| (out.product as usize) < product);
        &sorted[before(product)..before(product + 1)]
    }
}

/// A product whose lines were all left out, as when it is sold by the metre.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Unusable {
    pub product: String,
    pub reason: Error,
}

/// Days in a row.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) struct Span {
    pub first: Day,
    /// The day after the last.
    pub end: Day,
}

impl Span {
    /// From the first day of these periods to the last. There must be one.
    pub fn around(periods: &[Self]) -> Self {
        Self {
            first: periods[0].first,
            end: periods[periods.len() - 1].end,
        }
    }

    pub fn days(self) -> Day {
        self.end - self.first
    }

    pub fn contains(self, day: Day) -> bool {
        (self.first..self.end).contains(&day)
    }

    /// Its weeks from the first day on, of which the last may be short.
    pub fn weeks(self) -> Vec<Self> {
        let week = |first: Day| Self {
            first,
            end: self.end.min(first + 7),
        };
        (self.first..self.end).step_by(7).map(week).collect()
    }
}
