//! When a store or product began and whether it has stopped, as far as its sales can tell.

use std::iter;

use super::{Layout, Sale, Sales, Span};
use crate::calendar::Day;

/// A silence counts if steady sales would give it less than once in a thousand times: `ln 1000`.
/// Less would see more late starts, real and false.
const SURPRISE: f64 = 6.9;
/// A start raises a rate, so it needs more sales than a stop, which only asks the user.
const FEWEST_FOR_A_START: f64 = 5.0;
const FEWEST_FOR_A_STOP: f64 = 3.0;
/// In days. A shorter one may be a holiday or a refit.
const SHORTEST_SILENCE: f64 = 28.0;
/// With fewer sales than this, the rest of the chain is no clock to measure a silence by.
const FEWEST_OTHER_EVENTS: f64 = 20.0;
/// A period's units often come from a few orders, so no more than this many count.
const MOST_EVENTS_A_PERIOD: i32 = 3;

/// The time that a table covers, which may have gaps.
pub(super) struct Calendar {
    pub periods: Vec<Span>,
    /// The days covered before each period.
    before: Vec<f64>,
}

impl Calendar {
    pub fn new(periods: Vec<Span>) -> Self {
        let mut before = Vec::with_capacity(periods.len());
        let mut days = 0.0;
        for period in &periods {
            before.push(days);
            days += f64::from(period.days());
        }
        Self { periods, before }
    }

    /// The period that holds a day, or else the last one before it.
    pub fn period_of(&self, day: Day) -> usize {
        let begun = self.periods.partition_point(|period| period.first <= day);
        begun.saturating_sub(1)
    }

    /// The days covered before `day`.
    pub fn days_until(&self, day: Day) -> f64 {
        let at = self.period_of(day);
        let Span { first, end } = self.periods[at];
        self.before[at] + f64::from(day.clamp(first, end) - first)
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
    let is_daily = sales.layout == Layout::OrderLines;
    let most_events = if is_daily { 1 } else { MOST_EVENTS_A_PERIOD };
    let mut events = vec![Vec::new(); count];
    for line in sales.lines.iter().filter(|line| line.units > 0) {
        let times = line.units.min(most_events) as usize;
        events[owner(line) as usize].extend(iter::repeat_n(line.day, times));
    }
    for days in &mut events {
        days.sort_unstable();
        // Lines of one day often come from one order.
        if is_daily {
            days.dedup();
        }
    }
    let mut everyone = events.concat();
    everyone.sort_unstable();
    let chain = Chain {
        calendar: Calendar::new(sales.periods.clone()),
        events: everyone,
        is_daily,
    };
    events.iter().map(|own| chain.lifetime(own)).collect()
}

/// The days of all sales, against which those of one store or product are judged.
struct Chain {
    calendar: Calendar,
    events: Vec<Day>,
    is_daily: bool,
}

impl Chain {
    fn lifetime(&self, own: &[Day]) -> Lifetime {
        let mut life = Lifetime {
            start: Day::MIN,
            stop: None,
        };
        let (Some(&first), Some(&last)) = (own.first(), own.last()) else {
            return life;
        };
        let calendar = &self.calendar;
        let seen = own.len() as f64;
        let events_before = |day: Day| self.events.partition_point(|&event| event < day);

        if seen >= FEWEST_FOR_A_START
            && self.is_telling(own, calendar.days_until(first), events_before(first))
        {
            // It was on sale for about one gap between sales before the first of them.
            let gap = (f64::from(last - first) / (seen - 1.0)) as Day;
            let waited = if self.is_daily { (gap - 1).max(0) } else { 0 };
            life.start = first - waited;
        }
        let end = if self.is_daily {
            last + 1
        } else {
            calendar.periods[calendar.period_of(last)].end
        };
        let days_after = calendar.days() - calendar.days_until(end);
        let events_after = self.events.len() - events_before(end);
        if seen >= FEWEST_FOR_A_STOP && self.is_telling(own, days_after, events_after) {
            life.stop = Some(end);
        }
        life
    }

    /// A silence is measured in time and in the rest of the chain's sales, whichever is less, so
    /// that a dead season is no sign.
    fn is_telling(&self, own: &[Day], silent_days: f64, events_meanwhile: usize) -> bool {
        let others = (self.events.len() - own.len()) as f64;
        let mut share = (silent_days / self.calendar.days()).min(1.0);
        if others >= FEWEST_OTHER_EVENTS {
            share = share.min(events_meanwhile as f64 / others);
        }
        let surprise = -(own.len() as f64 - 1.0) * libm::log1p(-share);
        silent_days >= SHORTEST_SILENCE && surprise > SURPRISE
    }
}
