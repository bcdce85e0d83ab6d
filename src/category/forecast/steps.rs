//! A history's time in equal steps, counted back from its last day.

use crate::{
    calendar::Day,
    category::{Layout, Span, lifetime::Calendar},
};

const DAYS_A_YEAR: f64 = 365.25;
/// Older sales all fall into the first step. More years cost time and say little more of the season.
const MOST_YEARS: usize = 5;

/// A step is a week, or the table's own period if that is longer.
pub(super) struct Steps<'a> {
    calendar: &'a Calendar,
    is_daily: bool,
    end: Day,
    days_each: f64,
    /// The weeks of each step that the table covers.
    pub covered: Vec<f64>,
}

/// Where in the steps something went on sale.
#[derive(Clone, Copy)]
pub(super) struct Opening {
    pub day: Day,
    pub step: usize,
    /// What was left of that step.
    pub weeks: f64,
}

impl<'a> Steps<'a> {
    pub fn new(calendar: &'a Calendar, layout: Layout) -> Self {
        let range = Span::around(&calendar.periods);
        let days_each = (calendar.days() / calendar.periods.len() as f64).max(7.0);
        let mut steps = Self {
            calendar,
            is_daily: layout == Layout::OrderLines,
            end: range.end,
            days_each,
            covered: Vec::new(),
        };
        let count = steps.steps_back(range.first) + 1;
        steps.covered = vec![0.0; count.min(MOST_YEARS * steps.a_year())];
        for period in &calendar.periods {
            for day in period.first..period.end {
                let step = steps.of(day);
                steps.covered[step] += 1.0 / 7.0;
            }
        }
        steps
    }

    pub fn count(&self) -> usize {
        self.covered.len()
    }

    pub fn weeks_each(&self) -> f64 {
        self.days_each / 7.0
    }

    pub fn a_year(&self) -> usize {
        self.in_weeks(DAYS_A_YEAR / 7.0)
    }

    /// The nearest number of steps, and at least one.
    pub fn in_weeks(&self, weeks: f64) -> usize {
        ((weeks / self.weeks_each()).round() as usize).max(1)
    }

    /// What is left of a weight after one step, if it halves in `half_life` weeks.
    pub fn decay(&self, half_life: f64) -> f64 {
        libm::exp2(-self.weeks_each() / half_life)
    }

    /// The days that a line of this date stands for.
    pub fn span_of(&self, day: Day) -> Span {
        if self.is_daily {
            Span {
                first: day,
                end: day + 1,
            }
        } else {
            self.calendar.periods[self.calendar.period_of(day)]
        }
    }

    pub fn of(&self, day: Day) -> usize {
        (self.count() - 1).saturating_sub(self.steps_back(day))
    }

    fn steps_back(&self, day: Day) -> usize {
        let span = self.span_of(day);
        let middle = f64::from(span.first) + f64::from(span.days()) / 2.0;
        ((f64::from(self.end) - middle) / self.days_each) as usize
    }

    pub fn opening(&self, day: Day) -> Opening {
        let day = day.clamp(self.calendar.periods[0].first, self.end);
        let step = self.of(day);
        let until_its_end: f64 = self.covered[..=step].iter().sum();
        Opening {
            day,
            step,
            weeks: (until_its_end - self.calendar.days_until(day) / 7.0).max(0.0),
        }
    }
}
