//! Signs in a product's sales that the model fits it badly.

use serde::{Deserialize, Serialize};

use super::{Layout, Sale, lifetime::Calendar};
use crate::calendar::{Day, date_of};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Misfit {
    SeveralUnitsPerOrder,
    Lumpy,
    Seasonal,
    FastMover,
    FewSales,
    Stopped,
}

impl Misfit {
    pub const ALL: [Self; 6] = [
        Self::SeveralUnitsPerOrder,
        Self::Lumpy,
        Self::Seasonal,
        Self::FastMover,
        Self::FewSales,
        Self::Stopped,
    ];

    pub fn list(misfits: &[Self]) -> String {
        Vec::from_iter(misfits.iter().map(|misfit| misfit.words().0)).join(", ")
    }

    /// A short name, and what it means for the plan.
    pub fn words(self) -> (&'static str, &'static str) {
        match self {
            Self::SeveralUnitsPerOrder => (
                "several units per order",
                "The model assumes one, so shelves will run out more often than planned.",
            ),
            Self::Lumpy => (
                "lumpy demand",
                "Sales vary far more than chance would have them, so the planned stock is on the low side.",
            ),
            Self::Seasonal => (
                "strong season",
                "One rate does not fit the whole year. Plan each season from its own date range.",
            ),
            Self::FastMover => (
                "fast mover",
                "A store sells more than five a week, and would hardly reorder one by one.",
            ),
            Self::FewSales => (
                "too few sales to tell",
                "With fewer than ten sales, the rates are rough.",
            ),
            Self::Stopped => (
                "seems to have stopped selling",
                "Its rate is too high if it has gone, and too low if it comes back.",
            ),
        }
    }
}

/// The variance of a count of units over its mean, if orders come at random.
pub(super) fn clumping<'a>(lines: impl Iterator<Item = &'a Sale>, layout: Layout) -> f64 {
    let sizes = lines
        .filter(|line| line.units > 0)
        .map(|line| f64::from(line.units));
    let (units, squares) = sizes.fold((0.0, 0.0), |(units, squares), size| {
        (units + size, squares + size * size)
    });
    if layout == Layout::OrderLines && units > 0.0 {
        squares / units
    } else {
        1.0
    }
}

/// For one product's lines, on sale from `start`. `busiest` is its highest weekly rate in a store.
pub(super) fn misfits(
    lines: &[Sale],
    layout: Layout,
    calendar: &Calendar,
    start: Day,
    busiest: f64,
) -> Vec<Misfit> {
    let sales = || lines.iter().filter(|line| line.units > 0);
    let units: f64 = sales().map(|line| f64::from(line.units)).sum();
    let events = if layout == Layout::OrderLines {
        sales().count() as f64
    } else {
        units
    };

    // Units and days on sale, for each period and for each month of the year.
    let on_sale = |&[first, end]: &[Day; 2]| {
        if layout == Layout::TotalsWithZeros {
            0.0
        } else {
            f64::from((end - first.max(start).min(end)).max(0))
        }
    };
    let mut periods = Vec::from_iter(calendar.periods.iter().map(|period| [0.0, on_sale(period)]));
    for line in lines {
        let at = calendar.period_of(line.day);
        periods[at][0] += f64::from(line.units.max(0));
        if layout == Layout::TotalsWithZeros {
            periods[at][1] += f64::from(calendar.periods[at][1] - calendar.periods[at][0]);
        }
    }
    let mut months = [[0.0; 2]; 12];
    for (&[first, end], [units, days]) in calendar.periods.iter().zip(&periods) {
        let month = &mut months[date_of(first.midpoint(end)).month() as usize - 1];
        *month = [month[0] + units, month[1] + days];
    }
    let rate = units / periods.iter().map(|period| period[1]).sum::<f64>();
    // Pearson's statistic over its degrees of freedom: about 1 for steady Poisson demand.
    let dispersion = |bins: &[[f64; 2]]| {
        let terms = Vec::from_iter(
            bins.iter()
                .filter(|bin| bin[1] > 0.0)
                .map(|[units, days]| (units - rate * days).powi(2) / (rate * days)),
        );
        if terms.len() >= 6 {
            terms.iter().sum::<f64>() / (terms.len() - 1) as f64
        } else {
            0.0
        }
    };
    let has_peak = months
        .iter()
        .any(|[units, days]| *days > 0.0 && !(0.4..=1.6).contains(&(units / (rate * days))));

    // Lumps scatter weeks and months alike, while a season shows more in months.
    let by_chance = if periods.len() > 24 {
        dispersion(&periods) / 2.0
    } else {
        0.0
    }
    .max(clumping(lines.iter(), layout));

    let is_enough = events >= 10.0;
    let signs = [
        (
            Misfit::SeveralUnitsPerOrder,
            events > 0.0 && units / events >= 1.5,
        ),
        (Misfit::Lumpy, is_enough && dispersion(&periods) > 3.0),
        (
            Misfit::Seasonal,
            is_enough && has_peak && dispersion(&months) > 3.0 * by_chance,
        ),
        (Misfit::FastMover, busiest > 5.0),
        (Misfit::FewSales, !is_enough),
    ];
    signs
        .into_iter()
        .filter(|sign| sign.1)
        .map(|sign| sign.0)
        .collect()
}
