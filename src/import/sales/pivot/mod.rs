//! Sales with a column per period.

mod groups;
mod numbered;
mod periods;
mod totals;
mod wide_header;

use std::collections::{BTreeMap, HashSet};

use self::{
    groups::Groups,
    periods::Periods,
    totals::{RowSum, stated_units, total_rows},
};
use super::{
    labels::{Labels, note_missing_labels},
    units::{UNITS, leave_out_products},
};
use crate::{
    category::{Layout, Sale, Sales, Unusable, bare_code},
    error::{Error, ErrorKind, Result},
    import::{
        Blanks, Read, Refusal, Remedy, Role, Sign,
        account::Omission,
        roles::Header,
        table::{Table, numbers::Numbers},
    },
};

pub(super) use wide_header::WideHeader;

/// A table writes its zeros if it has one for this many blanks between sales. More would let a few netted returns
/// change what the blanks mean, and fewer would take gaps in supply for zero sales.
const GAPS_PER_ZERO: usize = 4;

pub(super) fn read(table: &mut Table, periods: &Periods) -> Read<Sales> {
    table.assign(&[Role::Store, Role::Product])?;
    let columns = Vec::from_iter(periods.columns.iter().map(|period| period.column));
    let first_period = columns.iter().copied().min().unwrap_or_default();
    if table.choices.column_for(Role::Product).is_none() && table.column(Role::Product).is_none() {
        let product = guess_product_column(table, first_period);
        table.columns.insert(Role::Product, product);
    }
    table.also_used.extend(&columns);
    let row_sums =
        Vec::from_iter((0..table.grid.len()).map(|row| RowSum::of(table, row, &columns)));
    let totals = total_rows(table, first_period, &row_sums);
    table.leave_out(Omission::Total, |_, row| totals.binary_search(&row).is_ok());
    let rows = table.rows.clone();
    let groups = Groups::find(table, &rows, &row_sums);
    table.leave_out(Omission::HeadOfGroup, |_, row| {
        groups.heads.binary_search(&row).is_ok()
    });
    table.stated_units = stated_units(table, &totals, &table.rows, &row_sums);

    let read_rows = |table: &mut Table| {
        let written = |table: &Table| {
            table
                .rows
                .iter()
                .map(|&row| row_sums[row].units())
                .sum::<f64>()
        };
        let before = written(table);
        // The totals have gone, so what is still called one is a name.
        table.keep_data_rows(|table, row| {
            table.grid.filled(row).nth(1).is_some() || is_unsold_product(table, row)
        })?;
        let mut sales = read_sales(table, periods, &columns)?;
        table.units_left_out = before - written(table);
        settle_sign(table, &mut sales.lines, first_period)?;
        Ok(sales)
    };
    match groups.filled_in(table)? {
        Some(grid) => table.continue_on(&grid, read_rows),
        None => read_rows(table),
    }
}

/// Where one label makes a row, a label alone is no remark.
fn is_unsold_product(table: &Table, row: usize) -> bool {
    table.column(Role::Store).is_none() && !table.cell(row, Role::Product).text.is_empty()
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

fn read_sales(table: &mut Table, periods: &Periods, columns: &[usize]) -> Read<Sales> {
    note_missing_labels(table);
    let numbers = table.shared_numbers(columns, UNITS)?;
    let unusable = leave_out_fractions(table, &numbers)?;
    let mut products = Labels::of_products();
    let mut stores = Labels::of_stores();
    let mut lines = Vec::new();
    let mut gaps = 0;
    for &row in &table.rows {
        let product = products.number(table, row)?;
        let store = stores.number(table, row)?;
        let mut last_filled = None;
        for (at, (period, &numbers)) in periods.columns.iter().zip(&numbers).enumerate() {
            if let Some(units) = table.units(row, numbers)? {
                gaps += last_filled.replace(at).map_or(0, |last| at - last - 1);
                lines.push(Sale {
                    product,
                    store,
                    day: period.days.first,
                    units: units as i32,
                });
            }
        }
    }
    note_periods(periods, &mut table.notes);
    let layout = layout_of(table, &lines, gaps);
    if layout == Layout::Totals {
        lines.retain(|line| line.units != 0);
    }
    Ok(Sales {
        products: products.finish(&mut table.notes),
        stores: stores.finish(&mut table.notes),
        lines,
        periods: periods.columns.iter().map(|period| period.days).collect(),
        layout,
        unusable,
        stock_outs: Vec::new(),
    })
}

fn leave_out_fractions(table: &mut Table, numbers: &[Numbers]) -> Result<Vec<Unusable>> {
    let mut reasons = BTreeMap::new();
    for &row in &table.rows {
        let has_mark = |numbers: &&Numbers| {
            !table
                .grid
                .cell(row, numbers.column)
                .text
                .bytes()
                .all(|byte| byte.is_ascii_digit())
        };
        for &numbers in numbers.iter().filter(has_mark) {
            if table
                .units(row, numbers)?
                .is_some_and(|units| units.fract() != 0.0)
            {
                let reason = || table.refuse(row, numbers.column, "a whole number of units");
                reasons
                    .entry(bare_code(table.cell(row, Role::Product).text))
                    .or_insert_with(reason);
            }
        }
    }
    let unusable = leave_out_products(table, Omission::Fractions, reasons);
    if table.rows.is_empty() {
        let no_rows = || Error::new(ErrorKind::Missing, "No row is left that counts as sales.");
        return Err(unusable
            .into_iter()
            .next()
            .map_or_else(no_rows, |first| first.reason));
    }
    Ok(unusable)
}

/// A ledger writes sales as negative.
fn settle_sign(table: &mut Table, lines: &mut [Sale], first_period: usize) -> Read<()> {
    let negative = lines.iter().filter(|line| line.units < 0).count();
    let positive = lines.iter().filter(|line| line.units > 0).count();
    let is_ledger = match table.choices.sign {
        Some(sign) => sign == Sign::Negative,
        None if negative <= positive => false,
        None if positive == 0 => true,
        None => {
            let message = "Most quantities are negative, so either they or the positive ones could be the sales.";
            let place = table.grid.place(table.header, first_period);
            return Err(Refusal::ambiguous(message.into(), place, Remedy::Sign));
        }
    };
    if is_ledger {
        lines.iter_mut().for_each(|line| line.units = -line.units);
        table.stated_units = table.stated_units.map(|units| -units);
        table.units_left_out = -table.units_left_out;
        table
            .notes
            .push("Negative quantities were taken as sales, as in a stock ledger.".into());
    }
    Ok(())
}

fn note_periods(periods: &Periods, notes: &mut Vec<String>) {
    let unit = periods.unit;
    let columns = match periods.columns.len() {
        1 => format!("is 1 column of a {unit}"),
        count => format!("are {count} columns of a {unit} each"),
    };
    let caveat = if periods.has_years {
        ""
    } else {
        ", without years, so dates are nominal"
    };
    notes.push(format!("There {columns}{caveat}."));
}

/// `gaps` counts the blanks between two filled cells of a row.
fn layout_of(table: &mut Table, lines: &[Sale], gaps: usize) -> Layout {
    let zeros = lines.iter().filter(|line| line.units == 0).count();
    let are_netted = zeros == 1 && gaps > 0 || zeros * GAPS_PER_ZERO < gaps;
    let (blanks, reason) = match table.choices.blanks {
        Some(chosen) => (chosen, "As chosen,"),
        None if zeros == 0 => (Blanks::Zero, "The table has no zeros, so"),
        None if are_netted => (Blanks::Zero, "The table has few zeros among its blanks, so"),
        None => (Blanks::NotOnSale, "The table has zeros, so"),
    };
    let (layout, meaning) = match blanks {
        Blanks::Zero => (Layout::Totals, "zero sales"),
        Blanks::NotOnSale => (Layout::TotalsWithZeros, "not on sale"),
    };
    table
        .notes
        .push(format!("{reason} a blank was taken as {meaning}."));
    layout
}
