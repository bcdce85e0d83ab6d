//! A product's sales over time, to be drawn beside its forecast.

use super::record::SteppedHistory;
use crate::category::Span;

/// More would not show in a small chart, and each costs memory for every product.
const MOST_STRETCHES: usize = 104;

/// Units a week in equal stretches of the range. A period's total is spread evenly over its days.
pub(super) fn sales_over_time(record: &SteppedHistory, product: usize) -> Vec<f32> {
    let range = Span::around(&record.past.calendar.periods);
    let count = record
        .steps
        .in_weeks(f64::from(range.days()) / 7.0)
        .min(MOST_STRETCHES);
    let days_each = f64::from(range.days()) / count as f64;
    let place = |day| f64::from(day - range.first) / days_each;
    let mut rates = vec![0.0; count];
    for line in record.past.lines[product] {
        let span = record.steps.span_of(line.day);
        let rate = 7.0 * f64::from(line.units) / f64::from(span.days());
        let from = place(span.first);
        let to = place(span.end);
        for (at, sum) in rates
            .iter_mut()
            .enumerate()
            .take(to.ceil() as usize)
            .skip(from as usize)
        {
            *sum += rate * (to.min(at as f64 + 1.0) - from.max(at as f64));
        }
    }
    rates.into_iter().map(|rate: f64| rate as f32).collect()
}
