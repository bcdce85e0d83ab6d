//! The rates of the coming weeks, from the history alone. See `docs/forecast.md`.

mod backtest;
mod chart;
mod fading;
mod level;
mod outlook;
mod record;
mod season;
mod split;
mod steps;

use serde::{Deserialize, Serialize};

pub(super) use self::record::Past;
pub(crate) use self::{
    level::{Blend, ESTIMATORS, Estimator, PARTS, RECENT_HALF_LIFE},
    outlook::{ForecastAccount, ForecastChoice},
};
use crate::scenario::Rule;

/// In weeks: about as long as a plan's stock lasts.
pub(crate) const DEFAULT_HORIZON: u32 = 13;
/// In weeks.
pub(crate) const HORIZONS: Rule = Rule::Whole(1.0, 52.0);

/// How the rates that a plan rests on are estimated.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Forecast {
    /// The average of the whole history
    #[default]
    Average,
    /// The rates expected over the horizon, by the methods that predicted this history best
    Auto,
}
