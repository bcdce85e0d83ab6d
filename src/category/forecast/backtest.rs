//! Forecasts made at past dates, scored on what was sold next.

use std::ops::Range;

use super::steps::Steps;
use crate::category::pooling::ratio;

/// The steps that a backtest needs before it, and the backtests that a choice needs. With fewer, luck would choose.
const FEWEST_STEPS_BEFORE: usize = 6;
const FEWEST_BACKTESTS: usize = 3;
/// A backtest covers at least this part of the horizon. Less would let backtests start later, and test less fading.
const SHORTEST_PART: usize = 3;
/// A gain is clear from this share of the error on, and from this many times the error of one independent forecast.
/// Lower values would follow more real changes, and more noise.
const LEAST_GAIN: f64 = 0.02;
const SURPRISE: f64 = 16.0;
/// Added to every forecast in units, so that a sale against a forecast of none is a large error and no infinite one.
const LEAST_UNITS: f64 = 0.02;

/// The steps that each backtest predicts. It knows only those before.
pub(super) struct Backtests {
    pub spells: Vec<Range<usize>>,
}

impl Backtests {
    /// At most `most`, spread over the later half of the history and at most its last year.
    pub fn plan(steps: &Steps, horizon: usize, most: usize) -> Option<Self> {
        let count = steps.count();
        let latest = count.checked_sub(horizon.div_ceil(SHORTEST_PART))?;
        let earliest = (count / 2)
            .max(count.saturating_sub(steps.a_year()))
            .max(FEWEST_STEPS_BEFORE);
        let possible = (latest + 1).checked_sub(earliest)?;
        let origins = (earliest..=latest)
            .rev()
            .step_by(possible.div_ceil(most).max(1));
        let spells = origins.map(|origin| origin..count.min(origin + horizon));
        (possible >= FEWEST_BACKTESTS).then(|| Self {
            spells: spells.collect(),
        })
    }

    /// The steps of history that backtests need.
    pub fn steps_needed(horizon: usize) -> usize {
        let after_the_first = FEWEST_BACKTESTS - 1 + horizon.div_ceil(SHORTEST_PART);
        (FEWEST_STEPS_BEFORE + after_the_first).max(2 * after_the_first - 1)
    }

    /// How many backtests score the same sale.
    fn overlap(&self) -> f64 {
        let scored: usize = self.spells.iter().map(Range::len).sum();
        let reach = self.spells[0].end - self.spells[self.spells.len() - 1].start;
        (scored as f64 / reach as f64).max(1.0)
    }

    /// Whether the new forecasts were better by more than chance, and by enough to matter.
    pub fn shows_clear_gain(&self, new: &Score, old: &Score) -> bool {
        self.shows_gain(new, old) && new.deviance < (1.0 - LEAST_GAIN) * old.deviance
    }

    /// Whether the new forecasts were better by more than chance.
    pub fn shows_gain(&self, new: &Score, old: &Score) -> bool {
        // Chance alone gives a forecast a deviance of about 1, however well a few of them happened to fit.
        let error_of_one = ratio(new.deviance.max(new.weight), new.count) * self.overlap();
        old.deviance - new.deviance > SURPRISE * error_of_one
    }
}

/// The weight of an error in a forecast of so many units. A shortfall costs about in proportion to its units, while
/// the deviance of large sales grows faster.
pub(super) fn size_weight(units: f64) -> f64 {
    1.0 / (1.0 + units).sqrt()
}

/// The errors of some forecasts.
#[derive(Clone, Copy, Default)]
pub(super) struct Score {
    /// Poisson's, weighted. It is least for the true mean, also where most products sell nothing.
    pub deviance: f64,
    /// The units by which the forecasts were too high or too low.
    pub missed: f64,
    weight: f64,
    count: f64,
}

impl Score {
    pub fn add(&mut self, forecast: f64, sold: f64, weight: f64) {
        let mean = forecast + LEAST_UNITS;
        let surprise = if sold > 0.0 {
            sold * libm::log(sold / mean)
        } else {
            0.0
        };
        self.deviance += 2.0 * weight * (surprise - sold + mean);
        self.missed += (forecast - sold).abs();
        self.weight += weight;
        self.count += 1.0;
    }

    /// The share of the other's missed units that this one avoids.
    pub fn gain_over(&self, other: &Self) -> f64 {
        ratio(other.missed - self.missed, other.missed)
    }
}
