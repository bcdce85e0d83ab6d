//! Headers that name a week or a month each, in a table with a column per period.

use super::dates::{Bare, DateOrder, Part, Stamp};
use crate::calendar::{Day, day_of};

/// A column, with its first day and the day after its last.
pub(super) type PeriodColumn = (usize, [Day; 2]);

pub(super) struct Periods {
    /// By rising date.
    pub columns: Vec<PeriodColumn>,
    pub unit: &'static str,
    pub has_years: bool,
}

impl Periods {
    /// Whether the columns cover at least half the time from the first to the last.
    fn are_dense(&self) -> bool {
        let [(_, [start, _]), .., (_, [_, end])] = self.columns[..] else {
            return false;
        };
        2 * self
            .columns
            .iter()
            .map(|(_, [from, to])| to - from)
            .sum::<Day>()
            >= end - start
    }
}

/// The reading of a header row that makes the most of its cells into regular periods.
///
/// That settles `01/02/24`, `Jan-24` and `202507`: read the wrong way, the columns are not weeks or months apart, or some
/// are no dates at all.
pub(super) fn find<'a>(
    headers: impl Iterator<Item = &'a str> + Clone,
    chosen: Option<DateOrder>,
) -> Option<Periods> {
    let orders = [DateOrder::Ymd, DateOrder::Mdy, DateOrder::Dmy];
    // Of equal readings the last is taken.
    let ways = [Bare::Day, Bare::Week, Bare::Month]
        .into_iter()
        .flat_map(|bare| orders.map(|order| (order, bare)));
    let readings = ways.flat_map(|(order, bare)| {
        let stamp = |(column, text)| Some((column, Stamp::read_as(text, order, bare)?));
        let stamps = Vec::from_iter(headers.clone().enumerate().filter_map(stamp));
        // Without years, weeks that cross the end of February are regular only if its length is guessed right.
        let arranged = [2019, 2020, 2021]
            .into_iter()
            .filter_map(move |first_year| arrange(&stamps, first_year));
        // A row of prices also reads as scattered weeks or days.
        arranged
            .filter(move |found| bare == Bare::Month || found.are_dense())
            .map(move |found| (found, order))
    });
    let merit = |(found, order): &(Periods, DateOrder)| {
        let gapless = found
            .columns
            .windows(2)
            .filter(|pair| pair[0].1[1] == pair[1].1[0])
            .count();
        (
            found.columns.len(),
            chosen == Some(*order),
            found.unit != "day",
            gapless,
            found.has_years,
        )
    };
    readings.max_by_key(merit).map(|found| found.0)
}

fn arrange(stamps: &[(usize, Stamp)], mut year: i16) -> Option<Periods> {
    let mut starts = Vec::new();
    let key = |part| match part {
        Part::Day(month, day) => (month, day),
        Part::Week(number) | Part::Month(number) => (number, 0),
    };
    // Columns run forward unless most of their steps are back.
    let steps = || {
        stamps
            .windows(2)
            .map(|pair| key(pair[1].1.part).cmp(&key(pair[0].1.part)))
    };
    let runs_back = steps().filter(|step| step.is_lt()).count()
        > steps().filter(|step| step.is_gt()).count().max(1);
    for (&(column, stamp), step) in stamps
        .iter()
        .zip([std::cmp::Ordering::Equal].into_iter().chain(steps()))
    {
        year += if runs_back {
            -i16::from(step.is_gt())
        } else {
            i16::from(step.is_lt())
        };
        starts.push((stamp.start(year)?, column));
    }
    starts.sort_unstable();
    let gaps = Vec::from_iter(
        starts
            .windows(2)
            .map(|pair| day_of(pair[1].0) - day_of(pair[0].0)),
    );
    let all = |is_kind: fn(Part) -> bool| stamps.iter().all(|stamp| is_kind(stamp.1.part));
    let unit = match gaps.iter().min() {
        _ if stamps.is_empty() => return None,
        _ if all(|part| matches!(part, Part::Week(_))) => "week",
        Some(0) => return None,
        _ if all(|part| matches!(part, Part::Month(_))) => "month",
        Some(7) => "week",
        Some(28..=31) if gaps.iter().any(|&gap| gap != 28) || gaps.len() == 1 => "month",
        Some(1) => "day",
        _ => return None,
    };
    let mut next_free = Day::MIN;
    let span = |&(start, column): &(jiff::civil::Date, usize)| {
        let (first, days) = match unit {
            "month" => (day_of(start.first_of_month()), start.days_in_month().into()),
            "week" => (day_of(start), 7),
            _ => (day_of(start), 1),
        };
        // Week 53 of one calendar can be week 1 of another. Each column still stands for its own time.
        let first = first.max(next_free);
        next_free = first + days;
        (column, [first, next_free])
    };
    Some(Periods {
        columns: starts.iter().map(span).collect(),
        unit,
        has_years: stamps.iter().all(|stamp| stamp.1.year.is_some()),
    })
}
