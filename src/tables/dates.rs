//! Dates as exports write them. The order of day and month is decided for a whole column.

use jiff::civil::{Date, ISOWeekDate, Weekday};
use serde::{Deserialize, Serialize};

use super::table::Table;
use super::{Read, Refusal, Remedy};
use crate::calendar::{Day, date_of, day_of};
use crate::text::excerpt;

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
    Day(i8, i8),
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
const FILLERS: &str = "mon tue tues wed thu thur thurs fri sat sun monday tuesday wednesday thursday friday saturday sunday \
    st nd rd th of de at c e wc we m month commencing starting ending beginning sales units qty quantity sold";

impl Stamp {
    pub fn read(text: &str, order: DateOrder) -> Option<Self> {
        Self::read_as(text, order, Bare::Month)
    }

    pub fn read_as(text: &str, order: DateOrder, bare: Bare) -> Option<Self> {
        if let Some(serial) = text
            .replacen(',', ".", 1)
            .parse::<f64>()
            .ok()
            .filter(|serial| (20_000.0..80_000.0).contains(serial))
        {
            // Excel counts from the last days of 1899.
            let date = date_of(serial as Day - 25_569);
            return Some(Self {
                year: Some(date.year()),
                part: Part::Day(date.month(), date.day()),
            });
        }
        let text = without_time(text);
        let (mut month, mut is_week, mut month_leads) = (None, false, false);
        let numbers = Vec::from_iter(
            text.split(|c: char| !c.is_ascii_digit())
                .filter(|digits| !digits.is_empty()),
        );
        for word in text
            .split(|c: char| !c.is_alphabetic())
            .filter(|word| !word.is_empty())
        {
            let lower = word.to_lowercase();
            if WEEK_WORDS.contains(&lower.as_str()) {
                is_week = true;
            } else if !FILLERS.split_whitespace().any(|filler| filler == lower) {
                let is_named = |names: &&str| {
                    lower.chars().count() >= 3
                        && names.split(' ').any(|name| name.starts_with(&lower))
                };
                month = Some(MONTHS.iter().position(is_named)? as i8 + 1);
                month_leads = text.find(word) < text.find(|c: char| c.is_ascii_digit());
            }
        }

        let small = |digits: &str| digits.parse::<i8>().ok().filter(|_| digits.len() <= 2);
        let year = |digits: &str| match (digits.len(), digits.parse::<i16>().ok()?) {
            (2, short) => Some(short + if short < 70 { 2000 } else { 1900 }),
            (4, full @ 1900..=2200) => Some(full),
            _ => None,
        };
        let dated = |digits: &str, part: Part| {
            Some(Self {
                year: Some(year(digits)?),
                part,
            })
        };
        let undated = |part: Part| Some(Self { year: None, part });
        let week_or_month = |digits: &str| {
            small(digits).map(if is_week || bare == Bare::Week {
                Part::Week
            } else {
                Part::Month
            })
        };
        let year_leads = |first: &str, last: &str| {
            first.len() == 4 || (order == DateOrder::Ymd && last.len() != 4)
        };
        let stamp = match (month, numbers.as_slice()) {
            (Some(month), []) => undated(Part::Month(month)),
            (Some(month), &[one])
                if year_leads(one, "") || (month_leads && order == DateOrder::Dmy) =>
            {
                dated(one, Part::Month(month))
            }
            (Some(month), &[one]) => undated(Part::Day(month, small(one)?)),
            (Some(month), &[first, last]) if year_leads(first, last) => {
                dated(first, Part::Day(month, small(last)?))
            }
            (Some(month), &[first, last]) => dated(last, Part::Day(month, small(first)?)),
            (None, &[all]) if all.len() == 8 || all.len() == 14 => {
                dated(&all[..4], Part::Day(small(&all[4..6])?, small(&all[6..8])?))
            }
            (None, &[all]) if all.len() == 6 => dated(&all[..4], week_or_month(&all[4..])?),
            (None, &[week]) if is_week => undated(Part::Week(small(week)?)),
            (None, &[first, last]) if bare == Bare::Day && !is_week => {
                let [month, day] = if order == DateOrder::Dmy {
                    [last, first]
                } else {
                    [first, last]
                };
                undated(Part::Day(small(month)?, small(day)?))
            }
            (None, &[first, last]) if year_leads(first, last) => dated(first, week_or_month(last)?),
            (None, &[first, last]) => dated(last, week_or_month(first)?),
            (None, &[first, middle, last]) if year_leads(first, last) => {
                dated(first, Part::Day(small(middle)?, small(last)?))
            }
            (None, &[first, middle, last]) if order == DateOrder::Mdy => {
                dated(last, Part::Day(small(first)?, small(middle)?))
            }
            (None, &[first, middle, last]) => dated(last, Part::Day(small(middle)?, small(first)?)),
            _ => None,
        }?;
        // 2020 has a leap day and a 53rd week.
        stamp.start(2020).map(|_| stamp)
    }

    /// Its first day, in `year` if it has none of its own.
    pub fn start(self, year: i16) -> Option<Date> {
        let year = self.year.unwrap_or(year);
        match self.part {
            Part::Day(month, day) => Date::new(year, month, day).ok(),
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
        let refuse = |at: usize| {
            self.refuse(
                self.rows[at],
                column,
                "a date, written like the others in its column",
            )
            .into()
        };
        if let Some(order) = self.choices.dates {
            return self.dates_in(column, order).map_err(refuse);
        }
        match [DateOrder::Dmy, DateOrder::Mdy].map(|order| self.dates_in(column, order)) {
            [Ok(day_first), Ok(month_first)] => {
                let Some(at) = day_first.iter().zip(&month_first).position(|(a, b)| a != b) else {
                    return Ok(day_first);
                };
                let mut others = (0..self.grid.width(self.header))
                    .filter_map(|other| self.order_shown_by(other));
                match others
                    .next()
                    .filter(|&first| others.all(|order| order == first))
                {
                    Some(DateOrder::Dmy) => Ok(day_first),
                    Some(_) => Ok(month_first),
                    None => {
                        let (name, example, row) = (
                            self.column_name(column),
                            excerpt(self.grid.cell(self.rows[at], column).text),
                            self.grid.row_number(self.rows[at]),
                        );
                        let text = format!(
                            "The dates in {name} are ambiguous: every one, like “{example}” in row {row}, can be read day first or month first."
                        );
                        Err(Refusal::ambiguous(text, Remedy::DateOrder))
                    }
                }
            }
            [Ok(days), _] | [_, Ok(days)] => Ok(days),
            // The order that gets further is the column's own.
            [Err(first), Err(second)] => Err(refuse(first.max(second))),
        }
    }

    /// Fails with the place in `rows` of the first cell that is no date.
    fn dates_in(&self, column: usize, order: DateOrder) -> std::result::Result<Vec<Day>, usize> {
        // Lines come sorted, so most repeat the date before them.
        let mut last = ("", None);
        let day = |(at, &row): (usize, &usize)| {
            let text = self.grid.cell(row, column).text;
            if text != last.0 {
                last = (text, full_date(text, order));
            }
            last.1.ok_or(at)
        };
        self.rows.iter().enumerate().map(day).collect()
    }

    /// The one order, if there is just one, in which all of a column's filled cells are dates.
    fn order_shown_by(&self, column: usize) -> Option<DateOrder> {
        let texts = || {
            self.rows
                .iter()
                .map(|&row| self.grid.cell(row, column).text)
                .filter(|text| !text.is_empty())
        };
        match [DateOrder::Dmy, DateOrder::Mdy].map(|order| {
            texts().all(|text| {
                matches!(
                    Stamp::read(text, order),
                    Some(Stamp {
                        year: Some(_),
                        part: Part::Day(..)
                    })
                )
            })
        }) {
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
