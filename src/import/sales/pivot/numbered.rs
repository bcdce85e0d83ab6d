//! Columns of periods that are numbered and not dated, such as `d_1`, `P01` or plain `1`.

use super::periods::{NOMINAL_YEARS, PeriodColumn, Periods};
use crate::{
    calendar::{Day, YEARS, day_of},
    import::parse::{
        dates::{DatePart, Stamp},
        time_units::{TimeUnit, unit_named},
    },
};

/// Words before a number that do not say how long the period is.
const PERIOD_WORDS: [&str; 8] = [
    "", "p", "t", "per", "period", "periode", "période", "periodo",
];
/// Numbers without a word make a run from this many on. With fewer, a row of sales does so by chance.
const FEWEST_BARE: usize = 3;
/// The last numbers of a year, after which a run may start again.
const LAST_OF_YEAR: [u16; 4] = [12, 13, 52, 53];
/// The highest number of a period. Higher would admit more days, and more codes.
const HIGHEST: u16 = 3000;

pub(super) struct Numbered {
    /// What the word before the numbers says.
    pub unit: Option<TimeUnit>,
    pub is_bare: bool,
    pub headings: Vec<NumberedColumn>,
}

pub(super) struct NumberedColumn {
    pub column: usize,
    /// Counted on past the end of a year.
    number: u16,
}

impl Numbered {
    pub fn find(titles: &[&str]) -> Option<Self> {
        let (word, last) = titles.iter().rev().find_map(|title| split(title))?;
        let mut headings: Vec<NumberedColumn> = Vec::new();
        let mut before = None;
        let mut skips = 0;
        for (column, title) in titles.iter().enumerate() {
            let Some((_, own)) = split(title).filter(|(own, _)| *own == word) else {
                continue;
            };
            let step = match before.replace(own) {
                None => own,
                Some(before) if own > before => own - before,
                Some(before) if own == 1 && LAST_OF_YEAR.contains(&before) => 1,
                Some(_) => return None,
            };
            skips += usize::from(step > 1 && !headings.is_empty());
            let number = headings.last().map_or(0, |last| last.number) + step;
            headings.push(NumberedColumn {
                column,
                number: Some(number).filter(|&number| number <= HIGHEST)?,
            });
        }
        let is_bare = word.is_empty();
        let are_years = is_bare
            && [headings[0].number, last]
                .iter()
                .all(|&year| YEARS.contains(&(year as i16)));
        let fewest = if is_bare && !are_years {
            FEWEST_BARE
        } else {
            2
        };
        (headings.len() >= fewest && 4 * skips < headings.len()).then(|| Self {
            unit: if are_years {
                Some(TimeUnit::Year)
            } else {
                unit_named(&word)
            },
            is_bare,
            headings,
        })
    }

    /// Lays the columns out from the start of `year`, or of a nominal one.
    pub fn periods(&self, unit: TimeUnit, year: Option<i16>) -> Option<Periods> {
        let first = self.headings[0].number;
        let are_years = unit == TimeUnit::Year && YEARS.contains(&(first as i16));
        let year = if are_years { Some(first as i16) } else { year };
        let part = if unit == TimeUnit::Week {
            DatePart::Week(1)
        } else {
            DatePart::Month(1)
        };
        let start: Day = day_of(Stamp { year, part }.start(NOMINAL_YEARS[0])?);
        let mut days = unit.around(start);
        let mut number = if are_years { first } else { first.min(1) };
        let mut columns = Vec::new();
        for heading in &self.headings {
            while number < heading.number {
                days = unit.around(days.end);
                number += 1;
            }
            columns.push(PeriodColumn {
                column: heading.column,
                days,
            });
        }
        Some(Periods {
            columns,
            unit,
            has_years: year.is_some(),
        })
    }
}

/// The word and the number of "Day 12".
pub(super) fn split(title: &str) -> Option<(String, u16)> {
    let word = title.trim_end_matches(|c: char| c.is_ascii_digit());
    let number = title[word.len()..]
        .parse()
        .ok()
        .filter(|&number| number <= HIGHEST)?;
    let letters = word
        .trim_end_matches([' ', '_', '-', '.', '#'])
        .to_lowercase();
    let is_word =
        letters.chars().all(char::is_alphabetic) && (word.is_empty() || !letters.is_empty());
    (is_word && (PERIOD_WORDS.contains(&letters.as_str()) || unit_named(&letters).is_some()))
        .then_some((letters, number))
}
