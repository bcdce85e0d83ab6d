//! Sales with a date in each row.

use super::{
    ROLES, UNITS,
    dating::{Dated, date_rows, has_date},
    labels::{Labels, note_missing_labels},
};
use crate::{
    category::{Sale, Sales},
    tables::{Column, Read, Role, table::Table},
};

pub(super) fn read(table: &mut Table) -> Read<Sales> {
    table.assign(&ROLES)?;
    table.require(Role::Date)?;
    let counts_lines = table
        .choices
        .columns_for(Role::Quantity)
        .any(|column| *column == Column::Absent);
    if !counts_lines {
        table.require(Role::Quantity)?;
    }
    table.keep_data_rows(has_date)?;
    note_missing_labels(table);
    let Dated {
        days,
        layout,
        periods,
    } = date_rows(table)?;
    let quantity = table.optional_numbers(Role::Quantity, UNITS)?;

    let mut products = Labels::of_products();
    let mut stores = Labels::of_stores();
    let mut lines = Vec::with_capacity(table.rows.len());
    for (&row, day) in table.rows.iter().zip(days) {
        lines.push(Sale {
            product: products.number(table, row)?,
            store: stores.number(table, row)?,
            day,
            units: match quantity {
                Some(numbers) => table.required_number(row, numbers)? as i32,
                None => 1,
            },
        });
    }

    Ok(Sales {
        products: products.finish(&mut table.notes),
        stores: stores.finish(&mut table.notes),
        lines,
        periods,
        layout,
        unusable: Vec::new(),
    })
}
