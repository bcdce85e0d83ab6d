//! When each line of sales happened, and what time the lines cover.

use std::iter::successors;

use crate::{
    calendar::{Day, date_of, day_of},
    category::{Layout, Span},
    tables::{DateOrder, Read, Role, dates::full_date, table::Table},
};

/// The days without a sale that suggest a mistyped year. Fewer would also question a chain that closed for a while.
const SUSPECT_GAP: Day = 730;
/// The dates that must fall a month or a week apart to be taken as totals. With fewer, order lines do so by chance.
const FEWEST_MONTHS: usize = 3;
const FEWEST_WEEKS: usize = 4;

pub(super) struct Dated {
    /// One for each of the table's rows.
    pub days: Vec<Day>,
    pub layout: Layout,
    pub periods: Vec<Span>,
}

/// Dates the table's rows. Those without a real date may be left out of it.
pub(super) fn date_rows(table: &mut Table) -> Read<Dated> {
    let days = table.dates(table.require(Role::Date)?)?;
    let distinct = distinct_days(&days);
    note_long_gap(&distinct, &mut table.notes);
    let Coverage { layout, periods } = coverage(&distinct, &mut table.notes);
    Ok(Dated {
        days,
        layout,
        periods,
    })
}

pub(super) fn has_date(table: &Table, row: usize) -> bool {
    let text = table.cell(row, Role::Date).text;
    [DateOrder::Dmy, DateOrder::Mdy]
        .into_iter()
        .any(|order| full_date(text, order).is_some())
}

fn distinct_days(days: &[Day]) -> Vec<Day> {
    let mut days = days.to_vec();
    // Not the shared sort, which would take several times the memory for millions of lines.
    days.sort_unstable();
    days.dedup();
    days
}

fn note_long_gap(days: &[Day], notes: &mut Vec<String>) {
    if let Some(pair) = days.windows(2).find(|pair| pair[1] - pair[0] > SUSPECT_GAP) {
        notes.push(format!(
            "Nothing was sold between {} and {}. \
             If one of these dates is a slip, correct it or choose the date range.",
            date_of(pair[0]),
            date_of(pair[1])
        ));
    }
}

/// The fields of [`Dated`] that follow from its dates.
struct Coverage {
    layout: Layout,
    periods: Vec<Span>,
}

/// The time that lines on these days cover. Totals dated by their week or month cover all of it.
fn coverage(days: &[Day], notes: &mut Vec<String>) -> Coverage {
    let first = days[0];
    let last = days[days.len() - 1];
    let weeks_until = |end: Day| Span { first, end }.weeks();
    let is_monthly = days.iter().all(|&day| day == month_start(day))
        || days.iter().all(|&day| day + 1 == next_month_start(day));
    if days.len() >= FEWEST_MONTHS && is_monthly {
        notes.push("There is one date a month, so each line was taken to cover its month.".into());
        let starts = successors(Some(month_start(first)), |&day| Some(next_month_start(day)));
        let months = starts.take_while(|&start| start <= last).map(|first| Span {
            first,
            end: next_month_start(first),
        });
        Coverage {
            layout: Layout::Totals,
            periods: months.collect(),
        }
    } else if days.len() >= FEWEST_WEEKS && days.iter().all(|day| (day - first) % 7 == 0) {
        notes.push("There is one date a week, so each line was taken to cover its week.".into());
        Coverage {
            layout: Layout::Totals,
            periods: weeks_until(last + 7),
        }
    } else {
        Coverage {
            layout: Layout::OrderLines,
            periods: weeks_until(last + 1),
        }
    }
}

fn month_start(day: Day) -> Day {
    day_of(date_of(day).first_of_month())
}

fn next_month_start(day: Day) -> Day {
    day_of(date_of(day).last_of_month()) + 1
}
