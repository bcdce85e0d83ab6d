//! A column of times between trucks: `7` under "Delivery every (days)", `weekly`, or `2` under "Deliveries per week".

use super::{Table, numbers::Numbers};
use crate::{
    error::{Error, Result},
    import::{
        Read, Refusal, Remedy,
        parse::{
            durations::{Duration, split_unit},
            words::{has_any, plain_words},
        },
        roles::Header,
    },
    scenario::{Period, Rule, StoreField},
};

/// The longest usual interval without a unit. Lower catches more columns of days, and questions more rare trucks.
const BELIEVABLE_WEEKS: f64 = 4.0;
const ALLOWED: &str = "a time between deliveries, such as “7 days”, “weekly” or “twice a week”";

#[derive(Clone, Copy)]
pub(crate) struct Intervals {
    numbers: Numbers,
    /// For a cell that names none.
    pub unit: Duration,
    /// Whether such a cell counts the deliveries in a `unit`.
    counts_deliveries: bool,
    period: Period,
}

impl Table<'_> {
    /// Decides how to read a column as intervals in `period`.
    pub fn intervals(&mut self, column: usize, period: Period) -> Read<Intervals> {
        let header = Header::of(self.title(column));
        let has = |list| has_any(header.words(), list);
        // The choice is made for the lead times, so it does not overrule this header.
        let chosen = self
            .choices
            .lead_time_unit
            .map(|unit| Duration::new(1.0, unit));
        let unit = header.time.or(chosen).unwrap_or(Duration::new(1.0, period));
        let is_rate =
            has("deliveries trucks per weekly monthly") || self.title(column).contains('/');
        let counts_deliveries = is_rate && !has("between every");
        let is_own_export = self.title(column) == StoreField::DeliveryInterval.key();
        let is_long = |usual: f64| usual * unit.measured_in(Period::Week) > BELIEVABLE_WEEKS;
        let is_in_doubt = |usual| counts_deliveries || has("frequency") || is_long(usual);
        if header.time.is_none() && !is_own_export && self.median(column).is_some_and(is_in_doubt) {
            let message = format!(
                "The numbers in {} name no unit. Put it in the header, \
                 as in “Delivery every (days)” or “Deliveries per week”.",
                self.column_name(column)
            );
            let place = self.grid.place(self.header, column);
            return Err(Refusal::ambiguous(
                message,
                place,
                Remedy::Fallback(StoreField::DeliveryInterval),
            ));
        }
        Ok(Intervals {
            numbers: self.numbers(column, Rule::Amount)?,
            unit,
            counts_deliveries,
            period,
        })
    }
}

impl Intervals {
    /// `None` for an empty cell.
    pub fn read(self, table: &Table, row: usize) -> Result<Option<f64>> {
        let cell = table.grid.cell(row, self.numbers.column);
        let refusal = || -> Error { table.refuse(row, self.numbers.column, ALLOWED) };
        let text = cell.text.to_lowercase();
        if let Some(interval) = in_words(&text) {
            return Ok(Some(interval.measured_in(self.period)));
        }
        let time = if cell.fault().is_none() && text.contains(char::is_alphabetic) {
            let (digits, unit) = length_of_time(&text).ok_or_else(refusal)?;
            let count = table.number_in(digits, row, self.numbers)?;
            count.map(|count| unit.times(count))
        } else {
            match table.number(row, self.numbers)? {
                Some(0.0) if self.counts_deliveries => return Err(refusal()),
                Some(count) if self.counts_deliveries => Some(self.unit.times(1.0 / count)),
                count => count.map(|count| self.unit.times(count)),
            }
        };
        Ok(time.map(|time| time.measured_in(self.period)))
    }
}

/// Such as "weekly", "every other week" or "3 times a week". "Biweekly" has two meanings, so it has none here.
fn in_words(text: &str) -> Option<Duration> {
    let words = Vec::from_iter(text.split_whitespace());
    let (unit, count) = match words[..] {
        ["fortnightly"] => ("week", 2.0),
        [unit] | ["every", unit] => (unit, 1.0),
        ["every", "other" | "second", unit] => (unit, 2.0),
        [times, "a" | "per", unit] | [times, "times" | "x", "a" | "per", unit] => {
            let times = match times {
                "once" => 1,
                "twice" => 2,
                _ => times
                    .trim_end_matches('x')
                    .parse::<std::num::NonZeroU8>()
                    .ok()?
                    .get(),
            };
            (unit, 1.0 / f64::from(times))
        }
        _ => return None,
    };
    Some(Duration::of_word(unit)?.times(count))
}

/// The number and unit of "7 days" or "every 2 weeks". Any further word could make it a rate, as in "2x weekly".
fn length_of_time(text: &str) -> Option<(&str, Duration)> {
    let text = text.trim_start_matches("every ");
    let (digits, unit) = split_unit(text)?;
    let words = plain_words(text[text.find(char::is_alphabetic)?..].trim_end_matches("(s)"));
    let is_only_unit = match &words[..] {
        [unit] => !unit.ends_with("ly"),
        [kind, _] => matches!(kind.as_str(), "working" | "business" | "calendar"),
        _ => false,
    };
    (is_only_unit && digits.ends_with(|c: char| c.is_ascii_digit())).then_some((digits, unit))
}
