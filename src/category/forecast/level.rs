//! A product's rate in all stores together: the methods, and the blend of them that predicted best.

use std::{array, ops::Range};

use serde::{Deserialize, Serialize};

use super::{
    backtest::{Backtests, Score, size_weight},
    fading::Fading,
    record::{ProductSeries, SteppedHistory},
    season::Season,
};
use crate::category::pooling::ratio;

/// In weeks. Shorter follows a change sooner, and chance more.
pub(crate) const RECENT_HALF_LIFE: f64 = 8.0;
/// The weeks of the long average that a recent one starts from, so that a lull never gives a rate of 0.
const PRIOR_WEEKS: f64 = 0.25;
/// A blend is made of this many equal parts. Finer weights would only fit chance.
pub(crate) const PARTS: u32 = 10;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Estimator {
    Average,
    SeasonalAverage,
    Recent,
    Fading,
}

/// Of methods that predict alike, the earlier is taken.
pub(crate) const ESTIMATORS: [Estimator; 4] = [
    Estimator::Average,
    Estimator::SeasonalAverage,
    Estimator::Recent,
    Estimator::Fading,
];
type ByEstimator<T> = [T; ESTIMATORS.len()];

/// The methods as they stood at one date.
struct Estimators {
    origin: usize,
    season: Season,
    fading: Fading,
    recent_decay: f64,
}

/// One product in one backtest, in units.
struct Case {
    forecasts: ByEstimator<f64>,
    sold: f64,
    weight: f64,
}

/// The methods that the backtests chose.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Blend {
    pub parts: ByEstimator<u32>,
    pub is_seasonal: bool,
    /// The share of the plain average's missed units that it avoided.
    pub gain: f64,
}

impl Blend {
    /// None if it is not clearly better than the plain average.
    pub(super) fn choose(
        record: &SteppedHistory,
        sample: &[ProductSeries],
        backtests: &Backtests,
        horizon: usize,
    ) -> Option<Self> {
        let season_before = |spell: &Range<usize>| Season::learn(record, sample, spell.start);
        let seasons = Vec::from_iter(backtests.spells.iter().map(season_before));
        let is_seasonal = season_helps(record, sample, backtests, &seasons);
        let mut cases = Vec::new();
        for (spell, season) in backtests.spells.iter().zip(seasons) {
            let season = season.filter(|_| is_seasonal);
            let methods = Estimators::learn(record, sample, season, spell.start, horizon);
            cases.extend(
                sample
                    .iter()
                    .filter_map(|series| methods.case(series, spell)),
            );
        }
        let parts = best_parts(&cases);
        let blend = score(&cases, &parts);
        let average = score(
            &cases,
            &ESTIMATORS.map(|method| u32::from(method == Estimator::Average)),
        );
        let gain = blend.gain_over(&average);
        (gain > 0.0 && backtests.shows_clear_gain(&blend, &average)).then_some(Self {
            parts,
            is_seasonal,
            gain,
        })
    }

    /// Learns from the whole history, and gives a product's units a week over the horizon.
    pub(super) fn forecaster(
        &self,
        record: &SteppedHistory,
        sample: &[ProductSeries],
        horizon: usize,
    ) -> impl Fn(&ProductSeries) -> f64 {
        let origin = record.steps.count();
        let season = self
            .is_seasonal
            .then(|| Season::learn(record, sample, origin))
            .flatten();
        let methods = Estimators::learn(record, sample, season, origin, horizon);
        let factor = methods.season.mean(origin..origin + horizon);
        move |series| mixed(&methods.forecasts(series, 1.0, factor), &self.parts)
    }
}

impl Estimators {
    fn learn(
        record: &SteppedHistory,
        sample: &[ProductSeries],
        season: Option<Season>,
        origin: usize,
        horizon: usize,
    ) -> Self {
        let season = season.unwrap_or_else(Season::flat);
        Self {
            origin,
            fading: Fading::learn(&record.steps, sample, &season, origin, horizon),
            season,
            recent_decay: record.steps.decay(RECENT_HALF_LIFE),
        }
    }

    /// The units of so many `weeks`, which the season makes worth `ordinary_weeks`.
    fn forecasts(
        &self,
        series: &ProductSeries,
        weeks: f64,
        ordinary_weeks: f64,
    ) -> ByEstimator<f64> {
        let Self { origin, season, .. } = self;
        ESTIMATORS.map(|method| match method {
            Estimator::Average => weeks * average(series, &Season::flat(), *origin, 1.0),
            Estimator::SeasonalAverage => ordinary_weeks * average(series, season, *origin, 1.0),
            Estimator::Recent => {
                ordinary_weeks * average(series, season, *origin, self.recent_decay)
            }
            Estimator::Fading => ordinary_weeks * self.fading.rate(series, season, *origin),
        })
    }

    /// None if the product had not sold yet, or was not on sale.
    fn case(&self, series: &ProductSeries, spell: &Range<usize>) -> Option<Case> {
        let weeks = series.weeks[spell.clone()].iter().sum();
        let forecasts = self.forecasts(series, weeks, self.season.weeks(series, spell.clone()));
        let usual = mixed(&forecasts, &[1; ESTIMATORS.len()]);
        (usual > 0.0).then(|| Case {
            forecasts,
            sold: sold_in(series, spell),
            weight: size_weight(usual),
        })
    }
}

fn sold_in(series: &ProductSeries, spell: &Range<usize>) -> f64 {
    series.units[spell.clone()].iter().sum::<f64>().max(0.0)
}

/// Units in an ordinary week, where each step before `origin` counts `decay` times as much as the next.
fn average(series: &ProductSeries, season: &Season, origin: usize, decay: f64) -> f64 {
    let mut units = 0.0;
    let mut weeks = 0.0;
    let mut all_units = 0.0;
    let mut all_weeks = 0.0;
    for step in 0..origin {
        let on_sale = series.weeks[step] * season.at(step);
        units = units * decay + series.units[step];
        weeks = weeks * decay + on_sale;
        all_units += series.units[step];
        all_weeks += on_sale;
    }
    let long_average = ratio(f64::max(all_units, 0.0), all_weeks);
    (f64::max(units, 0.0) + PRIOR_WEEKS * long_average) / (weeks + PRIOR_WEEKS)
}

/// Whether the recent average predicted clearly better with the season of each backtest than without.
fn season_helps(
    record: &SteppedHistory,
    sample: &[ProductSeries],
    backtests: &Backtests,
    seasons: &[Option<Season>],
) -> bool {
    let decay = record.steps.decay(RECENT_HALF_LIFE);
    let flat = Season::flat();
    let mut with = Score::default();
    let mut without = Score::default();
    for (spell, season) in backtests.spells.iter().zip(seasons) {
        let Some(season) = season else { continue };
        for series in sample {
            let forecast = |season| {
                average(series, season, spell.start, decay) * season.weeks(series, spell.clone())
            };
            let seasonal = forecast(season);
            let plain = forecast(&flat);
            if plain > 0.0 {
                let weight = size_weight(plain.midpoint(seasonal));
                with.add(seasonal, sold_in(series, spell), weight);
                without.add(plain, sold_in(series, spell), weight);
            }
        }
    }
    backtests.shows_clear_gain(&with, &without)
}

/// Gives one part after another to the method that helps the blend most.
fn best_parts(cases: &[Case]) -> ByEstimator<u32> {
    let mut parts = [0; ESTIMATORS.len()];
    for _ in 0..PARTS {
        let errors: ByEstimator<f64> = array::from_fn(|at| {
            let mut tried = parts;
            tried[at] += 1;
            score(cases, &tried).deviance
        });
        let best = (0..errors.len()).min_by(|&a, &b| errors[a].total_cmp(&errors[b]));
        parts[best.unwrap_or_default()] += 1;
    }
    parts
}

fn score(cases: &[Case], parts: &ByEstimator<u32>) -> Score {
    let mut score = Score::default();
    for case in cases {
        score.add(mixed(&case.forecasts, parts), case.sold, case.weight);
    }
    score
}

fn mixed(forecasts: &ByEstimator<f64>, parts: &ByEstimator<u32>) -> f64 {
    let weighted = forecasts
        .iter()
        .zip(parts)
        .map(|(forecast, &part)| forecast * f64::from(part));
    weighted.sum::<f64>() / f64::from(parts.iter().sum::<u32>())
}
