//! The time that dated lines cover: their days, or the whole of their weeks or months.

use std::iter::successors;

use crate::{
    calendar::Day,
    category::{Layout, Span},
    import::parse::time_units::TimeUnit,
};

/// The dates that must fall a month or a week apart to be taken as totals. With fewer, order lines do so by chance.
const FEWEST_MONTHS: usize = 3;
const FEWEST_WEEKS: usize = 4;

pub(super) struct Coverage {
    pub layout: Layout,
    pub periods: Vec<Span>,
}

/// `days` are distinct and sorted. A `stated` unit is certain, and one that is `named` by the header is likely.
pub(super) fn coverage(
    days: &[Day],
    stated: Option<TimeUnit>,
    named: Option<TimeUnit>,
    notes: &mut Vec<String>,
) -> Coverage {
    let first = days[0];
    let last = days[days.len() - 1];
    let unit = stated.unwrap_or_else(|| unit_shown_by(days, named));
    if unit == TimeUnit::Day {
        return Coverage {
            layout: Layout::OrderLines,
            periods: Span {
                first,
                end: last + 1,
            }
            .weeks(),
        };
    }
    notes.push(match stated {
        Some(_) => format!("Each line was taken to cover its {unit}."),
        None => format!("There is one date a {unit}, so each line was taken to cover its {unit}."),
    });
    let periods = successors(Some(unit.around(first)), |period| {
        Some(unit.around(period.end))
    });
    Coverage {
        layout: Layout::Totals,
        periods: periods.take_while(|period| period.first <= last).collect(),
    }
}

fn unit_shown_by(days: &[Day], named: Option<TimeUnit>) -> TimeUnit {
    let is_one_each = |unit: TimeUnit| {
        days.windows(2)
            .all(|pair| unit.around(pair[0]) != unit.around(pair[1]))
    };
    let marks_each = |unit: TimeUnit| {
        days.iter().all(|&day| day == unit.around(day).first)
            || days.iter().all(|&day| day + 1 == unit.around(day).end)
    };
    let is_weekly = days.iter().all(|day| (day - days[0]) % 7 == 0);
    match named {
        Some(TimeUnit::Week) if is_weekly => TimeUnit::Week,
        Some(unit @ (TimeUnit::Month | TimeUnit::Quarter)) if is_one_each(unit) => unit,
        _ if days.len() >= FEWEST_MONTHS && marks_each(TimeUnit::Year) => TimeUnit::Year,
        _ if days.len() >= FEWEST_MONTHS && marks_each(TimeUnit::Quarter) => TimeUnit::Quarter,
        _ if days.len() >= FEWEST_MONTHS && marks_each(TimeUnit::Month) => TimeUnit::Month,
        _ if days.len() >= FEWEST_WEEKS && is_weekly => TimeUnit::Week,
        _ => TimeUnit::Day,
    }
}
