//! When each line of sales happened.

use std::{borrow::Cow, collections::HashMap, ops::Range};

use super::{
    coverage::{Coverage, coverage},
    date_order::{Doubt, choose},
    date_source::{DateSource, is_date},
};
use crate::{
    calendar::{Day, date_of},
    category::{Layout, Span},
    import::{
        Read, Refusal, Remedy, Role,
        account::Omission,
        parse::{
            time_units::{TimeUnit, unit_named},
            words::{has_any, plain_words},
        },
        table::Table,
    },
    text::excerpt,
};

/// The days without a sale that suggest a mistyped year. Fewer would also question a chain that closed for a while.
const SUSPECT_GAP: Day = 730;
/// Other years stand for "never" or "not yet". A wider range lets more placeholders stretch a history.
const REAL_YEARS: Range<u32> = 1950..2099;
/// One line in this many may lack a real date. More would let a wrong column throw much of a file away.
const LINES_PER_UNDATED: usize = 4;
/// One line in this many may lie far outside the others. More would drop a real early part of a history.
const LINES_PER_STRAY: usize = 100;
/// The lines among which a single one can be called far outside. With fewer, there is no bulk to compare with.
const FEWEST_FOR_STRAY: usize = 8;

pub(super) struct Dated {
    /// One for each of the table's rows.
    pub days: Vec<Day>,
    pub layout: Layout,
    pub periods: Vec<Span>,
}

/// Dates the table's rows. Those without a real date are left out of it.
pub(super) fn date_rows(table: &mut Table) -> Read<Dated> {
    let source = match DateSource::find(table) {
        Some(source) => source,
        None => DateSource::Column(table.require(Role::Date)?),
    };
    let column = source.main_column();
    table.also_used.extend(source.columns());
    let Distinct {
        texts,
        of_rows,
        undated,
    } = Distinct::of(table, source);
    leave_out_undated(table, source, &undated)?;

    let named = match source {
        DateSource::Column(_) => table
            .choices
            .period
            .map(TimeUnit::from)
            .or(unit_named(table.title(column))),
        DateSource::Parts { .. } => None,
    };
    let reading =
        choose(table, &texts, named).map_err(|doubt| refusal(table, column, &of_rows, doubt))?;
    let mut days = Vec::from_iter(of_rows.iter().map(|&text| reading.days[text as usize]));
    leave_out_strays(table, column, &mut days);
    let is_week_end = has_any(&plain_words(table.title(column)), "ending end ended");
    if named == Some(TimeUnit::Week) && reading.unit.is_none() && is_week_end {
        days.iter_mut().for_each(|day| *day -= 6);
    }
    let distinct = distinct_days(&days);
    note_long_gap(&distinct, &mut table.notes);
    let stated = table.choices.period.map(TimeUnit::from).or(reading.unit);
    let Coverage { layout, periods } = coverage(&distinct, stated, named, &mut table.notes);
    Ok(Dated {
        days,
        layout,
        periods,
    })
}

pub(super) fn has_date(table: &Table, row: usize) -> bool {
    is_date(table.cell(row, Role::Date).text)
        || DateSource::find(table).is_some_and(|source| is_date(&source.text(table, row)))
}

/// The dates of a table, so that each is parsed only once.
struct Distinct<'a> {
    texts: Vec<Cow<'a, str>>,
    /// An index into `texts` for each row with a date.
    of_rows: Vec<u32>,
    undated: Vec<usize>,
}

impl<'a> Distinct<'a> {
    fn of(table: &Table<'a>, source: DateSource) -> Self {
        let mut texts: Vec<Cow<str>> = Vec::new();
        let mut of_rows = Vec::with_capacity(table.rows.len());
        let mut undated = Vec::new();
        let mut known = HashMap::new();
        for &row in &table.rows {
            let text = source.text(table, row);
            // Lines come sorted, so most repeat the date before them.
            let repeated = of_rows
                .last()
                .copied()
                .filter(|&last| texts[last as usize] == text);
            let index = repeated.or_else(|| {
                *known.entry(text).or_insert_with_key(|text| {
                    (!is_placeholder(text)).then(|| {
                        texts.push(text.clone());
                        texts.len() as u32 - 1
                    })
                })
            });
            match index {
                Some(index) => of_rows.push(index),
                None => undated.push(row),
            }
        }
        Self {
            texts,
            of_rows,
            undated,
        }
    }
}

/// Such as an empty cell, "n/a", 0000-00-00, 1900-01-01 and 9999-12-31.
fn is_placeholder(text: &str) -> bool {
    let numbers = Vec::from_iter(
        text.split(|c: char| !c.is_ascii_digit())
            .filter(|digits| !digits.is_empty()),
    );
    let is_unreal = |year: &str| year.parse().is_ok_and(|year| !REAL_YEARS.contains(&year));
    let is_all = |digit| {
        numbers
            .iter()
            .all(|digits| digits.bytes().all(|byte| byte == digit))
    };
    match numbers[..] {
        _ if is_all(b'0') || is_all(b'9') => true,
        // Excel's first and last day, and the Unix epoch.
        ["1" | "2" | "2958465" | "25569" | "19700101" | "999912"] => true,
        ["1970", "01", "01"]
        | ["01" | "1", "01" | "1", "1970"]
        | ["31", "12", "99"]
        | ["12", "31", "99"] => true,
        [all] if all.len() == 8 => is_unreal(&all[..4]) && is_unreal(&all[4..]),
        [first, ..] if first.len() == 8 => is_unreal(&first[..4]),
        [_] => false,
        _ => numbers
            .iter()
            .take(3)
            .find(|digits| digits.len() == 4)
            .is_some_and(|year| is_unreal(year)),
    }
}

fn leave_out_undated(table: &mut Table, source: DateSource, undated: &[usize]) -> Read<()> {
    let Some(&first) = undated.first() else {
        return Ok(());
    };
    let grid = table.grid;
    let columns = source.columns();
    if undated.len() * LINES_PER_UNDATED > table.rows.len() {
        let empty = columns
            .into_iter()
            .find(|&column| grid.cell(first, column).text.is_empty());
        return Err(table
            .refuse(first, empty.unwrap_or(source.main_column()), "a real date")
            .into());
    }
    let written =
        |&row: &usize| Some(grid.cell(row, columns[0]).text).filter(|text| !text.is_empty());
    let why = match undated.iter().find_map(written) {
        Some(text) => Omission::UnrealDate {
            example: excerpt(text),
        },
        None => Omission::Lacks(Role::Date),
    };
    table.leave_out(why, |_, row| undated.binary_search(&row).is_ok());
    Ok(())
}

fn refusal(table: &Table, column: usize, of_rows: &[u32], doubt: Doubt) -> Refusal {
    let row_of = |text: usize| {
        table.rows[of_rows
            .iter()
            .position(|&own| own as usize == text)
            .unwrap_or_default()]
    };
    let (row, problem) = match doubt {
        Doubt::NoDate(text) => {
            let allowed = "a date with its year, written like the others in its column";
            return table.refuse(row_of(text), column, allowed).into();
        }
        Doubt::Ambiguous(text) => (
            row_of(text),
            "can be read with day, month and year in more than one order",
        ),
        Doubt::SpansDecades => (
            row_of(0),
            "has a short year, and together they would span decades",
        ),
    };
    let message = format!(
        "The dates in {} are ambiguous: every one, like “{}” in row {}, {problem}.",
        table.column_name(column),
        excerpt(table.grid.cell(row, column).text),
        table.grid.row_number(row)
    );
    Refusal::ambiguous(message, table.grid.place(row, column), Remedy::DateOrder)
}

/// Leaves out the few lines that are years before or after all the others.
fn leave_out_strays(table: &mut Table, column: usize, days: &mut Vec<Day>) {
    let distinct = distinct_days(days);
    let runs = Vec::from_iter(distinct.chunk_by(|a, b| b - a <= SUSPECT_GAP));
    if runs.len() == 1 || days.len() < FEWEST_FOR_STRAY {
        return;
    }
    let Some(longest) = runs.into_iter().max_by_key(|run| run.len()) else {
        return;
    };
    let bulk = longest[0]..=longest[longest.len() - 1];
    let outside = table
        .rows
        .iter()
        .zip(&*days)
        .filter(|(_, day)| !bulk.contains(day));
    let strays = Vec::from_iter(outside.map(|(&row, _)| row));
    if strays.len() > (days.len() / LINES_PER_STRAY).max(1) {
        return;
    }
    let example = excerpt(table.grid.cell(strays[0], column).text);
    let why = Omission::StrayDate { example };
    table.leave_out(why, |_, row| strays.binary_search(&row).is_ok());
    days.retain(|day| bulk.contains(day));
}

fn distinct_days(days: &[Day]) -> Vec<Day> {
    let mut days = days.to_vec();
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
