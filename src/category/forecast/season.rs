//! A season that all products share.

use std::ops::Range;

use super::{
    backtest::size_weight,
    record::{ProductSeries, SteppedHistory},
};
use crate::category::pooling::ratio;

/// Levels and the chain's ups and downs settle within a few rounds; more only cost time.
const FITTING_ROUNDS: usize = 5;
/// What each neighbouring week lends to a week, as holidays move a little. More would blunt a peak.
const NEIGHBOUR_SHARE: f64 = 0.1;
/// With fewer sales than this in a week of the year, the season is smoothed further, and loses detail with its noise.
const TELLING_SALES: f64 = 200.0;
const MOST_SMOOTHINGS: usize = 12;
/// Keeps a dead week above 0, so that one sale in it is not taken for a boom.
const LEAST_FACTOR: f64 = 0.05;

/// How a step of the year sells against an ordinary one.
#[derive(Clone)]
pub(super) struct Season {
    factors: Vec<f64>,
}

/// All products in one step.
#[derive(Clone, Copy, Default)]
struct Total {
    sold: f64,
    expected: f64,
}

impl Season {
    pub fn flat() -> Self {
        Self { factors: vec![1.0] }
    }

    /// From the steps before `origin`, if they make more than a year.
    pub fn learn(record: &SteppedHistory, sample: &[ProductSeries], origin: usize) -> Option<Self> {
        let year = record.steps.a_year();
        if origin <= year {
            return None;
        }
        let totals = totals(sample, origin);
        let mut slots = vec![Total::default(); year];
        for (step, total) in totals.iter().enumerate() {
            // Against the year around it, so that growth is not taken for a season.
            let first = step.saturating_sub(year / 2).min(origin - year);
            slots[step % year].sold += total.sold;
            slots[step % year].expected +=
                total.expected * mean_index(&totals[first..first + year]);
        }
        let units: f64 = sample
            .iter()
            .flat_map(|series| &series.units[..origin])
            .sum();
        let sales_a_slot = units / record.past.clumping / year as f64;
        let smoothings = (ratio(TELLING_SALES, sales_a_slot) as usize).min(MOST_SMOOTHINGS);
        let per_step = 1.0 / record.steps.weeks_each();
        slots = smoothed(&slots, NEIGHBOUR_SHARE * per_step);
        for _ in 0..smoothings {
            slots = smoothed(&slots, 0.25 * per_step);
        }
        let factor = |slot: &Total| slot.index().map_or(1.0, |index| index.max(LEAST_FACTOR));
        Some(Self {
            factors: slots.iter().map(factor).collect(),
        })
    }

    pub fn at(&self, step: usize) -> f64 {
        self.factors[step % self.factors.len()]
    }

    pub fn mean(&self, steps: Range<usize>) -> f64 {
        let count = steps.len() as f64;
        steps.map(|step| self.at(step)).sum::<f64>() / count
    }

    /// A product's time on sale in these steps, in ordinary weeks.
    pub fn weeks(&self, series: &ProductSeries, steps: Range<usize>) -> f64 {
        steps.map(|step| series.weeks[step] * self.at(step)).sum()
    }
}

impl Total {
    fn index(&self) -> Option<f64> {
        (self.expected > 0.0).then(|| self.sold.max(0.0) / self.expected)
    }
}

/// Fits `units = product's level × step's index × weeks on sale`.
fn totals(sample: &[ProductSeries], origin: usize) -> Vec<Total> {
    let mut indices = vec![1.0; origin];
    let mut totals = Vec::new();
    for _ in 0..FITTING_ROUNDS {
        totals = vec![Total::default(); origin];
        for series in sample {
            let units = series.units[..origin].iter().sum::<f64>().max(0.0);
            let weeks = series
                .weeks
                .iter()
                .zip(&indices)
                .map(|(weeks, index)| weeks * index);
            let level = ratio(units, weeks.sum());
            // Without this weighting a few best sellers would decide for all.
            let weight = size_weight(level);
            for (step, total) in totals.iter_mut().enumerate() {
                total.sold += weight * series.units[step];
                total.expected += weight * level * series.weeks[step];
            }
        }
        indices = totals
            .iter()
            .map(|total| total.index().unwrap_or(1.0))
            .collect();
    }
    totals
}

fn mean_index(totals: &[Total]) -> f64 {
    let known = || totals.iter().filter_map(Total::index);
    ratio(known().sum(), known().count() as f64)
}

fn smoothed(slots: &[Total], neighbour_share: f64) -> Vec<Total> {
    let count = slots.len();
    let mixed = |at: usize, part: fn(&Total) -> f64| {
        let neighbours = part(&slots[(at + count - 1) % count]) + part(&slots[(at + 1) % count]);
        (1.0 - 2.0 * neighbour_share) * part(&slots[at]) + neighbour_share * neighbours
    };
    let slot = |at| Total {
        sold: mixed(at, |total| total.sold),
        expected: mixed(at, |total| total.expected),
    };
    (0..count).map(slot).collect()
}
