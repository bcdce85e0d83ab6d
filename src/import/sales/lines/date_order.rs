//! Which reading of a column of dates is the believable one.

use std::{borrow::Cow, collections::HashSet, ops::RangeInclusive};

use super::date_source::stamp_of;
use crate::{
    calendar::{Day, date_of},
    import::{
        DateOrder,
        parse::{
            dates::{BareNumber, DatePart, Stamp},
            time_units::TimeUnit,
        },
        table::Table,
    },
};

/// A reading with the year at the other end loses if it spans a year, and this many times as long. Less would ask
/// less often, and guess more.
const LONGER_BY: Day = 3;
/// The years in which a history is likely to end. A wider range asks more often.
const LIKELY_YEARS: RangeInclusive<i16> = 2010..=2039;
/// Two-digit years that span more days than this are questioned. Fewer would question a long history.
const DECADES: Day = 20 * 365;
/// The distinct dates from which the file's order counts. With fewer, they are in order by chance.
const FEWEST_IN_ORDER: usize = 6;

/// One way to read all the distinct texts of a column.
pub(super) struct DateReading {
    order: DateOrder,
    /// One for each text.
    pub days: Vec<Day>,
    /// What every text names, if it is more than a day.
    pub unit: Option<TimeUnit>,
}

/// Why no reading was taken, with the index of a text that shows it.
pub(super) enum Doubt {
    NoDate(usize),
    Ambiguous(usize),
    SpansDecades,
}

impl DateReading {
    /// Fails with the index of the first text that is no date.
    fn of(texts: &[Cow<str>], order: DateOrder, bare: BareNumber) -> Result<Self, usize> {
        let mut days = Vec::with_capacity(texts.len());
        let mut units = HashSet::new();
        for (at, text) in texts.iter().enumerate() {
            let stamp = stamp_of(text, order, bare).ok_or(at)?;
            days.push(stamp.day().ok_or(at)?);
            units.insert(TimeUnit::of(stamp.part));
        }
        let only = units.iter().next().copied().filter(|_| units.len() == 1);
        let unit = only.filter(|&unit| unit != TimeUnit::Day);
        Ok(Self { order, days, unit })
    }

    fn last(&self) -> Day {
        self.days.iter().copied().max().unwrap_or_default()
    }

    fn span(&self) -> Day {
        self.last() - self.days.iter().copied().min().unwrap_or_default()
    }

    fn is_sorted(&self) -> bool {
        self.days.is_sorted() || self.days.iter().rev().is_sorted()
    }

    fn has_one_date_a_month(&self) -> bool {
        let months = self.days.iter().map(|&day| date_of(day).first_of_month());
        HashSet::<_>::from_iter(months).len() == self.days.len()
    }
}

/// `texts` are distinct, in the order of the file. `named` is the unit that the header or the user names.
pub(super) fn choose(
    table: &mut Table,
    texts: &[Cow<str>],
    named: Option<TimeUnit>,
) -> Result<DateReading, Doubt> {
    let mut readings = possible(texts, table.choices.dates, named)?;
    let are_distinct =
        |readings: &[DateReading]| readings.iter().any(|other| other.days != readings[0].days);
    if are_distinct(&readings) {
        drop_far_longer(&mut readings);
        prefer(&mut readings, |reading| {
            LIKELY_YEARS.contains(&date_of(reading.last()).year())
        });
    }
    if are_distinct(&readings)
        && let Some(order) = order_of_other_columns(table)
    {
        prefer(&mut readings, |reading| reading.order == order);
    }
    if named == Some(TimeUnit::Month) {
        prefer(&mut readings, DateReading::has_one_date_a_month);
    }
    // Dates that were sorted as text say nothing by their order.
    let is_sorted_as_text = texts.is_sorted() || texts.iter().rev().is_sorted();
    if are_distinct(&readings) && texts.len() >= FEWEST_IN_ORDER && !is_sorted_as_text {
        prefer(&mut readings, DateReading::is_sorted);
        if !are_distinct(&readings) {
            let note = "The dates can be read in several orders. The one that keeps the lines in sequence was taken.";
            table.notes.push(note.into());
        }
    }
    let first = readings.remove(0);
    let differs = |&at: &usize| {
        readings
            .iter()
            .any(|other| other.days[at] != first.days[at])
    };
    if let Some(at) = (0..texts.len()).find(differs) {
        return Err(Doubt::Ambiguous(at));
    }
    let has_short_year = |text: &Cow<str>| {
        let mut numbers = text.split(|c: char| !c.is_ascii_digit());
        numbers.all(|digits| digits.len() <= 2)
    };
    if table.choices.dates.is_none() && first.span() > DECADES && texts.iter().all(has_short_year) {
        return Err(Doubt::SpansDecades);
    }
    Ok(first)
}

/// The readings in which every text is a date. There is at least one.
fn possible(
    texts: &[Cow<str>],
    chosen: Option<DateOrder>,
    named: Option<TimeUnit>,
) -> Result<Vec<DateReading>, Doubt> {
    let orders = chosen.map_or(
        vec![DateOrder::Dmy, DateOrder::Mdy, DateOrder::Ymd],
        |order| vec![order],
    );
    let kinds: &[BareNumber] = match named {
        Some(TimeUnit::Week) => &[BareNumber::Week, BareNumber::Day],
        Some(TimeUnit::Month) => &[BareNumber::Month, BareNumber::Day],
        _ => &[BareNumber::Month, BareNumber::Week, BareNumber::Day],
    };
    // The reading that gets furthest is the column's own.
    let mut furthest = 0;
    for &bare in kinds {
        let mut readings = Vec::new();
        for &order in &orders {
            match DateReading::of(texts, order, bare) {
                Ok(reading) => readings.push(reading),
                Err(at) => furthest = furthest.max(at),
            }
        }
        if !readings.is_empty() {
            return Ok(readings);
        }
    }
    Err(Doubt::NoDate(furthest))
}

/// Keeps the readings that pass, unless none does.
fn prefer(readings: &mut Vec<DateReading>, passes: impl Fn(&DateReading) -> bool) {
    if readings.iter().any(&passes) {
        readings.retain(passes);
    }
}

/// Days that are read as years spread over decades.
fn drop_far_longer(readings: &mut Vec<DateReading>) {
    let year_leads = |reading: &DateReading| reading.order == DateOrder::Ymd;
    let shortest = |leads: bool| {
        let alike = readings
            .iter()
            .filter(|reading| year_leads(reading) == leads);
        alike.map(DateReading::span).min()
    };
    let (Some(first), Some(last)) = (shortest(true), shortest(false)) else {
        return;
    };
    if first.max(last) >= (LONGER_BY * first.min(last)).max(365) {
        readings.retain(|reading| year_leads(reading) == (first < last));
    }
}

fn order_of_other_columns(table: &Table) -> Option<DateOrder> {
    let columns = 0..table.grid.width(table.header);
    let mut orders = columns.filter_map(|column| order_shown_by(table, column));
    let first = orders.next()?;
    orders.all(|order| order == first).then_some(first)
}

/// The one order, if there is just one, in which all of a column's filled cells are dates.
fn order_shown_by(table: &Table, column: usize) -> Option<DateOrder> {
    let is_full_day =
        |stamp: Stamp| stamp.year.is_some() && matches!(stamp.part, DatePart::Day { .. });
    let fits = |order| {
        let mut seen = HashSet::new();
        let mut texts = table
            .texts_in(column)
            .filter(|text| !text.is_empty() && seen.insert(*text));
        texts.all(|text| Stamp::read(text, order).is_some_and(is_full_day))
    };
    // The column in doubt cannot vouch for itself.
    if table.has_role(column) {
        return None;
    }
    match [DateOrder::Dmy, DateOrder::Mdy].map(fits) {
        [true, false] => Some(DateOrder::Dmy),
        [false, true] => Some(DateOrder::Mdy),
        _ => None,
    }
}
