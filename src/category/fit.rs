//! Signs in a product's sales that the model fits it badly.

use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

use super::{Layout, Sale, lifetime::Calendar};
use crate::calendar::{Day, date_of};

// Each threshold trades warnings that are missed against so many that none is read.
const SEVERAL_UNITS: f64 = 1.5;
const FEWEST_SALES: f64 = 10.0;
const FAST_WEEKLY_RATE: f64 = 5.0;
/// Times the scatter that chance alone gives.
const WIDE_SCATTER: f64 = 3.0;
/// A month's rate, as a multiple of the average.
const ORDINARY_MONTH: RangeInclusive<f64> = 0.4..=1.6;
const FEWEST_BINS: usize = 6;

#[derive(
    Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, strum::VariantArray,
)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Misfit {
    SeveralUnitsPerOrder,
    Lumpy,
    Seasonal,
    FastMover,
    FewSales,
    Stopped,
}

/// The units of each line that is a sale.
fn sizes(lines: &[Sale]) -> impl Iterator<Item = f64> {
    let sales = lines.iter().filter(|line| line.units > 0);
    sales.map(|line| f64::from(line.units))
}

/// The variance of a count of units over its mean, if orders come at random.
pub(super) fn clumping(lines: &[Sale], layout: Layout) -> f64 {
    let units: f64 = sizes(lines).sum();
    if layout == Layout::OrderLines && units > 0.0 {
        sizes(lines).map(|size| size * size).sum::<f64>() / units
    } else {
        1.0
    }
}

/// What was sold in a stretch of time.
#[derive(Clone, Copy, Default)]
struct Bin {
    units: f64,
    days_on_sale: f64,
}

fn by_period(lines: &[Sale], layout: Layout, calendar: &Calendar, start: Day) -> Vec<Bin> {
    let is_stated = layout == Layout::TotalsWithZeros;
    let mut bins = vec![Bin::default(); calendar.periods.len()];
    if !is_stated {
        for (bin, period) in bins.iter_mut().zip(&calendar.periods) {
            bin.days_on_sale = f64::from(period.end - start.clamp(period.first, period.end));
        }
    }
    for line in lines {
        let at = calendar.period_of(line.day);
        bins[at].units += f64::from(line.units.max(0));
        if is_stated {
            bins[at].days_on_sale += f64::from(calendar.periods[at].days());
        }
    }
    bins
}

fn by_month_of_year(periods: &[Bin], calendar: &Calendar) -> [Bin; 12] {
    let mut months = [Bin::default(); 12];
    for (period, bin) in calendar.periods.iter().zip(periods) {
        let middle = date_of(period.first.midpoint(period.end));
        let month = &mut months[middle.month() as usize - 1];
        month.units += bin.units;
        month.days_on_sale += bin.days_on_sale;
    }
    months
}

/// Pearson's statistic over its degrees of freedom: about 1 for steady Poisson demand.
fn dispersion(bins: &[Bin], daily_rate: f64) -> f64 {
    let term = |bin: &Bin| {
        let expected = daily_rate * bin.days_on_sale;
        (bin.units - expected).powi(2) / expected
    };
    let terms = Vec::from_iter(bins.iter().filter(|bin| bin.days_on_sale > 0.0).map(term));
    if terms.len() < FEWEST_BINS {
        return 0.0;
    }
    terms.iter().sum::<f64>() / (terms.len() - 1) as f64
}

/// Whether a product's sales scatter widely even for the sizes of its orders.
pub(super) fn is_lumpy_for_its_orders(
    lines: &[Sale],
    layout: Layout,
    calendar: &Calendar,
    start: Day,
) -> bool {
    let periods = by_period(lines, layout, calendar, start);
    dispersion(&periods, daily_rate(&periods)) > WIDE_SCATTER * clumping(lines, layout)
}

fn daily_rate(bins: &[Bin]) -> f64 {
    let units: f64 = bins.iter().map(|bin| bin.units).sum();
    units / bins.iter().map(|bin| bin.days_on_sale).sum::<f64>()
}

/// For one product's lines, on sale from `start`. `busiest` is its highest weekly rate in a store.
pub(super) fn misfits(
    lines: &[Sale],
    layout: Layout,
    calendar: &Calendar,
    start: Day,
    busiest: f64,
) -> Vec<Misfit> {
    let units: f64 = sizes(lines).sum();
    let events = match layout {
        Layout::OrderLines => sizes(lines).count() as f64,
        _ => units,
    };
    let periods = by_period(lines, layout, calendar, start);
    let months = by_month_of_year(&periods, calendar);
    let rate = daily_rate(&periods);
    let has_peak = months
        .iter()
        .filter(|month| month.days_on_sale > 0.0)
        .any(|month| !ORDINARY_MONTH.contains(&(month.units / (rate * month.days_on_sale))));

    // Lumps scatter weeks and months alike, while a season shows more in months.
    let scatter = dispersion(&periods, rate);
    let of_lumps = if periods.len() > 24 {
        scatter / 2.0
    } else {
        0.0
    };
    let by_chance = of_lumps.max(clumping(lines, layout));
    let is_seasonal = has_peak && dispersion(&months, rate) > WIDE_SCATTER * by_chance;

    let is_enough = events >= FEWEST_SALES;
    let has_several = events > 0.0 && units / events >= SEVERAL_UNITS;
    let signs = [
        has_several.then_some(Misfit::SeveralUnitsPerOrder),
        (is_enough && scatter > WIDE_SCATTER).then_some(Misfit::Lumpy),
        (is_enough && is_seasonal).then_some(Misfit::Seasonal),
        (busiest > FAST_WEEKLY_RATE).then_some(Misfit::FastMover),
        (!is_enough).then_some(Misfit::FewSales),
    ];
    signs.into_iter().flatten().collect()
}
