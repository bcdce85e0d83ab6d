//! Days as plain numbers, which are quick to compare and to subtract.

use std::ops::RangeInclusive;

use jiff::civil::Date;

use crate::{
    error::{Error, Result},
    text::excerpt,
};

/// Days since 1970-01-01.
pub(crate) type Day = i32;

pub(crate) const DAYS_A_WEEK: f64 = 7.0;

/// The years that a date may have. A wider range would take more codes and slips for dates.
pub(crate) const YEARS: RangeInclusive<i16> = 1900..=2200;

const EPOCH: Date = Date::constant(1970, 1, 1);

pub(crate) fn day_of(date: Date) -> Day {
    (date.duration_since(EPOCH).as_hours() / 24) as Day
}

pub(crate) fn date_of(day: Day) -> Date {
    EPOCH.saturating_add(jiff::SignedDuration::from_hours(24 * i64::from(day)))
}

/// Reads a date that a user gives, such as `2025-12-31`.
pub(crate) fn read_iso(text: &str) -> Result<Day> {
    let refusal = || format!("“{}” is not a date such as 2025-12-31.", excerpt(text));
    iso_date(text)
        .map(day_of)
        .ok_or_else(|| Error::invalid(refusal()))
}

fn iso_date(text: &str) -> Option<Date> {
    let [year, month, day] = Vec::from_iter(text.split(['-', '/', '.']))[..] else {
        return None;
    };
    if year.len() != 4 || text.len() != "2025-12-31".len() {
        return None;
    }
    let year = year.parse().ok().filter(|year| YEARS.contains(year))?;
    Date::new(year, month.parse().ok()?, day.parse().ok()?).ok()
}
