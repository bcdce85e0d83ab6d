//! Headers that name a week or a month each, in a table with a column per period.

use std::{cmp::Ordering, iter::once};

use jiff::civil::Date;
use strum::Display;

use super::dates::{Bare, DateOrder, Part, Stamp};
use crate::category::Span;
use crate::{
    calendar::{Day, day_of},
    order::sort_by_number,
};

/// The years in which headers without one may start. Weeks that cross the end of February are regular only if its
/// length is guessed right, so a leap year comes next, now and not at all.
const NOMINAL_YEARS: [i16; 3] = [2019, 2020, 2021];

pub(super) struct PeriodColumn {
    pub column: usize,
    pub days: Span,
}

#[derive(Clone, Copy, PartialEq, Display)]
#[strum(serialize_all = "lowercase")]
pub(super) enum Unit {
    Day,
    Week,
    Month,
}

pub(super) struct Periods {
    /// By rising date.
    pub columns: Vec<PeriodColumn>,
    pub unit: Unit,
    pub has_years: bool,
}

/// How good a reading of a header row is. An earlier field counts before all later ones.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Merit {
    columns: usize,
    is_in_chosen_order: bool,
    is_longer_than_days: bool,
    gapless_steps: usize,
    has_years: bool,
}

impl Periods {
    /// Whether the columns cover at least half the time from the first to the last.
    fn are_dense(&self) -> bool {
        let [first, .., last] = &self.columns[..] else {
            return false;
        };
        let covered: Day = self.columns.iter().map(|period| period.days.days()).sum();
        2 * covered >= last.days.end - first.days.first
    }

    fn merit(&self, is_in_chosen_order: bool) -> Merit {
        let is_gapless = |pair: &&[PeriodColumn]| pair[0].days.end == pair[1].days.first;
        Merit {
            columns: self.columns.len(),
            is_in_chosen_order,
            is_longer_than_days: self.unit != Unit::Day,
            gapless_steps: self.columns.windows(2).filter(is_gapless).count(),
            has_years: self.has_years,
        }
    }
}

/// A header that reads as a date.
struct Heading {
    column: usize,
    stamp: Stamp,
}

/// The first day that a header names.
struct Start {
    column: usize,
    date: Date,
}

/// The reading of a header row that makes the most of its cells into regular periods.
///
/// That settles `01/02/24`, `Jan-24` and `202507`: read the wrong way, the columns are not weeks or months apart, or
/// some are no dates at all.
pub(super) fn find<'a>(
    headers: impl Iterator<Item = &'a str> + Clone,
    chosen: Option<DateOrder>,
) -> Option<Periods> {
    let mut best = None;
    let mut best_merit = None;
    for bare in [Bare::Day, Bare::Week, Bare::Month] {
        for order in [DateOrder::Ymd, DateOrder::Mdy, DateOrder::Dmy] {
            let heading = |(column, text)| {
                let stamp = Stamp::read_as(text, order, bare)?;
                Some(Heading { column, stamp })
            };
            let headings = Vec::from_iter(headers.clone().enumerate().filter_map(heading));
            let readings = NOMINAL_YEARS
                .into_iter()
                .filter_map(|year| arrange(&headings, year));
            // A row of prices also reads as scattered weeks or days.
            for found in readings.filter(|found| bare == Bare::Month || found.are_dense()) {
                let merit = Some(found.merit(chosen == Some(order)));
                // Of equal readings the last is taken.
                if merit >= best_merit {
                    best = Some(found);
                    best_merit = merit;
                }
            }
        }
    }
    best
}

fn arrange(headings: &[Heading], first_year: i16) -> Option<Periods> {
    let starts = starts(headings, first_year)?;
    let unit = unit_of(headings, &starts)?;
    let mut next_free = Day::MIN;
    let period = |Start { column, date }| {
        let first = match unit {
            Unit::Month => date.first_of_month(),
            Unit::Week | Unit::Day => date,
        };
        let length = match unit {
            Unit::Month => date.days_in_month().into(),
            Unit::Week => 7,
            Unit::Day => 1,
        };
        // Week 53 of one calendar can be week 1 of another. Each column still stands for its own time.
        let first = day_of(first).max(next_free);
        next_free = first + length;
        PeriodColumn {
            column,
            days: Span {
                first,
                end: next_free,
            },
        }
    };
    Some(Periods {
        columns: starts.into_iter().map(period).collect(),
        unit,
        has_years: headings.iter().all(|heading| heading.stamp.year.is_some()),
    })
}

/// By rising date. Headers without a year move to another one where they wrap around.
fn starts(headings: &[Heading], first_year: i16) -> Option<Vec<Start>> {
    let place_in_year = |heading: &Heading| match heading.stamp.part {
        Part::Day { month, day } => (month, day),
        Part::Week(number) | Part::Month(number) => (number, 0),
    };
    let steps = headings
        .windows(2)
        .map(|pair| place_in_year(&pair[1]).cmp(&place_in_year(&pair[0])));
    let count = |way| steps.clone().filter(|&step| step == way).count();
    // Columns run forward unless most of their steps are back.
    let runs_back = count(Ordering::Less) > count(Ordering::Greater).max(1);
    let mut year = first_year;
    let mut starts = Vec::new();
    for (&Heading { column, stamp }, step) in
        headings.iter().zip(once(Ordering::Equal).chain(steps))
    {
        match step {
            Ordering::Greater if runs_back => year -= 1,
            Ordering::Less if !runs_back => year += 1,
            _ => {}
        }
        let date = stamp.start(year)?;
        starts.push(Start { column, date });
    }
    sort_by_number(&mut starts, |start| day_of(start.date).into());
    Some(starts)
}

/// `None` if the columns are not regular.
fn unit_of(headings: &[Heading], starts: &[Start]) -> Option<Unit> {
    let gap = |pair: &[Start]| day_of(pair[1].date) - day_of(pair[0].date);
    let gaps = Vec::from_iter(starts.windows(2).map(gap));
    let all =
        |is_kind: fn(Part) -> bool| headings.iter().all(|heading| is_kind(heading.stamp.part));
    match gaps.iter().min() {
        _ if headings.is_empty() => None,
        _ if all(|part| matches!(part, Part::Week(_))) => Some(Unit::Week),
        Some(0) => None,
        _ if all(|part| matches!(part, Part::Month(_))) => Some(Unit::Month),
        Some(7) => Some(Unit::Week),
        Some(28..=31) if gaps.iter().any(|&gap| gap != 28) || gaps.len() == 1 => Some(Unit::Month),
        Some(1) => Some(Unit::Day),
        _ => None,
    }
}
