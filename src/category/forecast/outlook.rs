//! Lets the history choose the methods, and forecasts every product in every store.

use serde::{Deserialize, Serialize};

use super::{
    backtest::Backtests,
    chart,
    level::Blend,
    record::{Past, ProductSeries, SteppedHistory, shares},
    split,
};
use crate::category::pooling;

/// How much is learnt from. More chooses a little more surely, and takes time in proportion.
struct Effort {
    products: usize,
    backtests: usize,
}

const FORECAST: Effort = Effort {
    products: 1500,
    backtests: 13,
};
const GLANCE: Effort = Effort {
    products: 200,
    backtests: 4,
};
const SPLIT_BACKTESTS: usize = 4;
/// Products times stores that are learnt from, which bounds the memory for a chain of very many stores.
const MOST_PAIRS: usize = 500_000;
/// A forecast is recommended if it avoids this share of the missed units. Less would nag for little.
const WORTH_A_HINT: f64 = 0.1;

pub(in crate::category) struct Outlook {
    /// Units a week, by product and store.
    pub rates: Vec<Vec<f64>>,
    /// Each product's units a week over the range.
    pub histories: Vec<Vec<f32>>,
    pub account: ForecastAccount,
}

/// What a forecast did.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct ForecastAccount {
    /// In weeks.
    pub horizon: u32,
    /// None if the history is too short for backtests.
    pub choice: Option<ForecastChoice>,
    /// The history that they take.
    pub weeks_needed: usize,
}

/// What the backtests found to beat the plain average.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct ForecastChoice {
    pub backtests: usize,
    pub blend: Option<Blend>,
    pub split_half_life: Option<f64>,
}

impl Past<'_> {
    pub fn outlook(&self, horizon_weeks: u32) -> Outlook {
        let record = SteppedHistory::new(self);
        let horizon = record.steps.in_weeks(horizon_weeks.into());
        let sample = record.sample(self.products_for(&FORECAST));
        let mut rates = self.rates.to_vec();
        let choice = ForecastChoice::of(&record, &sample, horizon);
        if let Some(choice) = &choice {
            if let Some(half_life) = choice.split_half_life {
                split_anew(&mut rates, &record, half_life);
            }
            if let Some(blend) = &choice.blend {
                let forecast = blend.forecaster(&record, &sample, horizon);
                for (product, rates) in rates.iter_mut().enumerate() {
                    *rates = split_as(rates, forecast(&record.series(product)));
                }
            }
        }
        let weeks_needed = Backtests::steps_needed(horizon) as f64 * record.steps.weeks_each();
        let history = |product| chart::sales_over_time(&record, product);
        Outlook {
            histories: (0..rates.len()).map(history).collect(),
            rates,
            account: ForecastAccount {
                horizon: horizon_weeks,
                choice,
                weeks_needed: weeks_needed.round() as usize,
            },
        }
    }

    /// A quick backtest on some of the products.
    pub fn calls_for_forecast(&self, horizon_weeks: u32) -> bool {
        let record = SteppedHistory::new(self);
        let horizon = record.steps.in_weeks(horizon_weeks.into());
        let Some(backtests) = Backtests::plan(&record.steps, horizon, GLANCE.backtests) else {
            return false;
        };
        let sample = record.sample(self.products_for(&GLANCE));
        Blend::choose(&record, &sample, &backtests, horizon)
            .is_some_and(|blend| blend.gain >= WORTH_A_HINT)
    }

    fn products_for(&self, effort: &Effort) -> usize {
        effort.products.min(MOST_PAIRS / self.stores.len().max(1))
    }
}

impl ForecastChoice {
    /// None if the history is too short for backtests.
    fn of(record: &SteppedHistory, sample: &[ProductSeries], horizon: usize) -> Option<Self> {
        let backtests = Backtests::plan(&record.steps, horizon, FORECAST.backtests)?;
        let split_backtests = Backtests::plan(&record.steps, horizon, SPLIT_BACKTESTS)?;
        Some(Self {
            backtests: backtests.spells.len(),
            blend: Blend::choose(record, sample, &backtests, horizon),
            split_half_life: split::choose_half_life(record, sample, &split_backtests),
        })
    }
}

/// Moves demand between stores, and leaves each product's total as it is.
fn split_anew(rates: &mut [Vec<f64>], record: &SteppedHistory, half_life: f64) {
    let now = record.steps.count();
    let cells_of = |product| split::recent_cells(record, &record.series(product), now, half_life);
    let cells = Vec::from_iter((0..rates.len()).map(cells_of));
    let recent = pooling::rates(&cells, record.past.stores.len(), record.past.clumping);
    for (rates, recent) in rates.iter_mut().zip(recent) {
        // Returns can outweigh the recent sales, which then give no shares.
        if recent.iter().any(|&rate| rate > 0.0) {
            *rates = split_as(&recent, rates.iter().sum());
        }
    }
}

fn split_as(rates: &[f64], total: f64) -> Vec<f64> {
    shares(rates)
        .into_iter()
        .map(|share| share * total)
        .collect()
}
