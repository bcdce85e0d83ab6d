//! The column, or the columns, in which a line's date is written.

use std::borrow::Cow;

use crate::{
    import::{
        DateOrder, Role,
        parse::{
            dates::{BareNumber, Stamp, month_named, without_time},
            time_units::{TimeUnit, unit_named},
        },
        table::Table,
    },
    sheets::SERIAL_OF_1970,
};

/// The rows that show what a column holds. More get past a longer run of blanks, and take longer.
const SAMPLE_ROWS: usize = 20;
/// Unix times from 2001 to 2039. A wider range would take more order numbers for dates.
const UNIX_SECONDS: std::ops::Range<i64> = 1_000_000_000..2_200_000_000;
const SECONDS_A_DAY: i64 = 86_400;

#[derive(Clone, Copy)]
pub(super) enum DateSource {
    Column(usize),
    /// `part` holds the month, week or quarter.
    Parts {
        year: usize,
        part: usize,
        unit: TimeUnit,
        day: Option<usize>,
    },
}

impl DateSource {
    pub fn find(table: &Table) -> Option<Self> {
        let column = table.column(Role::Date);
        let whole = column.filter(|&column| sample(table, column).any(is_date));
        match whole {
            Some(column) => Some(Self::Column(column)),
            None => Self::in_parts(table).or(column.map(Self::Column)),
        }
    }

    fn in_parts(table: &Table) -> Option<Self> {
        let find = |unit, fits: fn(&str) -> bool| {
            (0..table.grid.width(table.header)).find(|&column| {
                unit_named(table.title(column)) == Some(unit) && sample(table, column).any(fits)
            })
        };
        let year = find(TimeUnit::Year, |text| matches!(digits(text).len(), 2 | 4))?;
        let is_small = |text: &str| matches!(digits(text).len(), 1 | 2);
        let month = find(TimeUnit::Month, |text| month_number(text).is_some());
        let day = month.and(find(TimeUnit::Day, is_small));
        let week = find(TimeUnit::Week, is_small).filter(|_| day.is_none());
        let (part, unit) = match (week, month) {
            (Some(week), _) => (week, TimeUnit::Week),
            (None, Some(month)) => (month, TimeUnit::Month),
            (None, None) => (find(TimeUnit::Quarter, is_small)?, TimeUnit::Quarter),
        };
        Some(Self::Parts {
            year,
            part,
            unit,
            day,
        })
    }

    /// The column that messages point to.
    pub fn main_column(self) -> usize {
        match self {
            Self::Column(column) | Self::Parts { part: column, .. } => column,
        }
    }

    pub fn columns(self) -> Vec<usize> {
        match self {
            Self::Column(column) => vec![column],
            Self::Parts {
                year, part, day, ..
            } => [year, part].into_iter().chain(day).collect(),
        }
    }

    /// A row's date without its time, so that the lines of one day have the same text.
    pub fn text<'a>(self, table: &Table<'a>, row: usize) -> Cow<'a, str> {
        let grid = table.grid;
        let value = |column| {
            let cell = grid.cell(row, column);
            if cell.fault().is_some() {
                ""
            } else {
                cell.text
            }
        };
        let Self::Parts {
            year,
            part,
            unit,
            day,
        } = self
        else {
            return day_text(value(self.main_column()));
        };
        if self
            .columns()
            .into_iter()
            .any(|column| value(column).is_empty())
        {
            return "".into();
        }
        let year = digits(value(year));
        let century = if year.len() == 2 { "20" } else { "" };
        let part = match unit {
            TimeUnit::Week => format!("W{}", digits(value(part))),
            TimeUnit::Quarter => format!("Q{}", digits(value(part))),
            _ => month_number(value(part)).map_or("?".into(), |month| month.to_string()),
        };
        let day = day.map_or(String::new(), |day| format!("-{}", digits(value(day))));
        format!("{century}{year}-{part}{day}").into()
    }
}

fn sample<'a>(table: &Table<'a>, column: usize) -> impl Iterator<Item = &'a str> + use<'a> {
    let grid = table.grid;
    let rows = (table.header + 1..grid.len()).take(SAMPLE_ROWS);
    rows.map(move |row| grid.cell(row, column).text)
}

/// The number in "2025", "FY2025", "W07" or "7.0".
fn digits(text: &str) -> &str {
    let text = text.strip_suffix(".0").unwrap_or(text);
    text.trim_matches(|c: char| !c.is_ascii_digit())
}

fn month_number(text: &str) -> Option<i8> {
    let number = digits(text)
        .parse()
        .ok()
        .filter(|month| (1..=12).contains(month));
    number.or_else(|| month_named(&text.trim_end_matches('.').to_lowercase()))
}

/// Cuts the time off a written date, a spreadsheet's serial number, or a Unix time.
fn day_text(text: &str) -> Cow<'_, str> {
    let length = text.bytes().take_while(u8::is_ascii_digit).count();
    let (whole, rest) = text.split_at(length);
    let is_fraction = |digits: &str| digits.bytes().all(|byte| byte.is_ascii_digit());
    if length < 5 || !(rest.is_empty() || rest.strip_prefix(['.', ',']).is_some_and(is_fraction)) {
        return without_time(text);
    }
    match length {
        12 | 14 => whole[..8].into(),
        10 | 13 | 16 | 19 => match whole[..10].parse() {
            Ok(seconds) if UNIX_SECONDS.contains(&seconds) => (seconds / SECONDS_A_DAY
                + i64::from(SERIAL_OF_1970))
            .to_string()
            .into(),
            _ => whole.into(),
        },
        _ => whole.into(),
    }
}

/// The stamp of a text in a column of dates, which may also be `250303` or `03032025`.
pub(super) fn stamp_of(text: &str, order: DateOrder, bare: BareNumber) -> Option<Stamp> {
    let with_marks = || {
        let is_compact =
            matches!(text.len(), 6 | 8) && text.bytes().all(|byte| byte.is_ascii_digit());
        let marked =
            is_compact.then(|| format!("{}-{}-{}", &text[..2], &text[2..4], &text[4..]))?;
        Stamp::read(&marked, order)
    };
    let stamp = match bare {
        BareNumber::Day => with_marks(),
        _ => Stamp::read_as(text, order, bare),
    };
    stamp.filter(|stamp| stamp.day().is_some())
}

/// Whether the text is a date with a year in any reading.
pub(super) fn is_date(text: &str) -> bool {
    let text = day_text(text);
    let orders = [DateOrder::Dmy, DateOrder::Mdy, DateOrder::Ymd];
    [BareNumber::Month, BareNumber::Week, BareNumber::Day]
        .into_iter()
        .any(|bare| {
            orders
                .iter()
                .any(|&order| stamp_of(&text, order, bare).is_some())
        })
}
