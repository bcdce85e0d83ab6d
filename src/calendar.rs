//! Days as plain numbers, which are quick to compare and to subtract.

use crate::{
    error::{Error, Result},
    text::excerpt,
};
use jiff::civil::Date;

/// Days since 1970-01-01.
pub(crate) type Day = i32;

const EPOCH: Date = Date::constant(1970, 1, 1);

pub(crate) fn day_of(date: Date) -> Day {
    (date.duration_since(EPOCH).as_hours() / 24) as Day
}

pub(crate) fn date_of(day: Day) -> Date {
    EPOCH.saturating_add(jiff::SignedDuration::from_hours(24 * i64::from(day)))
}

pub(crate) fn read_iso(text: &str) -> Result<Day> {
    let parts = Vec::from_iter(text.split(['-', '/', '.']));
    let date = || match parts[..] {
        [year, month, day] if year.len() == 4 && text.len() == 10 => {
            let year = year
                .parse()
                .ok()
                .filter(|year| (1900..=2200).contains(year))?;
            Date::new(year, month.parse().ok()?, day.parse().ok()?).ok()
        }
        _ => None,
    };
    let refusal = || format!("“{}” is not a date such as 2025-12-31.", excerpt(text));
    date().map(day_of).ok_or_else(|| Error::invalid(refusal()))
}
