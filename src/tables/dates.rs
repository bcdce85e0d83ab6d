//! Dates as exports write them. The order of day and month is decided for a whole column.

use std::ops::Range;

use jiff::civil::{Date, ISOWeekDate, Weekday};
use serde::{Deserialize, Serialize};

use super::{Read, Refusal, Remedy, table::Table};
use crate::{
    calendar::{Day, YEARS, date_of, day_of},
    text::excerpt,
};

/// The numbers that are taken as Excel's dates, from 1954 to 2119. A wider range would take more amounts for dates.
const SERIALS: Range<f64> = 20_000.0..80_000.0;
/// Excel's number for 1970-01-01.
const EPOCH_SERIAL: Day = 25_569;
/// Two-digit years from this one on are in the 1900s.
const CENTURY_PIVOT: i16 = 70;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(
    all(feature = "cli", not(target_arch = "wasm32")),
    derive(clap::ValueEnum)
)]
pub(crate) enum DateOrder {
    /// 31/12/2025
    Dmy,
    /// 12/31/2025
    Mdy,
    /// 25/12/31
    Ymd,
}

/// A day, week or month. Headers may leave out the year.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Stamp {
    pub year: Option<i16>,
    pub part: Part,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Part {
    Day { month: i8, day: i8 },
    Week(i8),
    Month(i8),
}

/// What a number beside a year, or a pair of numbers, stands for where no word tells.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Bare {
    /// `202507`, `07/25`
    Month,
    /// `202531`, `31/25`
    Week,
    /// `31/07`
    Day,
}

/// English, German, French, Spanish, Dutch and Italian. Any start of three letters or more counts.
const MONTHS: [&str; 12] = [
    "january januar janvier enero januari gennaio jänner",
    "february februar février fevrier febrero februari febbraio",
    "march märz maerz mrz mars marzo maart mrt",
    "april avril abril aprile",
    "may mai mayo mei maggio",
    "june juni juin junio giugno",
    "july juli juillet julio luglio",
    "august août aout agosto augustus",
    "september septembre septiembre settembre",
    "october oktober octobre octubre ottobre",
    "november novembre noviembre",
    "december dezember décembre decembre diciembre dicembre",
];
const WEEK_WORDS: [&str; 8] = ["w", "wk", "week", "kw", "cw", "woche", "semaine", "semana"];
/// Words that stand beside a date without changing it.
const FILLERS: &str = "mon tue tues wed thu thur thurs fri sat sun \
    monday tuesday wednesday thursday friday saturday sunday \
    st nd rd th of de at c e wc we m month commencing starting ending beginning sales units qty quantity sold";

impl Stamp {
    pub fn read(text: &str, order: DateOrder) -> Option<Self> {
        Self::read_as(text, order, Bare::Month)
    }

    pub fn read_as(text: &str, order: DateOrder, bare: Bare) -> Option<Self> {
        if let Some(stamp) = Self::of_serial(text) {
            return Some(stamp);
        }
        let pieces = Pieces::of(without_time(text))?;
        let stamp = match pieces.month {
            Some(month) => pieces.with_named_month(month, order),
            None => pieces.with_numbers_only(order, bare),
        }?;
        // 2020 has a leap day and a 53rd week.
        stamp.start(2020).map(|_| stamp)
    }

    fn of_serial(text: &str) -> Option<Self> {
        let number = text.replacen(',', ".", 1).parse().ok();
        let serial: f64 = number.filter(|serial| SERIALS.contains(serial))?;
        let date = date_of(serial as Day - EPOCH_SERIAL);
        Some(Self {
            year: Some(date.year()),
            part: Part::Day {
                month: date.month(),
                day: date.day(),
            },
        })
    }

    fn dated(year_digits: &str, part: Part) -> Option<Self> {
        let year = match (year_digits.len(), year_digits.parse::<i16>().ok()?) {
            (2, short) if short < CENTURY_PIVOT => 2000 + short,
            (2, short) => 1900 + short,
            (4, full) if YEARS.contains(&full) => full,
            _ => return None,
        };
        Some(Self {
            year: Some(year),
            part,
        })
    }

    fn undated(part: Part) -> Option<Self> {
        Some(Self { year: None, part })
    }

    /// Its first day, in `year` if it has none of its own.
    pub fn start(self, year: i16) -> Option<Date> {
        let year = self.year.unwrap_or(year);
        match self.part {
            Part::Day { month, day } => Date::new(year, month, day).ok(),
            Part::Month(month) => Date::new(year, month, 1).ok(),
            // Some calendars give every year a 53rd week.
            Part::Week(week @ 0..=53) => ISOWeekDate::new(year, 1, Weekday::Monday)
                .ok()
                .map(|first| date_of(day_of(first.date()) + 7 * (Day::from(week) - 1))),
            Part::Week(_) => None,
        }
    }

    fn day(self) -> Option<Day> {
        self.start(self.year?).map(day_of)
    }
}

/// The numbers in a date's text, and what its words say.
struct Pieces<'a> {
    numbers: Vec<&'a str>,
    month: Option<i8>,
    /// The month's name comes before any number.
    month_leads: bool,
    is_week: bool,
}

impl<'a> Pieces<'a> {
    /// `None` if a word has no place in a date.
    fn of(text: &'a str) -> Option<Self> {
        let numbers = text.split(|c: char| !c.is_ascii_digit());
        let mut pieces = Self {
            numbers: numbers.filter(|digits| !digits.is_empty()).collect(),
            month: None,
            month_leads: false,
            is_week: false,
        };
        let words = text.split(|c: char| !c.is_alphabetic());
        for word in words.filter(|word| !word.is_empty()) {
            let lower = word.to_lowercase();
            if WEEK_WORDS.contains(&lower.as_str()) {
                pieces.is_week = true;
            } else if !FILLERS.split_whitespace().any(|filler| filler == lower) {
                pieces.month = Some(month_named(&lower)?);
                pieces.month_leads = text.find(word) < text.find(|c: char| c.is_ascii_digit());
            }
        }
        Some(pieces)
    }

    fn with_named_month(&self, month: i8, order: DateOrder) -> Option<Stamp> {
        let day = |digits| small(digits).map(|day| Part::Day { month, day });
        let year_follows = self.month_leads && order == DateOrder::Dmy;
        match self.numbers[..] {
            [] => Stamp::undated(Part::Month(month)),
            [one] if year_leads(one, "", order) || year_follows => {
                Stamp::dated(one, Part::Month(month))
            }
            [one] => Stamp::undated(day(one)?),
            [first, last] if year_leads(first, last, order) => Stamp::dated(first, day(last)?),
            [first, last] => Stamp::dated(last, day(first)?),
            _ => None,
        }
    }

    fn with_numbers_only(&self, order: DateOrder, bare: Bare) -> Option<Stamp> {
        let day = |month, day| {
            Some(Part::Day {
                month: small(month)?,
                day: small(day)?,
            })
        };
        let counts_weeks = self.is_week || bare == Bare::Week;
        let period = |digits| {
            small(digits).map(if counts_weeks {
                Part::Week
            } else {
                Part::Month
            })
        };
        match self.numbers[..] {
            [all] if all.len() == 8 || all.len() == 14 => {
                Stamp::dated(&all[..4], day(&all[4..6], &all[6..8])?)
            }
            [all] if all.len() == 6 => Stamp::dated(&all[..4], period(&all[4..])?),
            [week] if self.is_week => Stamp::undated(Part::Week(small(week)?)),
            [first, last] if bare == Bare::Day && !self.is_week => match order {
                DateOrder::Dmy => Stamp::undated(day(last, first)?),
                DateOrder::Mdy | DateOrder::Ymd => Stamp::undated(day(first, last)?),
            },
            [first, last] if year_leads(first, last, order) => Stamp::dated(first, period(last)?),
            [first, last] => Stamp::dated(last, period(first)?),
            [first, middle, last] if year_leads(first, last, order) => {
                Stamp::dated(first, day(middle, last)?)
            }
            [first, middle, last] if order == DateOrder::Mdy => {
                Stamp::dated(last, day(first, middle)?)
            }
            [first, middle, last] => Stamp::dated(last, day(middle, first)?),
            _ => None,
        }
    }
}

fn month_named(word: &str) -> Option<i8> {
    if word.chars().count() < 3 {
        return None;
    }
    let is_named = |names: &&str| names.split(' ').any(|name| name.starts_with(word));
    Some(MONTHS.iter().position(is_named)? as i8 + 1)
}

/// The number of a day, week or month.
fn small(digits: &str) -> Option<i8> {
    digits.parse().ok().filter(|_| digits.len() <= 2)
}

fn year_leads(first: &str, last: &str, order: DateOrder) -> bool {
    first.len() == 4 || (order == DateOrder::Ymd && last.len() != 4)
}

/// Cuts off a time of day, and the zone that may follow it.
fn without_time(text: &str) -> &str {
    let before_minutes = text
        .split_once(':')
        .map(|(before, _)| before.trim_end_matches(|c: char| c.is_ascii_digit()));
    before_minutes.map_or(text, |date| date.strip_suffix('T').unwrap_or(date))
}

impl Table<'_> {
    /// The date in each row of a column.
    pub fn dates(&self, column: usize) -> Read<Vec<Day>> {
        let refuse = |row| {
            let allowed = "a date, written like the others in its column";
            Refusal::from(self.refuse(row, column, allowed))
        };
        if let Some(order) = self.choices.dates {
            return self.dates_in(column, order).map_err(refuse);
        }
        match [DateOrder::Dmy, DateOrder::Mdy].map(|order| self.dates_in(column, order)) {
            [Ok(day_first), Ok(month_first)] => {
                let Some(at) = day_first.iter().zip(&month_first).position(|(a, b)| a != b) else {
                    return Ok(day_first);
                };
                match self.order_of_other_columns() {
                    Some(DateOrder::Dmy) => Ok(day_first),
                    Some(_) => Ok(month_first),
                    None => Err(self.ambiguous_date(self.rows[at], column)),
                }
            }
            [Ok(days), _] | [_, Ok(days)] => Ok(days),
            // The order that gets further is the column's own.
            [Err(first), Err(second)] => Err(refuse(first.max(second))),
        }
    }

    fn ambiguous_date(&self, row: usize, column: usize) -> Refusal {
        let message = format!(
            "The dates in {} are ambiguous: every one, like “{}” in row {}, can be read day first or month first.",
            self.column_name(column),
            excerpt(self.grid.cell(row, column).text),
            self.grid.row_number(row)
        );
        Refusal::ambiguous(message, self.grid.place(row, column), Remedy::DateOrder)
    }

    /// Fails with the first row whose cell is no date.
    fn dates_in(&self, column: usize, order: DateOrder) -> Result<Vec<Day>, usize> {
        // Lines come sorted, so most repeat the date before them.
        let mut last_text = "";
        let mut last_day = None;
        let day = |&row: &usize| {
            let text = self.grid.cell(row, column).text;
            if text != last_text {
                last_text = text;
                last_day = full_date(text, order);
            }
            last_day.ok_or(row)
        };
        self.rows.iter().map(day).collect()
    }

    fn order_of_other_columns(&self) -> Option<DateOrder> {
        let columns = 0..self.grid.width(self.header);
        let mut orders = columns.filter_map(|column| self.order_shown_by(column));
        let first = orders.next()?;
        orders.all(|order| order == first).then_some(first)
    }

    /// The one order, if there is just one, in which all of a column's filled cells are dates.
    fn order_shown_by(&self, column: usize) -> Option<DateOrder> {
        let is_full_day =
            |stamp: Stamp| stamp.year.is_some() && matches!(stamp.part, Part::Day { .. });
        let fits = |order| {
            let mut texts = self.texts_in(column).filter(|text| !text.is_empty());
            texts.all(|text| Stamp::read(text, order).is_some_and(is_full_day))
        };
        match [DateOrder::Dmy, DateOrder::Mdy].map(fits) {
            [true, false] => Some(DateOrder::Dmy),
            [false, true] => Some(DateOrder::Mdy),
            _ => None,
        }
    }
}

/// A day, or the first day of a named week or month, with its year.
pub(super) fn full_date(text: &str, order: DateOrder) -> Option<Day> {
    Stamp::read(text, order)?.day()
}
