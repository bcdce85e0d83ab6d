//! What a forecast chose, in plain words.

use crate::{
    category::{
        Blend, ESTIMATORS, Estimator, ForecastAccount, ForecastChoice, PARTS, RECENT_HALF_LIFE,
    },
    text::counted,
};

impl ForecastAccount {
    pub fn summary(&self) -> String {
        match &self.choice {
            Some(choice) => of_choice(choice, self.horizon),
            None => format!(
                "The rates are the plain average, as the history is too short to test a forecast on. That takes {}.",
                counted(self.weeks_needed, "week")
            ),
        }
    }
}

fn of_choice(choice: &ForecastChoice, horizon_weeks: u32) -> String {
    let dates = counted(choice.backtests, "past date");
    let horizon = counted(horizon_weeks as usize, "week");
    let mut summary = match &choice.blend {
        Some(blend) => format!(
            "The rates are a forecast of the next {horizon}: {}.{} \
             Tried at {dates}, it missed the products' later sales by {} fewer units than the plain average.",
            estimators(blend),
            if blend.is_seasonal {
                " It follows a season that all products share."
            } else {
                ""
            },
            percent(blend.gain),
        ),
        None => format!(
            "Each product's rate is its plain average. \
             Tried at {dates}, no forecast of the next {horizon} was clearly better."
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

fn estimators(blend: &Blend) -> String {
    let used = ESTIMATORS
        .into_iter()
        .zip(blend.parts)
        .filter(|(_, parts)| *parts > 0);
    let phrases =
        used.map(|(estimator, parts)| format!("{}% from {}", 100 * parts / PARTS, name(estimator)));
    Vec::from_iter(phrases.rev()).join(", ")
}

fn name(estimator: Estimator) -> String {
    match estimator {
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
