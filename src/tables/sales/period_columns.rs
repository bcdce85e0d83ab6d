//! Sales with a column per week or month.

use std::collections::HashSet;

use super::{
    UNITS,
    labels::{Labels, note_missing_labels},
};
use crate::{
    category::{Layout, Sale, Sales},
    error::Result,
    tables::{Read, Role, numbers::Numbers, periods::Periods, roles::Header, table::Table},
    text::number::Reading,
};

pub(super) fn read(table: &mut Table, periods: &Periods) -> Read<Sales> {
    table.assign(&[Role::Store, Role::Product])?;
    let columns = Vec::from_iter(periods.columns.iter().map(|period| period.column));
    let first_period = columns.iter().copied().min().unwrap_or_default();
    if table.choices.column_for(Role::Product).is_none() && table.column(Role::Product).is_none() {
        let product = guess_product_column(table, first_period);
        table.columns.insert(Role::Product, product);
    }
    table.keep_data_rows(|table, row| {
        has_coded_product(table, row) || table.grid.texts(row).skip(first_period).all(str::is_empty)
    })?;
    note_missing_labels(table);
    let numbers = table.shared_numbers(&columns, UNITS)?;

    let mut products = Labels::of_products();
    let mut stores = Labels::of_stores();
    let lines = read_lines(table, periods, &numbers, &mut products, &mut stores)?;
    note_periods(periods, &mut table.notes);
    let layout = layout_of(&lines, &mut table.notes);
    table.also_used.extend(columns);
    Ok(Sales {
        products: products.finish(&mut table.notes),
        stores: stores.finish(&mut table.notes),
        lines,
        periods: periods.columns.iter().map(|period| period.days).collect(),
        layout,
        unusable: Vec::new(),
    })
}

/// The first filled column before the periods that is not about the store.
fn guess_product_column(table: &Table, first_period: usize) -> Option<usize> {
    let store = table.column(Role::Store);
    let names_store = |column| {
        store == Some(column) || Role::Store.fit(&Header::of(table.title(column))).is_some()
    };
    let is_filled = |column| table.texts_in(column).any(|text| !text.is_empty());
    let leading = (0..first_period).find(|&column| is_filled(column) && !names_store(column))?;
    // After a store column, a column of other words describes the store, unless its rows repeat the store.
    let repeats =
        |store| HashSet::<&str>::from_iter(table.texts_in(store)).len() < table.rows.len();
    store
        .is_none_or(|store| leading < store || repeats(store))
        .then_some(leading)
}

fn has_coded_product(table: &Table, row: usize) -> bool {
    let product = table.cell(row, Role::Product).text;
    Reading::of(product).is_some() && table.column(Role::Store).is_none()
}

/// `numbers` has an entry for each period.
fn read_lines<'a>(
    table: &Table<'a>,
    periods: &Periods,
    numbers: &[Numbers],
    products: &mut Labels<'a>,
    stores: &mut Labels<'a>,
) -> Result<Vec<Sale>> {
    // A pivot table names the outer of two labels only on its first row.
    let outer = match (table.column(Role::Product), table.column(Role::Store)) {
        (Some(product), Some(store)) if store < product => Some(Role::Store),
        (Some(_), Some(_)) => Some(Role::Product),
        _ => None,
    };
    let mut outer_above = None;
    let mut lines = Vec::new();
    for &row in &table.rows {
        let mut number = |labels: &mut Labels<'a>, role| {
            let own = labels.number(table, row);
            if outer != Some(role) {
                return own;
            }
            let number = own.or_else(|empty| outer_above.ok_or(empty))?;
            outer_above = Some(number);
            Ok(number)
        };
        let product = number(products, Role::Product)?;
        let store = number(stores, Role::Store)?;
        for (period, &numbers) in periods.columns.iter().zip(numbers) {
            if let Some(units) = table.number(row, numbers)? {
                lines.push(Sale {
                    product,
                    store,
                    day: period.days.first,
                    units: units as i32,
                });
            }
        }
    }
    Ok(lines)
}

fn note_periods(periods: &Periods, notes: &mut Vec<String>) {
    let count = periods.columns.len();
    let unit = periods.unit;
    let caveat = if periods.has_years {
        ""
    } else {
        ", without years, so dates are nominal"
    };
    notes.push(format!(
        "There are {count} columns of a {unit} each{caveat}."
    ));
}

fn layout_of(lines: &[Sale], notes: &mut Vec<String>) -> Layout {
    if lines.iter().any(|line| line.units == 0) {
        notes.push("The table has zeros, so a blank was taken as not on sale.".into());
        Layout::TotalsWithZeros
    } else {
        notes.push("The table has no zeros, so a blank was taken as zero sales.".into());
        Layout::Totals
    }
}
