//! Headers that name a week or a month each, in a table with a column per period.

use std::{cmp::Ordering, iter::once};

use jiff::civil::Date;

use crate::{
    calendar::{Day, day_of},
    category::Span,
    import::parse::{
        dates::{BareNumber, DateOrder, DatePart, Stamp},
        time_units::TimeUnit,
    },
};

/// The years in which headers without one may start. Weeks that cross the end of February are regular only if its
/// length is guessed right, so a leap year comes next, now and not at all.
pub(super) const NOMINAL_YEARS: [i16; 3] = [2019, 2020, 2021];
/// Months are subtotals among this many times more weeks or days. Fewer would drop months from a row of mixed forms.
const FINER_PER_MONTH: usize = 3;

pub(crate) struct PeriodColumn {
    pub column: usize,
    pub days: Span,
}

pub(crate) struct Periods {
    /// By rising date.
    pub columns: Vec<PeriodColumn>,
    pub unit: TimeUnit,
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
            is_longer_than_days: self.unit != TimeUnit::Day,
            gapless_steps: self.columns.windows(2).filter(is_gapless).count(),
            has_years: self.has_years,
        }
    }
}

/// A header that reads as a date.
struct DatedTitle {
    column: usize,
    stamp: Stamp,
}

/// The first day that a header names.
struct ColumnStart {
    column: usize,
    date: Date,
}

/// The reading of a header row that makes the most of its cells into regular periods.
///
/// That settles `01/02/24`, `Jan-24` and `202507`: read the wrong way, the columns are not weeks or months apart, or
/// some are no dates at all. `years` has the year that stands above each header, if any does.
pub(super) fn find(
    headers: &[&str],
    years: &[Option<i16>],
    chosen: Option<DateOrder>,
) -> Option<Periods> {
    let mut best = None;
    let mut best_merit = None;
    for bare in [BareNumber::Day, BareNumber::Week, BareNumber::Month] {
        for order in [DateOrder::Ymd, DateOrder::Mdy, DateOrder::Dmy] {
            let heading = |(column, text): (usize, &&str)| {
                let mut stamp = Stamp::read_as(text, order, bare)?;
                stamp.year = stamp.year.or(years.get(column).copied().flatten());
                Some(DatedTitle { column, stamp })
            };
            let mut headings = Vec::from_iter(headers.iter().enumerate().filter_map(heading));
            drop_subtotals(&mut headings);
            mend_turns_of_year(&mut headings);
            let readings = NOMINAL_YEARS
                .into_iter()
                .filter_map(|year| arrange(&headings, year));
            // A row of prices also reads as scattered weeks or days.
            for found in readings.filter(|found| bare == BareNumber::Month || found.are_dense()) {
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

/// Quarters among months, and months among weeks, add up the columns beside them.
fn drop_subtotals(headings: &mut Vec<DatedTitle>) {
    for (unit, finer_each) in [(TimeUnit::Quarter, 1), (TimeUnit::Month, FINER_PER_MONTH)] {
        let is_finer = |heading: &DatedTitle| TimeUnit::of(heading.stamp.part) != unit;
        let finer = headings.iter().filter(|heading| is_finer(heading)).count();
        if finer > finer_each * (headings.len() - finer) {
            headings.retain(is_finer);
        }
    }
}

/// A week across New Year may be printed with either year, and a fiscal year keeps its number into January.
fn mend_turns_of_year(headings: &mut [DatedTitle]) {
    let printed = Vec::from_iter(headings.iter().map(|heading| heading.stamp));
    let mut shift = 0;
    for at in 1..printed.len() {
        let before = printed[at - 1];
        let own = printed[at];
        let turns = matches!(
            (before.part, own.part),
            (DatePart::Week(52..), DatePart::Week(1)) | (DatePart::Month(12), DatePart::Month(1))
        );
        if own.year != before.year {
            shift = 0;
        } else if turns {
            let opens_year = at == 1 || printed[at - 2].year != before.year;
            if opens_year && own.part == DatePart::Week(1) {
                headings[at - 1].stamp.year = before.year.map(|year| year - 1);
            } else {
                shift = 1;
            }
        }
        headings[at].stamp.year = own.year.map(|year| year + shift);
    }
}

fn arrange(headings: &[DatedTitle], first_year: i16) -> Option<Periods> {
    let starts = starts(headings, first_year)?;
    let unit = unit_of(headings, &starts)?;
    let mut next_free = Day::MIN;
    let period = |ColumnStart { column, date }| {
        let own = unit.around(day_of(date));
        // Week 53 of one calendar can be week 1 of another. Each column still stands for its own time.
        let first = own.first.max(next_free);
        next_free = first + own.days();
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
fn starts(headings: &[DatedTitle], first_year: i16) -> Option<Vec<ColumnStart>> {
    let place_in_year = |heading: &DatedTitle| match heading.stamp.part {
        DatePart::Day { month, day } => (month, day),
        DatePart::Week(number) | DatePart::Month(number) | DatePart::Quarter(number) => (number, 0),
    };
    let steps = headings
        .windows(2)
        .map(|pair| place_in_year(&pair[1]).cmp(&place_in_year(&pair[0])));
    let count = |way| steps.clone().filter(|&step| step == way).count();
    // Columns run forward unless most of their steps are back.
    let runs_back = count(Ordering::Less) > count(Ordering::Greater).max(1);
    let mut year = first_year;
    let mut starts = Vec::new();
    for (&DatedTitle { column, stamp }, step) in
        headings.iter().zip(once(Ordering::Equal).chain(steps))
    {
        match step {
            Ordering::Greater if runs_back => year -= 1,
            Ordering::Less if !runs_back => year += 1,
            _ => {}
        }
        let date = stamp.start(year)?;
        starts.push(ColumnStart { column, date });
    }
    starts.sort_by_key(|start| day_of(start.date));
    Some(starts)
}

/// `None` if the columns are not regular.
fn unit_of(headings: &[DatedTitle], starts: &[ColumnStart]) -> Option<TimeUnit> {
    let gap = |pair: &[ColumnStart]| day_of(pair[1].date) - day_of(pair[0].date);
    let gaps = Vec::from_iter(starts.windows(2).map(gap));
    let all =
        |is_kind: fn(DatePart) -> bool| headings.iter().all(|heading| is_kind(heading.stamp.part));
    match gaps.iter().min() {
        _ if headings.is_empty() => None,
        _ if all(|part| matches!(part, DatePart::Week(_))) => Some(TimeUnit::Week),
        Some(0) => None,
        _ if all(|part| matches!(part, DatePart::Month(_))) => Some(TimeUnit::Month),
        _ if all(|part| matches!(part, DatePart::Quarter(_))) => Some(TimeUnit::Quarter),
        Some(7) => Some(TimeUnit::Week),
        Some(28..=31) if gaps.iter().any(|&gap| gap != 28) || gaps.len() == 1 => {
            Some(TimeUnit::Month)
        }
        Some(89..=92) if gaps.len() > 1 => Some(TimeUnit::Quarter),
        Some(1) => Some(TimeUnit::Day),
        _ => None,
    }
}
