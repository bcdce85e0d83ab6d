//! Rules of the kind that most retailers use: so many weeks of recent sales in each place.

use serde::{Deserialize, Serialize};

use super::setup::ReplaySetup;
use crate::{
    calendar::{DAYS_A_WEEK, Day},
    category::{Layout, Sale},
    scenario::{Inputs, Levels, Policy, limits},
    simulate::StockRules,
};

// The grid. A finer one would flatter the rule a little more, and each point is a replay of every product.
const STORE_WEEKS: [f64; 6] = [1.0, 2.0, 3.0, 4.0, 6.0, 8.0];
const WAREHOUSE_WEEKS: [f64; 7] = [0.0, 1.0, 2.0, 3.0, 5.0, 8.0, 12.0];
pub(super) const HISTORY_WEEKS: [u32; 2] = [8, 26];

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct CoverRule {
    /// A store's base stock covers this many weeks of its sales, rounded up.
    pub store_weeks: f64,
    /// The warehouse's reorder point covers this many weeks of all sales.
    pub warehouse_weeks: f64,
    /// Sales are averaged over the last so many weeks.
    pub history_weeks: u32,
}

/// Units a week.
pub(super) struct RecentRates {
    history_weeks: u32,
    stores: Vec<f64>,
    total: f64,
}

impl RecentRates {
    /// From one product's lines before `day`, and no further back than its first sale.
    pub fn of(setup: &ReplaySetup, lines: &[Sale], day: Day, history_weeks: u32) -> Self {
        let ReplaySetup {
            layout,
            periods,
            places,
            shops,
            ..
        } = setup;
        let mut end = day;
        let mut first = day - 7 * history_weeks as Day;
        if *layout != Layout::OrderLines {
            // Whole periods only.
            let known = &periods[..periods.partition_point(|period| period.end <= day)];
            end = known.last().map_or(day, |period| period.end);
            first = end - 7 * history_weeks as Day;
            first = known
                .iter()
                .rfind(|period| period.first <= first)
                .map_or(first, |period| period.first);
        }
        let first_sale = lines
            .iter()
            .filter(|line| line.units > 0)
            .map(|line| line.day)
            .min();
        let first = first.max(first_sale.unwrap_or(first));
        let weeks = (f64::from(end - first) / DAYS_A_WEEK).max(1.0);
        let mut rates = Self {
            history_weeks,
            stores: vec![0.0; shops.len()],
            total: 0.0,
        };
        for line in lines.iter().filter(|line| (first..end).contains(&line.day)) {
            let rate = f64::from(line.units) / weeks;
            rates.total += rate;
            if let Some(of_store) = rates.stores.get_mut(places[line.store as usize] as usize) {
                *of_store += rate;
            }
        }
        rates
    }
}

impl CoverRule {
    pub(super) fn grid() -> Vec<Self> {
        let mut grid = Vec::new();
        for history_weeks in HISTORY_WEEKS {
            for store_weeks in STORE_WEEKS {
                let rule = |warehouse_weeks| Self {
                    store_weeks,
                    warehouse_weeks,
                    history_weeks,
                };
                grid.extend(WAREHOUSE_WEEKS.map(rule));
            }
        }
        grid
    }

    /// `rates` has an entry for each length of history. The order quantity is the plan's own.
    pub(super) fn applied(
        self,
        rates: &[RecentRates],
        inputs: &Inputs,
        order_quantity: u32,
    ) -> StockRules {
        let is_own = |rates: &&RecentRates| rates.history_weeks == self.history_weeks;
        let rates = rates.iter().find(is_own).unwrap_or(&rates[0]);
        // Adding up a rate may leave it a hair above a whole number.
        let units = |weeks: f64, rate: f64| (weeks * rate - 1e-9).ceil().max(0.0) as u32;
        let levels = |(row, &rate): (usize, &f64)| {
            let stock = units(self.store_weeks, rate).min(limits::BASE_STOCK);
            let pack = inputs.stores[row].case_pack;
            Levels::new(if stock == 0 { 0 } else { stock.max(pack) }, 0)
        };
        let stores = rates.stores.iter().enumerate().map(levels).collect();
        let reorder_point =
            units(self.warehouse_weeks, rates.total).min(limits::REORDER_POINT as u32);
        StockRules {
            policy: Policy::new(0.0, reorder_point as i32, stores),
            order_quantity,
        }
    }
}
