//! What each product sold, and for how long it could be bought, step by step.

use super::steps::{Opening, Steps};
use crate::category::{
    Layout, Sale, StockOut,
    lifetime::{Calendar, Lifetime},
    pooling::{StoreSales, ratio},
};

/// Less than this many weeks on sale is what rounding leaves of none.
const NO_TIME: f64 = 1e-9;

/// The part of a history that is used. Each product's lines are sorted by store and day.
pub(in crate::category) struct Past<'a> {
    pub layout: Layout,
    pub calendar: &'a Calendar,
    pub products: &'a [Lifetime],
    pub stores: &'a [Lifetime],
    pub lines: &'a [&'a [Sale]],
    /// Sorted, and only within the lifetimes.
    pub stock_outs: &'a [StockOut],
    /// The plain average of each product in each store.
    pub rates: &'a [Vec<f64>],
    /// The variance of a count of units over its mean.
    pub clumping: f64,
}

pub(super) struct SteppedHistory<'a> {
    pub past: &'a Past<'a>,
    pub steps: Steps<'a>,
    store_openings: Vec<Opening>,
}

/// One product in all stores together, step by step.
pub(super) struct ProductSeries {
    /// Net of returns.
    pub units: Vec<f64>,
    /// The time on sale, in which each store counts by its share of the product.
    pub weeks: Vec<f64>,
    observations: Vec<Observation>,
    /// By store. Empty if the observations state all the time on sale.
    openings: Vec<Opening>,
}

/// A line of the table. Time out of stock has negative weeks.
struct Observation {
    store: usize,
    step: usize,
    units: f64,
    weeks: f64,
}

impl<'a> SteppedHistory<'a> {
    pub fn new(past: &'a Past<'a>) -> Self {
        let steps = Steps::new(past.calendar, past.layout);
        let openings = past.stores.iter().map(|life| steps.opening(life.start));
        Self {
            past,
            store_openings: openings.collect(),
            steps,
        }
    }

    /// The series of at most `most` of the products that have sold, evenly spread over the list.
    pub fn sample(&self, most: usize) -> Vec<ProductSeries> {
        let has_sold = |product: &usize| self.past.rates[*product].iter().any(|&rate| rate > 0.0);
        let sold = Vec::from_iter((0..self.past.rates.len()).filter(has_sold));
        let count = sold.len().min(most);
        let place = |at: usize| (at as u64 * sold.len() as u64 / count as u64) as usize;
        (0..count).map(|at| self.series(sold[place(at)])).collect()
    }

    pub fn series(&self, product: usize) -> ProductSeries {
        let shares = shares(&self.past.rates[product]);
        let mut series = ProductSeries {
            units: vec![0.0; self.steps.count()],
            weeks: vec![0.0; self.steps.count()],
            observations: self.observations(product),
            openings: self.openings(product),
        };
        let mut opened = vec![0.0; self.steps.count()];
        for (opening, share) in series.openings.iter().zip(&shares) {
            series.weeks[opening.step] += share * opening.weeks;
            opened[opening.step] += share;
        }
        let mut open = 0.0;
        for (step, weeks) in series.weeks.iter_mut().enumerate() {
            *weeks += open * self.steps.covered[step];
            open += opened[step];
        }
        for observation in &series.observations {
            series.units[observation.step] += observation.units;
            series.weeks[observation.step] += shares[observation.store] * observation.weeks;
        }
        for weeks in series.weeks.iter_mut().filter(|weeks| **weeks < NO_TIME) {
            *weeks = 0.0;
        }
        series
    }

    /// A product in each store, where each step's units and time on sale count by their weights.
    pub fn cells(
        &self,
        series: &ProductSeries,
        unit_weights: &[f64],
        time_weights: &[f64],
    ) -> Vec<StoreSales> {
        let mut from_step = vec![0.0; self.steps.count() + 1];
        for step in (0..self.steps.count()).rev() {
            from_step[step] = from_step[step + 1] + time_weights[step] * self.steps.covered[step];
        }
        let mut cells = vec![StoreSales::default(); self.store_openings.len()];
        for (cell, opening) in cells.iter_mut().zip(&series.openings) {
            cell.weeks = time_weights[opening.step] * opening.weeks + from_step[opening.step + 1];
        }
        for observation in &series.observations {
            cells[observation.store].units += unit_weights[observation.step] * observation.units;
            cells[observation.store].weeks += time_weights[observation.step] * observation.weeks;
        }
        cells
    }

    fn openings(&self, product: usize) -> Vec<Opening> {
        if self.past.layout == Layout::TotalsWithZeros {
            return Vec::new();
        }
        let launch = self.steps.opening(self.past.products[product].start);
        let later = |store: &Opening| {
            if store.day > launch.day {
                *store
            } else {
                launch
            }
        };
        self.store_openings.iter().map(later).collect()
    }

    fn observations(&self, product: usize) -> Vec<Observation> {
        let is_stated = self.past.layout == Layout::TotalsWithZeros;
        let weeks_of = |day| f64::from(self.steps.span_of(day).days()) / 7.0;
        let days = self.past.lines[product].chunk_by(|a, b| a.store == b.store && a.day == b.day);
        let sold = days.map(|lines| Observation {
            store: lines[0].store as usize,
            step: self.steps.of(lines[0].day),
            units: lines.iter().map(|line| f64::from(line.units)).sum(),
            weeks: if is_stated {
                weeks_of(lines[0].day)
            } else {
                0.0
            },
        });
        let missed = StockOut::of_product(self.past.stock_outs, product)
            .iter()
            .map(|out| Observation {
                store: out.store as usize,
                step: self.steps.of(out.day),
                units: 0.0,
                weeks: -weeks_of(out.day),
            });
        sold.chain(missed).collect()
    }
}

/// Each rate over the sum of all, or zeros.
pub(super) fn shares(rates: &[f64]) -> Vec<f64> {
    let total = rates.iter().sum();
    rates.iter().map(|&rate| ratio(rate, total)).collect()
}
