//! When a store or product began and whether it has stopped, as far as its sales can tell.

use super::{Layout, Sale, Sales};
use crate::calendar::Day;

/// A silence counts if steady sales would give it less than once in a thousand times: `ln 1000`.
const SURPRISE: f64 = 6.9;
/// The sales needed to date a start, which raises a rate, and to flag a stop, which only asks the user.
const FEWEST_EVENTS: [f64; 2] = [5.0, 3.0];
const SHORTEST_SILENCE: f64 = 28.0;

/// The time that a table covers, which may have gaps.
pub(super) struct Calendar {
    pub periods: Vec<[Day; 2]>,
    /// The days covered before each period.
    before: Vec<f64>,
}

impl Calendar {
    pub fn new(periods: Vec<[Day; 2]>) -> Self {
        let before = periods
            .iter()
            .scan(0.0, |days, [start, end]| {
                Some(std::mem::replace(days, *days + f64::from(end - start)))
            })
            .collect();
        Self { periods, before }
    }

    /// The period that holds a day, or else the last one before it.
    pub fn period_of(&self, day: Day) -> usize {
        self.periods
            .partition_point(|period| period[0] <= day)
            .saturating_sub(1)
    }

    /// The days covered before `day`.
    pub fn days_until(&self, day: Day) -> f64 {
        let at = self.period_of(day);
        let [start, end] = self.periods[at];
        self.before[at] + f64::from(day.clamp(start, end) - start)
    }

    pub fn days(&self) -> f64 {
        self.days_until(Day::MAX)
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Lifetime {
    /// `Day::MIN` unless it clearly began within the table.
    pub start: Day,
    /// The day after its last sale, if it has clearly stopped.
    pub stop: Option<Day>,
}

/// The lifetime of each of `count` stores or products; `owner` says whose a line is.
pub(super) fn lifetimes(
    sales: &Sales,
    count: usize,
    owner: impl Fn(&Sale) -> u32,
) -> Vec<Lifetime> {
    // Lines of one day often come from one order, and a period's units from a few, so neither counts in full.
    let is_daily = sales.layout == Layout::OrderLines;
    let mut events = vec![Vec::new(); count];
    for line in sales.lines.iter().filter(|line| line.units > 0) {
        events[owner(line) as usize].extend(std::iter::repeat_n(
            line.day,
            if is_daily {
                1
            } else {
                line.units.min(3) as usize
            },
        ));
    }
    for days in &mut events {
        days.sort_unstable();
        if is_daily {
            days.dedup();
        }
    }
    let mut everyone = events.concat();
    everyone.sort_unstable();
    let calendar = Calendar::new(sales.periods.clone());

    let lifetime = |own: &Vec<Day>| {
        let (Some(&first), Some(&last)) = (own.first(), own.last()) else {
            return Lifetime {
                start: Day::MIN,
                stop: None,
            };
        };
        let end = if is_daily {
            last + 1
        } else {
            calendar.periods[calendar.period_of(last)][1]
        };
        let (seen, others) = (own.len() as f64, (everyone.len() - own.len()) as f64);
        // A silence is measured in time and in the rest of the chain's sales, whichever is less: a dead season is no sign.
        let is_telling = |days: f64, other_events: usize| {
            let share = (days / calendar.days()).min(if others >= 20.0 {
                other_events as f64 / others
            } else {
                1.0
            });
            days >= SHORTEST_SILENCE && -(seen - 1.0) * libm::log1p(-share) > SURPRISE
        };
        let is_late = seen >= FEWEST_EVENTS[0]
            && is_telling(
                calendar.days_until(first),
                everyone.partition_point(|&day| day < first),
            );
        let has_stopped = seen >= FEWEST_EVENTS[1]
            && is_telling(
                calendar.days() - calendar.days_until(end),
                everyone.len() - everyone.partition_point(|&day| day < end),
            );
        // It was on sale for about one gap between sales before the first of them.
        let waited = if is_daily {
            (f64::from(last - first) / (seen - 1.0).max(1.0)) as Day - 1
        } else {
            0
        };
        Lifetime {
            start: if is_late {
                first - waited.max(0)
            } else {
                Day::MIN
            },
            stop: has_stopped.then_some(end),
        }
    };
    events.iter().map(lifetime).collect()
}
