//! Sales with a date in each row.

mod coverage;
mod date_order;
mod date_source;
mod dating;
mod kind_evidence;
mod kind_words;
mod kinds;
mod outline;
mod stock_outs;

use std::collections::{BTreeMap, HashSet};

use self::{
    dating::{Dated, date_rows, has_date},
    outline::{Outline, order_column},
};
use super::{
    labels::{Labels, note_missing_labels},
    units::{UNITS, leave_out_products},
};
use crate::{
    category::{Sale, Sales, Unusable, bare_code},
    error::{Error, ErrorKind, Result},
    import::{
        Column, Read, Role,
        account::Omission,
        table::{Table, numbers::Numbers},
    },
    sheets::cell::Fault,
    text::{agreeing, counted, excerpt, number::Reading},
};

pub(crate) const ROLES: [Role; 4] = [Role::Date, Role::Store, Role::Product, Role::Quantity];
/// The store of the lines that name none.
const NO_STORE: &str = "No store";
/// Lines that lack a product or a store are exceptions up to this share. More would let a wrong
/// choice of column throw most of a file away.
const MOST_EXCEPTIONS: f64 = 0.5;
/// From this share on, lines without a store are a channel of their own and no slip.
const CHANNEL_SHARE: f64 = 0.05;

pub(super) fn read(table: &mut Table) -> Read<Sales> {
    table.assign(&ROLES)?;
    let counts_lines = table.choices.column_for(Role::Quantity) == Some(&Column::Absent);
    if !counts_lines {
        table.require(Role::Quantity)?;
    }
    leave_out_row_of_units(table);
    match Outline::find(table).filled_in(table)? {
        Some(grid) => table.continue_on(&grid, read_whole_lines),
        None => read_whole_lines(table),
    }
}

/// Such as "pcs" and "EUR" under the header.
fn leave_out_row_of_units(table: &mut Table) {
    let first = table.header + 1;
    let has_digit = |text: &str| text.contains(|c: char| c.is_ascii_digit());
    if table.rows.len() > 1
        && !table.cell(first, Role::Quantity).text.is_empty()
        && !table.grid.texts(first).any(has_digit)
    {
        table.leave_out(Omission::RowOfUnits, |_, row| row == first);
    }
}

fn read_whole_lines(table: &mut Table) -> Read<Sales> {
    let all_rows = table.rows.clone();
    table.keep_data_rows(has_date)?;
    note_missing_labels(table);
    leave_out_unnamed(table, Role::Product)?;
    leave_out_fees(table);
    let quantity = table.optional_numbers(Role::Quantity, UNITS)?;
    let mut sold = units_by_row(table, quantity)?;
    let unusable = leave_out_fractions(table, &sold);
    leave_out_unnamed(table, Role::Store)?;
    if table.rows.is_empty() {
        let message = format!(
            "No line is left that counts as a sale. {}",
            table.notes.join(" ")
        );
        return Err(Error::new(ErrorKind::Missing, message).into());
    }
    let Dated {
        days,
        layout,
        periods,
    } = date_rows(table)?;

    let mut products = Labels::of_products();
    let mut stores = Labels::of_stores();
    let mut lines = Vec::with_capacity(table.rows.len());
    for (&row, day) in table.rows.iter().zip(days) {
        let has_no_store =
            table.column(Role::Store).is_some() && table.cell(row, Role::Store).text.is_empty();
        lines.push(Sale {
            product: products.number(table, row)?,
            store: if has_no_store {
                stores.number_of(NO_STORE)
            } else {
                stores.number(table, row)?
            },
            day,
            units: std::mem::take(&mut sold[row]) as i32,
        });
    }
    if let Some(quantity) = quantity {
        compare_with_totals(table, quantity, &all_rows, &lines);
    }
    let stock_outs = stock_outs::find(table, &lines, layout, &periods);
    Ok(Sales {
        products: products.finish(&mut table.notes),
        stores: stores.finish(&mut table.notes),
        lines,
        periods,
        layout,
        unusable,
        stock_outs,
    })
}

/// The units sold in each row of the grid. Rows that are no sales are left out of the table.
fn units_by_row(table: &mut Table, quantity: Option<Numbers>) -> Read<Vec<f64>> {
    let mut quantities = vec![1.0_f64; table.rows.len()];
    if let Some(numbers) = quantity {
        for (units, &row) in quantities.iter_mut().zip(&table.rows) {
            *units = table.units(row, numbers)?.unwrap_or(f64::NAN);
        }
    }
    let known = Vec::from_iter(
        quantities
            .iter()
            .map(|&units| if units.is_nan() { 0.0 } else { units }),
    );
    let sold = kinds::units_sold(table, &known)?;
    let mut by_row = vec![0.0; table.grid.len()];
    let mut kept = Vec::with_capacity(table.rows.len());
    for (line, &row) in table.rows.iter().enumerate() {
        let Some(units) = sold[line] else { continue };
        // A line that is no sale needs no quantity, but a sale does.
        if let Some(numbers) = quantity.filter(|_| quantities[line].is_nan()) {
            table.required_number(row, numbers)?;
        }
        by_row[row] = units;
        kept.push(row);
    }
    table.rows = kept;
    Ok(by_row)
}

/// A fee has no product, and a failed lookup is no name. A web order may have no store.
fn leave_out_unnamed(table: &mut Table, role: Role) -> Result<()> {
    let Some(column) = table.column(role) else {
        return Ok(());
    };
    let cell = |row| table.grid.cell(row, column);
    let blank = table
        .rows
        .iter()
        .filter(|&&row| cell(row).text.is_empty())
        .count();
    let errors = Vec::from_iter(
        table
            .rows
            .iter()
            .copied()
            .filter(|&row| cell(row).fault() == Some(Fault::Error)),
    );
    let share = |count: usize| count as f64 / table.rows.len() as f64;
    let words = role.words();
    let is_channel = role == Role::Store
        && blank > 0
        && (share(blank) >= CHANNEL_SHARE || order_column(table).is_some());
    let unnamed = errors.len() + if is_channel { 0 } else { blank };
    if share(unnamed) > MOST_EXCEPTIONS {
        let is_unnamed = |row: &usize| cell(*row).text.is_empty();
        let row = errors
            .first()
            .copied()
            .or(table.rows.iter().copied().find(is_unnamed));
        return Err(table.refuse(row.unwrap_or_default(), column, &format!("the {words}")));
    }
    if let Some(&row) = errors.first() {
        let example = cell(row).text.into();
        table.leave_out(Omission::ErrorInCell { role, example }, |_, row| {
            errors.binary_search(&row).is_ok()
        });
    }
    if is_channel {
        table.notes.push(format!(
            "{} without a store counted under “{NO_STORE}”. If {}, name that as the web shop.",
            counted(blank, "line"),
            agreeing(blank, "this is a web order", "these are web orders"),
        ));
    } else if blank > 0 {
        table.leave_out(Omission::Lacks(role), |table, row| {
            table.cell(row, role).text.is_empty()
        });
    }
    Ok(())
}

/// A fee may have a code, but never a quantity.
fn leave_out_fees(table: &mut Table) {
    let product = |row| table.cell(row, Role::Product).text;
    let is_counted = |row| !table.cell(row, Role::Quantity).text.is_empty();
    if table.rows.iter().all(|&row| is_counted(row)) {
        return;
    }
    let counted = table.rows.iter().filter(|&&row| is_counted(row));
    let goods = HashSet::<&str>::from_iter(counted.map(|&row| product(row)));
    if !goods.is_empty() {
        let is_fee = |table: &Table, row| !goods.contains(table.cell(row, Role::Product).text);
        table.leave_out(Omission::NeverCounted, is_fee);
    }
}

fn leave_out_fractions(table: &mut Table, sold: &[f64]) -> Vec<Unusable> {
    let mut first_rows = BTreeMap::new();
    for &row in table.rows.iter().filter(|&&row| sold[row].fract() != 0.0) {
        first_rows
            .entry(bare_code(table.cell(row, Role::Product).text))
            .or_insert(row);
    }
    let Some((code, &row)) = first_rows.first_key_value() else {
        return Vec::new();
    };
    let why = Omission::FractionsSuchAs {
        product: excerpt(code),
        units: sold[row],
    };
    let column = table.column(Role::Quantity).unwrap_or_default();
    let reason = |(code, row)| (code, table.refuse(row, column, "a whole number of units"));
    let reasons = first_rows.into_iter().map(reason).collect();
    leave_out_products(table, why, reasons)
}

/// The last total is the grand total, unless the totals only add up together.
fn compare_with_totals(table: &mut Table, quantity: Numbers, all_rows: &[usize], lines: &[Sale]) {
    let units = |row: &usize| {
        Reading::of(table.grid.cell(*row, quantity.column).text)?;
        table.units(*row, quantity).ok()?
    };
    let totals = Vec::from_iter(table.totals.iter().filter_map(units));
    let Some(&last) = totals.last() else { return };
    let is_total = HashSet::<&usize>::from_iter(&table.totals);
    let as_written: f64 = all_rows
        .iter()
        .filter(|row| !is_total.contains(row))
        .filter_map(units)
        .sum();
    let counted: f64 = lines.iter().map(|line| f64::from(line.units)).sum();
    let together: f64 = totals.iter().sum();
    let is_met = |total: f64| {
        [as_written, counted]
            .iter()
            .any(|sum| (total - sum).abs() < 0.5)
    };
    table.stated_units = Some(if !is_met(last) && is_met(together) {
        together
    } else {
        last
    });
    table.units_left_out = as_written - counted;
}
