//! Each store's share of a product, from sales that count less as they age.

use std::ops::Range;

use super::{
    backtest::{Backtests, Score, size_weight},
    record::{ProductSeries, SteppedHistory},
};
use crate::category::pooling::{self, StoreSales, ratio};

/// The half-lives that are tried, in weeks. Each costs a pooling in every backtest.
const HALF_LIVES: [f64; 2] = [16.0, 6.0];
/// An old sale keeps this weight, so that a product which has not sold for years still has shares.
const LEAST_WEIGHT: f64 = 1e-6;

/// The half-life that split the backtests' sales best, if that was clearly better than counting all sales alike.
pub(super) fn choose_half_life(
    record: &SteppedHistory,
    sample: &[ProductSeries],
    backtests: &Backtests,
) -> Option<f64> {
    let score_of = |half_life| score(record, sample, backtests, half_life);
    let alike = score_of(f64::INFINITY);
    let tried = HALF_LIVES.map(|half_life| (half_life, score_of(half_life)));
    let (half_life, best) = tried
        .into_iter()
        .min_by(|(_, one), (_, other)| one.deviance.total_cmp(&other.deviance))?;
    backtests.shows_gain(&best, &alike).then_some(half_life)
}

/// A product in each store before `origin`, ready for pooling.
pub(super) fn recent_cells(
    record: &SteppedHistory,
    series: &ProductSeries,
    origin: usize,
    half_life: f64,
) -> Vec<StoreSales> {
    let decay = record.steps.decay(half_life);
    let mut weights = vec![0.0; record.steps.count()];
    let mut weight = 1.0;
    for slot in weights[..origin].iter_mut().rev() {
        *slot = weight;
        weight = f64::max(weight * decay, LEAST_WEIGHT);
    }
    // Pooling takes a count's variance for its mean, which holds for weighted counts at this scale.
    let scale = ratio(
        weights.iter().sum(),
        weights.iter().map(|weight| weight * weight).sum(),
    );
    weights.iter_mut().for_each(|weight| *weight *= scale);

    // A store that opened after a product's peak is not to be judged by that peak.
    let mean_rate = ratio(
        series.units[..origin].iter().sum(),
        series.weeks[..origin].iter().sum(),
    );
    let pace = |step: usize| {
        let rate = ratio(series.units[step].max(0.0), series.weeks[step]);
        ratio(rate, mean_rate).midpoint(1.0)
    };
    let time_weights = Vec::from_iter(
        weights
            .iter()
            .enumerate()
            .map(|(step, weight)| weight * pace(step)),
    );
    record.cells(series, &weights, &time_weights)
}

fn score(
    record: &SteppedHistory,
    sample: &[ProductSeries],
    backtests: &Backtests,
    half_life: f64,
) -> Score {
    let mut score = Score::default();
    for spell in &backtests.spells {
        let known = sample
            .iter()
            .map(|series| recent_cells(record, series, spell.start, half_life));
        let rates = pooling::rates(
            &Vec::from_iter(known),
            record.past.stores.len(),
            record.past.clumping,
        );
        let is_inside = only(spell, record.steps.count());
        for (series, rates) in sample.iter().zip(&rates) {
            add_split(
                &mut score,
                rates,
                &record.cells(series, &is_inside, &is_inside),
            );
        }
    }
    score
}

/// Weights that pick the steps of a spell.
fn only(spell: &Range<usize>, steps: usize) -> Vec<f64> {
    (0..steps)
        .map(|step| f64::from(spell.contains(&step)))
        .collect()
}

/// Scores the shares alone, by splitting the units that the product really sold.
fn add_split(score: &mut Score, rates: &[f64], cells: &[StoreSales]) {
    let sold: f64 = cells.iter().map(|cell| cell.units.max(0.0)).sum();
    let expected = |at: usize| rates[at] * cells[at].weeks.max(0.0);
    let in_all: f64 = (0..cells.len()).map(expected).sum();
    if sold == 0.0 || in_all == 0.0 {
        return;
    }
    let on_sale = Vec::from_iter((0..cells.len()).filter(|&at| cells[at].weeks > 0.0));
    let weight = size_weight(sold / on_sale.len() as f64);
    for at in on_sale {
        score.add(
            sold * expected(at) / in_all,
            cells[at].units.max(0.0),
            weight,
        );
    }
}
