//! A product's rate in all stores together: the methods, and the blend of them that predicted best.

use std::{array, ops::Range};

use super::{
    fading::Fading,
    record::{Record, Track},
    season::Season,
    trial::{Score, Trials, say_of},
};
use crate::category::pooling::ratio;

/// In weeks. Shorter follows a change sooner, and chance more.
pub(super) const RECENT_HALF_LIFE: f64 = 8.0;
/// The weeks of the long average that a recent one starts from, so that a lull never gives a rate of 0.
const PRIOR_WEEKS: f64 = 0.25;
/// A blend is made of this many equal parts. Finer weights would only fit chance.
pub(super) const PARTS: u32 = 10;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Method {
    Average,
    SeasonalAverage,
    Recent,
    Fading,
}

/// Of methods that predict alike, the earlier is taken.
pub(super) const METHODS: [Method; 4] = [
    Method::Average,
    Method::SeasonalAverage,
    Method::Recent,
    Method::Fading,
];
type ByMethod<T> = [T; METHODS.len()];

/// The methods as they stood at one date.
struct Methods {
    origin: usize,
    season: Season,
    fading: Fading,
    recent_decay: f64,
}

/// One product in one trial, in units.
struct Case {
    forecasts: ByMethod<f64>,
    sold: f64,
    weight: f64,
}

/// The methods that the trials chose.
pub(super) struct Blend {
    pub parts: ByMethod<u32>,
    pub is_seasonal: bool,
    /// The share of the plain average's missed units that it avoided.
    pub gain: f64,
}

impl Blend {
    /// None if it is not clearly better than the plain average.
    pub fn choose(
        record: &Record,
        tracks: &[Track],
        trials: &Trials,
        horizon: usize,
    ) -> Option<Self> {
        let season_before = |spell: &Range<usize>| Season::learn(record, tracks, spell.start);
        let seasons = Vec::from_iter(trials.spells.iter().map(season_before));
        let is_seasonal = season_helps(record, tracks, trials, &seasons);
        let mut cases = Vec::new();
        for (spell, season) in trials.spells.iter().zip(seasons) {
            let season = season.filter(|_| is_seasonal);
            let methods = Methods::learn(record, tracks, season, spell.start, horizon);
            cases.extend(tracks.iter().filter_map(|track| methods.case(track, spell)));
        }
        let parts = best_parts(&cases);
        let blend = score(&cases, &parts);
        let average = score(
            &cases,
            &METHODS.map(|method| u32::from(method == Method::Average)),
        );
        let gain = blend.gain_over(&average);
        (gain > 0.0 && trials.shows_clear_gain(&blend, &average)).then_some(Self {
            parts,
            is_seasonal,
            gain,
        })
    }

    /// Learns from the whole history, and gives a product's units a week over the horizon.
    pub fn forecaster(
        &self,
        record: &Record,
        tracks: &[Track],
        horizon: usize,
    ) -> impl Fn(&Track) -> f64 {
        let origin = record.steps.count();
        let season = self
            .is_seasonal
            .then(|| Season::learn(record, tracks, origin))
            .flatten();
        let methods = Methods::learn(record, tracks, season, origin, horizon);
        let factor = methods.season.mean(origin..origin + horizon);
        move |track| mixed(&methods.forecasts(track, 1.0, factor), &self.parts)
    }
}

impl Methods {
    fn learn(
        record: &Record,
        tracks: &[Track],
        season: Option<Season>,
        origin: usize,
        horizon: usize,
    ) -> Self {
        let season = season.unwrap_or_else(Season::flat);
        Self {
            origin,
            fading: Fading::learn(&record.steps, tracks, &season, origin, horizon),
            season,
            recent_decay: record.steps.decay(RECENT_HALF_LIFE),
        }
    }

    /// The units of so many `weeks`, which the season makes worth `ordinary_weeks`.
    fn forecasts(&self, track: &Track, weeks: f64, ordinary_weeks: f64) -> ByMethod<f64> {
        let Self { origin, season, .. } = self;
        METHODS.map(|method| match method {
            Method::Average => weeks * average(track, &Season::flat(), *origin, 1.0),
            Method::SeasonalAverage => ordinary_weeks * average(track, season, *origin, 1.0),
            Method::Recent => ordinary_weeks * average(track, season, *origin, self.recent_decay),
            Method::Fading => ordinary_weeks * self.fading.rate(track, season, *origin),
        })
    }

    /// None if the product had not sold yet, or was not on sale.
    fn case(&self, track: &Track, spell: &Range<usize>) -> Option<Case> {
        let weeks = track.weeks[spell.clone()].iter().sum();
        let forecasts = self.forecasts(track, weeks, self.season.weeks(track, spell.clone()));
        let usual = mixed(&forecasts, &[1; METHODS.len()]);
        (usual > 0.0).then(|| Case {
            forecasts,
            sold: sold_in(track, spell),
            weight: say_of(usual),
        })
    }
}

fn sold_in(track: &Track, spell: &Range<usize>) -> f64 {
    track.units[spell.clone()].iter().sum::<f64>().max(0.0)
}

/// Units in an ordinary week, where each step before `origin` counts `decay` times as much as the next.
fn average(track: &Track, season: &Season, origin: usize, decay: f64) -> f64 {
    let mut units = 0.0;
    let mut weeks = 0.0;
    let mut all_units = 0.0;
    let mut all_weeks = 0.0;
    for step in 0..origin {
        let on_sale = track.weeks[step] * season.at(step);
        units = units * decay + track.units[step];
        weeks = weeks * decay + on_sale;
        all_units += track.units[step];
        all_weeks += on_sale;
    }
    let long_average = ratio(f64::max(all_units, 0.0), all_weeks);
    (f64::max(units, 0.0) + PRIOR_WEEKS * long_average) / (weeks + PRIOR_WEEKS)
}

/// Whether the recent average predicted clearly better with the season of each trial than without.
fn season_helps(
    record: &Record,
    tracks: &[Track],
    trials: &Trials,
    seasons: &[Option<Season>],
) -> bool {
    let decay = record.steps.decay(RECENT_HALF_LIFE);
    let flat = Season::flat();
    let mut with = Score::default();
    let mut without = Score::default();
    for (spell, season) in trials.spells.iter().zip(seasons) {
        let Some(season) = season else { continue };
        for track in tracks {
            let forecast = |season| {
                average(track, season, spell.start, decay) * season.weeks(track, spell.clone())
            };
            let seasonal = forecast(season);
            let plain = forecast(&flat);
            if plain > 0.0 {
                let weight = say_of(plain.midpoint(seasonal));
                with.add(seasonal, sold_in(track, spell), weight);
                without.add(plain, sold_in(track, spell), weight);
            }
        }
    }
    trials.shows_clear_gain(&with, &without)
}

/// Gives one part after another to the method that helps the blend most.
fn best_parts(cases: &[Case]) -> ByMethod<u32> {
    let mut parts = [0; METHODS.len()];
    for _ in 0..PARTS {
        let errors: ByMethod<f64> = array::from_fn(|at| {
            let mut tried = parts;
            tried[at] += 1;
            score(cases, &tried).deviance
        });
        let best = (0..errors.len()).min_by(|&a, &b| errors[a].total_cmp(&errors[b]));
        parts[best.unwrap_or_default()] += 1;
    }
    parts
}

fn score(cases: &[Case], parts: &ByMethod<u32>) -> Score {
    let mut score = Score::default();
    for case in cases {
        score.add(mixed(&case.forecasts, parts), case.sold, case.weight);
    }
    score
}

fn mixed(forecasts: &ByMethod<f64>, parts: &ByMethod<u32>) -> f64 {
    let weighted = forecasts
        .iter()
        .zip(parts)
        .map(|(forecast, &part)| forecast * f64::from(part));
    weighted.sum::<f64>() / f64::from(parts.iter().sum::<u32>())
}
