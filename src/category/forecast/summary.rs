//! What a forecast chose, in plain words.

use super::{
    level::{Blend, ESTIMATORS, Estimator, PARTS, RECENT_HALF_LIFE},
    outlook::ForecastChoice,
};
use crate::text::counted;

pub(super) fn too_short(weeks_needed: usize) -> String {
    format!(
        "The rates are the plain average, as the history is too short to test a forecast on. \
         That takes {weeks_needed} weeks."
    )
}

pub(super) fn of_choice(choice: &ForecastChoice, horizon_weeks: u32) -> String {
    let dates = counted(choice.backtests, "past date");
    let mut summary = match &choice.blend {
        Some(blend) => format!(
            "The rates are a forecast of the next {}: {}.{} \
             Tried at {dates}, it missed the products' later sales by {} fewer units than the plain average.",
            counted(horizon_weeks as usize, "week"),
            methods(blend),
            if blend.is_seasonal {
                " It follows a season that all products share."
            } else {
                ""
            },
            percent(blend.gain),
        ),
        None => format!(
            "Each product's rate is its plain average. \
             Tried at {dates}, no forecast of the next {} was clearly better.",
            counted(horizon_weeks as usize, "week"),
        ),
    };
    if let Some(weeks) = choice.split_half_life {
        summary += &format!(
            " In the stores' shares a sale counts half after {weeks} weeks, which predicted better than counting \
             all alike."
        );
    }
    summary
}

fn methods(blend: &Blend) -> String {
    let used = ESTIMATORS
        .into_iter()
        .zip(blend.parts)
        .filter(|(_, parts)| *parts > 0);
    let phrases =
        used.map(|(method, parts)| format!("{}% from {}", 100 * parts / PARTS, name(method)));
    Vec::from_iter(phrases.rev()).join(", ")
}

fn name(method: Estimator) -> String {
    match method {
        Estimator::Average => "the plain average".into(),
        Estimator::SeasonalAverage => "the average with its season".into(),
        Estimator::Recent => {
            format!("recent sales (which count half after {RECENT_HALF_LIFE} weeks)")
        }
        Estimator::Fading => "how products of a like age and trend went on to sell".into(),
    }
}

fn percent(share: f64) -> String {
    if share < 0.01 {
        "under 1%".into()
    } else {
        format!("{:.0}%", (100.0 * share).floor())
    }
}
