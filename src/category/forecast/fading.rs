//! How products fade or grow, learnt across products.
//!
//! A Poisson regression of what a product went on to sell after each past step, on its age and on how its rate over
//! short memories stood to that over long ones.

use std::array;

use super::{backtest::size_weight, record::ProductSeries, season::Season, steps::Steps};

/// The half-lives of the memories in weeks, from the longest. Each is shrunk toward the one before it.
const MEMORIES: [f64; 4] = [f64::INFINITY, 13.0, 4.0, 1.0];
/// The memory whose rate the regression corrects.
const BASE: usize = 2;
/// The units that a longer memory is worth in a shorter one. More would hide a real stop; fewer, believe any lull.
const PRIOR_UNITS: f64 = 0.3;
/// In weeks: how fast a row loses its weight, and when it is dropped. Longer is steadier, and slower to adapt.
const TRAINING_HALF_LIFE: f64 = 13.0;
const OLDEST_TRAINING_ROW: f64 = 39.0;
/// Pulls the coefficients toward no correction. It matters only with few sales.
const RIDGE: f64 = 10.0;
const MOST_ROUNDS: usize = 12;
/// A fit has settled when no coefficient moves by this much, and no round moves one by more than the longest step.
const SETTLED: f64 = 0.01;
const LONGEST_STEP: f64 = 1.0;
/// Limits on the logarithm of the correction, for a product unlike any that was learnt from.
const LEAST_CORRECTION: f64 = -5.0;
const MOST_CORRECTION: f64 = 1.5;

const FEATURES: usize = 7;
type Vector = [f64; FEATURES];

pub(super) struct Fading {
    coefficients: Vector,
    decays: [f64; MEMORIES.len()],
    weeks_a_step: f64,
}

/// What is known of a product since its first sale.
#[derive(Default)]
struct Memory {
    units: [f64; MEMORIES.len()],
    weeks: [f64; MEMORIES.len()],
    age: f64,
}

struct Predictors {
    base_rate: f64,
    features: Vector,
}

/// How a product stood at a past step, and what it then sold.
struct TrainingRow {
    features: Vector,
    /// At the base rate.
    expected: f64,
    sold: f64,
    weight: f64,
}

impl Fading {
    /// From the steps before `origin` alone.
    pub fn learn(
        steps: &Steps,
        sample: &[ProductSeries],
        season: &Season,
        origin: usize,
        horizon: usize,
    ) -> Self {
        let mut fading = Self {
            coefficients: [0.0; FEATURES],
            decays: MEMORIES.map(|half_life| steps.decay(half_life)),
            weeks_a_step: steps.weeks_each(),
        };
        let oldest = origin.saturating_sub(steps.in_weeks(OLDEST_TRAINING_ROW));
        let decay = steps.decay(TRAINING_HALF_LIFE);
        let freshness =
            Vec::from_iter((0..origin).map(|step| libm::pow(decay, (origin - step) as f64)));
        let mut rows = Vec::new();
        for series in sample {
            let mut memory = Memory::default();
            for (step, freshness) in freshness.iter().enumerate() {
                if step >= oldest
                    && let Some(predictors) = memory.predictors()
                {
                    let ahead = step..origin.min(step + horizon);
                    let usual = predictors.base_rate * horizon as f64 * fading.weeks_a_step;
                    rows.push(TrainingRow {
                        features: predictors.features,
                        expected: predictors.base_rate * season.weeks(series, ahead.clone()),
                        sold: series.units[ahead].iter().sum::<f64>().max(0.0),
                        weight: freshness * size_weight(usual),
                    });
                }
                fading.remember(&mut memory, series, season, step);
            }
        }
        rows.retain(|row| row.expected > 0.0);
        fading.fit(&rows);
        fading
    }

    /// Units in an ordinary week of the horizon after `origin`.
    pub fn rate(&self, series: &ProductSeries, season: &Season, origin: usize) -> f64 {
        let mut memory = Memory::default();
        for step in 0..origin {
            self.remember(&mut memory, series, season, step);
        }
        let corrected =
            |predictors: Predictors| predictors.base_rate * self.correction(&predictors.features);
        memory.predictors().map_or(0.0, corrected)
    }

    fn remember(&self, memory: &mut Memory, series: &ProductSeries, season: &Season, step: usize) {
        if memory.age == 0.0 && series.units[step] <= 0.0 {
            return;
        }
        let weeks = series.weeks[step] * season.at(step);
        // Time out of stock says nothing, so it makes nothing be forgotten.
        if weeks > 0.0 {
            for (at, decay) in self.decays.iter().enumerate() {
                memory.units[at] = memory.units[at] * decay + series.units[step];
                memory.weeks[at] = memory.weeks[at] * decay + weeks;
            }
        }
        memory.age += self.weeks_a_step;
    }

    fn correction(&self, features: &Vector) -> f64 {
        let terms = features.iter().zip(&self.coefficients).map(|(x, b)| x * b);
        libm::exp(terms.sum::<f64>().clamp(LEAST_CORRECTION, MOST_CORRECTION))
    }

    /// Newton's method.
    fn fit(&mut self, rows: &[TrainingRow]) {
        for _ in 0..MOST_ROUNDS {
            let mut slope = self.coefficients.map(|coefficient| -RIDGE * coefficient);
            let mut curvature = [[0.0; FEATURES]; FEATURES];
            for (at, row) in curvature.iter_mut().enumerate() {
                row[at] = RIDGE;
            }
            for row in rows {
                let mean = row.expected * self.correction(&row.features);
                add(&mut slope, row.weight * (row.sold - mean), &row.features);
                for (line, feature) in curvature.iter_mut().zip(&row.features) {
                    add(line, row.weight * mean * feature, &row.features);
                }
            }
            let step = solve(curvature, slope);
            let longest = step
                .iter()
                .fold(0.0, |longest, part| part.abs().max(longest));
            if !step.iter().all(|part| part.is_finite()) {
                return;
            }
            add(
                &mut self.coefficients,
                LONGEST_STEP / longest.max(LONGEST_STEP),
                &step,
            );
            if longest < SETTLED {
                return;
            }
        }
    }
}

impl Memory {
    fn predictors(&self) -> Option<Predictors> {
        if self.units[0] <= 0.0 || self.weeks[0] <= 0.0 {
            return None;
        }
        let mut rates = [self.units[0] / self.weeks[0]; MEMORIES.len()];
        for at in 1..rates.len() {
            rates[at] = (self.units[at].max(0.0) + PRIOR_UNITS)
                / (self.weeks[at] + PRIOR_UNITS / rates[at - 1]);
        }
        let base_rate = rates[BASE];
        let against_base = |at: usize| libm::log(rates[at] / base_rate);
        Some(Predictors {
            base_rate,
            features: [
                1.0,
                libm::log(base_rate),
                against_base(0),
                against_base(1),
                against_base(3),
                libm::log(self.age),
                1.0 / self.age,
            ],
        })
    }
}

fn add(sum: &mut Vector, factor: f64, vector: &Vector) {
    for (sum, part) in sum.iter_mut().zip(vector) {
        *sum += factor * part;
    }
}

/// Gauss-Jordan elimination. The matrix is positive definite, so it needs no pivoting.
fn solve(mut matrix: [Vector; FEATURES], mut right: Vector) -> Vector {
    for pivot in 0..FEATURES {
        let pivot_row = matrix[pivot];
        for row in (0..FEATURES).filter(|&row| row != pivot) {
            let factor = -matrix[row][pivot] / pivot_row[pivot];
            add(&mut matrix[row], factor, &pivot_row);
            right[row] += factor * right[pivot];
        }
    }
    array::from_fn(|at| right[at] / matrix[at][at])
}
