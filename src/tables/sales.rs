//! Sales history in its two usual layouts: a row per order line, or a column per week or month.

use std::collections::{HashMap, HashSet};

use super::Read;
use super::{
    Choices, Column, DateOrder, Import, Role,
    dates::full_date,
    grid::Grid,
    periods::{self, Periods},
    roles::Header,
    table::{Table, import, roles_named},
};
use crate::{
    calendar::{Day, date_of, day_of},
    category::{Layout, ONLY_PRODUCT, Sale, Sales},
    error::Result,
    scenario::Rule,
    text::{excerpt, number::Reading},
};

pub(crate) const ROLES: [Role; 4] = [Role::Date, Role::Store, Role::Product, Role::Quantity];
const UNITS: Rule = Rule::Whole(-1e9, 1e9);
/// The name of the one store of a table without that column.
pub(crate) const ONLY_STORE: &str = "Store";

pub(crate) fn read(bytes: &[u8], choices: &Choices) -> Import<Sales> {
    let periods_in = |grid: &Grid, row| periods::find(grid.texts(row), choices.dates);
    let is_order_header = |grid: &Grid, row| {
        roles_named(grid, row, &[Role::Date], choices) == 1
            && roles_named(grid, row, &ROLES, choices) > 1
    };
    // A title may hold two dates, but a header of order lines beats anything short of a real run of periods.
    let score = |grid: &Grid, row| {
        let periods = periods_in(grid, row).map_or(0, |found| found.columns.len());
        let named = roles_named(grid, row, &ROLES, choices);
        if is_order_header(grid, row) {
            6 + 2 * named
        } else {
            named + 2 * periods
        }
    };
    import(bytes, choices, score, |table| {
        let has_date_column = choices
            .columns
            .iter()
            .any(|choice| choice.0 == Role::Date && choice.1 != Column::Absent);
        match periods_in(table.grid, table.header)
            .filter(|found| found.columns.len() > 2 || !is_order_header(table.grid, table.header))
        {
            Some(periods) if !has_date_column => read_period_columns(table, periods),
            _ => read_order_lines(table),
        }
    })
}

/// Gives each name a number, in order of appearance.
#[derive(Default)]
struct Names<'a> {
    numbers: HashMap<&'a str, u32>,
    list: Vec<String>,
}

impl<'a> Names<'a> {
    fn number(&mut self, name: &'a str) -> u32 {
        *self.numbers.entry(name).or_insert_with(|| {
            self.list.push(name.into());
            self.list.len() as u32 - 1
        })
    }

    /// The names, with a note if two look like one that was typed in two ways. Codes can differ so on purpose.
    fn finish(self, notes: &mut Vec<String>) -> Vec<String> {
        let mut seen = HashMap::new();
        let letters = |name: &str| {
            String::from_iter(name.to_lowercase().chars().filter(|c| c.is_alphanumeric()))
        };
        let alike = self
            .list
            .iter()
            .find_map(|name| Some((seen.insert(letters(name), name)?, name)));
        notes.extend(alike.map(|(a, b)| {
            format!(
                "“{}” and “{}” look alike, but were counted apart.",
                excerpt(a),
                excerpt(b)
            )
        }));
        self.list
    }
}

/// A row's name in a label column, or `only` if there is no such column.
fn label<'a>(table: &Table<'a>, row: usize, role: Role, only: &'static str) -> Result<&'a str> {
    let Some(column) = table.column(role) else {
        return Ok(only);
    };
    Some(table.grid.cell(row, column).text)
        .filter(|text| !text.is_empty())
        .ok_or_else(|| table.refuse(row, column, &format!("the {}", role.words())))
}

fn note_missing_labels(table: &mut Table) {
    for role in [Role::Store, Role::Product] {
        if table.column(role).is_none() {
            table.notes.push(format!(
                "No column was taken as the {0}, so all sales count for one {0}.",
                role.words()
            ));
        }
    }
}

fn read_order_lines(table: &mut Table) -> Read<Sales> {
    table.assign(&ROLES)?;
    let date = table.require(Role::Date)?;
    let counts_lines = table
        .choices
        .columns
        .contains(&(Role::Quantity, Column::Absent))
        && table.column(Role::Quantity).is_none();
    let quantity = (!counts_lines)
        .then(|| table.require(Role::Quantity))
        .transpose()?;
    let has_date = |table: &Table, row| {
        [DateOrder::Dmy, DateOrder::Mdy]
            .iter()
            .any(|&order| full_date(table.grid.cell(row, date).text, order).is_some())
    };
    table.keep_data_rows(has_date)?;
    note_missing_labels(table);
    let quantity = quantity
        .map(|column| {
            table
                .numbers(&[column], UNITS)
                .map(|numbers| (column, numbers))
        })
        .transpose()?;

    let (mut products, mut stores, mut lines) = (
        Names::default(),
        Names::default(),
        Vec::with_capacity(table.rows.len()),
    );
    for (&row, day) in table.rows.iter().zip(table.dates(date)?) {
        lines.push(Sale {
            product: products.number(label(table, row, Role::Product, ONLY_PRODUCT)?),
            store: stores.number(label(table, row, Role::Store, ONLY_STORE)?),
            day,
            units: quantity.map_or(Ok(1.0), |(column, numbers)| {
                table.required_number(row, column, numbers)
            })? as i32,
        });
    }

    let mut days = Vec::from_iter(lines.iter().map(|line| line.day));
    days.sort_unstable();
    days.dedup();
    if let Some(pair) = days.windows(2).find(|pair| pair[1] - pair[0] > 730) {
        let [before, after] = [pair[0], pair[1]].map(date_of);
        table.notes.push(format!("Nothing was sold between {before} and {after}. If one of these dates is a slip, correct it or choose the date range."));
    }
    let (layout, periods) = calendar_of(&days, &mut table.notes);
    Ok(Sales {
        products: products.finish(&mut table.notes),
        stores: stores.finish(&mut table.notes),
        lines,
        periods,
        layout,
    })
}

/// The time that lines on these days cover. Totals dated by their week or month cover all of it.
fn calendar_of(days: &[Day], notes: &mut Vec<String>) -> (Layout, Vec<[Day; 2]>) {
    let (first, last) = (days[0], days[days.len() - 1]);
    let month_of = |day: Day| {
        [
            day_of(date_of(day).first_of_month()),
            day_of(date_of(day).last_of_month()) + 1,
        ]
    };
    let all_at = |end: usize, shift: Day| days.iter().all(|&day| month_of(day)[end] == day + shift);
    let weeks = |end: Day| {
        (first..end)
            .step_by(7)
            .map(move |start| [start, end.min(start + 7)])
            .collect()
    };
    if days.len() > 2 && (all_at(0, 0) || all_at(1, 1)) {
        notes.push("There is one date a month, so each line was taken to cover its month.".into());
        let months = std::iter::successors(Some(month_of(first)), |month| {
            (month[1] <= last).then(|| month_of(month[1]))
        });
        (Layout::Totals, months.collect())
    } else if days.len() > 3 && days.iter().all(|day| (day - first) % 7 == 0) {
        notes.push("There is one date a week, so each line was taken to cover its week.".into());
        (Layout::Totals, weeks(last + 7))
    } else {
        (Layout::OrderLines, weeks(last + 1))
    }
}

fn read_period_columns(
    table: &mut Table,
    Periods {
        columns,
        unit,
        has_years,
    }: Periods,
) -> Read<Sales> {
    table.assign(&[Role::Store, Role::Product])?;
    let period_columns = Vec::from_iter(columns.iter().map(|period| period.0));
    let first_period = period_columns.iter().copied().min().unwrap_or_default();
    if !table
        .choices
        .columns
        .iter()
        .any(|choice| choice.0 == Role::Product)
        && table.column(Role::Product).is_none()
    {
        let names_store = |column| {
            Role::Store.fit(&Header::of(table.title(column))).is_some()
                || table.column(Role::Store) == Some(column)
        };
        let leading = (0..first_period).find(|&column| {
            table
                .rows
                .iter()
                .any(|&row| !table.grid.cell(row, column).text.is_empty())
                && !names_store(column)
        });
        // After a store column, a column of other words describes the store, unless its rows repeat the store.
        let repeats = |store| {
            HashSet::<&str>::from_iter(
                table
                    .rows
                    .iter()
                    .map(|&row| table.grid.cell(row, store).text),
            )
            .len()
                < table.rows.len()
        };
        let product = leading.filter(|&column| {
            table
                .column(Role::Store)
                .is_none_or(|store| column < store || repeats(store))
        });
        table.columns.insert(Role::Product, product);
    }
    let has_coded_product = |table: &Table, row| {
        let product = table.cell(row, Role::Product).text;
        Reading::of(product).is_some() && table.column(Role::Store).is_none()
    };
    table.keep_data_rows(|table, row| {
        has_coded_product(table, row) || table.grid.texts(row).skip(first_period).all(str::is_empty)
    })?;
    note_missing_labels(table);
    let numbers = table.numbers(&period_columns, UNITS)?;

    let (mut products, mut stores, mut lines) = (Names::default(), Names::default(), Vec::new());
    let mut above: Option<[&str; 2]> = None;
    for &row in &table.rows {
        // A pivot table names the outer of two labels only on its first row.
        let outer = table
            .column(Role::Product)
            .zip(table.column(Role::Store))
            .map(|(product, store)| usize::from(store < product));
        let name = |at: usize, role, only| {
            label(table, row, role, only).or_else(|empty| {
                above
                    .filter(|_| outer == Some(at))
                    .map(|names| names[at])
                    .ok_or(empty)
            })
        };
        let names = [
            name(0, Role::Product, ONLY_PRODUCT)?,
            name(1, Role::Store, ONLY_STORE)?,
        ];
        let (product, store) = (products.number(names[0]), stores.number(names[1]));
        above = Some(names);
        for &(column, [day, _]) in &columns {
            lines.extend(table.number(row, column, numbers)?.map(|units| Sale {
                product,
                store,
                day,
                units: units as i32,
            }));
        }
    }

    let has_zeros = lines.iter().any(|line| line.units == 0);
    table.notes.push(format!(
        "There are {} columns of a {unit} each{}.",
        columns.len(),
        if has_years {
            ""
        } else {
            ", without years, so dates are nominal"
        }
    ));
    table.notes.push(
        if has_zeros {
            "The table has zeros, so a blank was taken as not on sale."
        } else {
            "The table has no zeros, so a blank was taken as zero sales."
        }
        .into(),
    );
    table.note_unused_columns(&period_columns);
    let layout = if has_zeros {
        Layout::TotalsWithZeros
    } else {
        Layout::Totals
    };
    Ok(Sales {
        products: products.finish(&mut table.notes),
        stores: stores.finish(&mut table.notes),
        lines,
        periods: columns.into_iter().map(|period| period.1).collect(),
        layout,
    })
}
