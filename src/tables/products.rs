//! The product list.

use std::collections::HashMap;

use super::Read;
use super::{
    Choices, Import, Role,
    roles::Header,
    table::{Table, import, roles_named},
};
use crate::{
    category::{Product, Terms},
    error::Error,
    scenario::{Period, Rule, limits},
};

pub(crate) const ROLES: [Role; 7] = [
    Role::Product,
    Role::ProductName,
    Role::Category,
    Role::Price,
    Role::UnitCost,
    Role::SupplierLeadTime,
    Role::PackSize,
];

/// A bad row stops nothing: its product carries the reason.
pub(crate) fn read(bytes: &[u8], choices: &Choices) -> Import<Vec<Product>> {
    import(
        bytes,
        choices,
        |grid, row| roles_named(grid, row, &ROLES, choices),
        read_rows,
    )
}

fn read_rows(table: &mut Table) -> Read<Vec<Product>> {
    table.assign(&ROLES)?;
    if table.column(Role::Product).is_none() {
        // A list without codes is known by its names, or by a first column that has no other role.
        let first =
            Some(0).filter(|&first| !table.columns.values().any(|&taken| taken == Some(first)));
        table
            .columns
            .insert(Role::Product, first.or(table.column(Role::ProductName)));
    }
    let [code, price, cost] = [
        table.require(Role::Product)?,
        table.require(Role::Price)?,
        table.require(Role::UnitCost)?,
    ];
    // A product may be called "Colgate Total", but then it has a code with a digit, or rows after it.
    table.keep_data_rows(|table, row| {
        let [code, price] = [code, price].map(|column| table.grid.cell(row, column).text);
        !code.is_empty()
            && !price.is_empty()
            && (code.contains(|c: char| c.is_ascii_digit()) || table.rows.last() != Some(&row))
    })?;
    let (prices, costs) = (
        table.numbers(&[price], Rule::Amount)?,
        table.numbers(&[cost], Rule::Amount)?,
    );
    let mut optional = |role, rule| {
        table
            .column(role)
            .map(|column| {
                table
                    .numbers(&[column], rule)
                    .map(|numbers| (column, numbers))
            })
            .transpose()
    };
    let (lead_times, packs) = (
        optional(Role::SupplierLeadTime, Rule::Amount)?,
        optional(
            Role::PackSize,
            Rule::Whole(1.0, limits::ORDER_QUANTITY.into()),
        )?,
    );
    let unit = lead_times.map(|(column, _)| {
        Header::of(table.title(column))
            .period
            .unwrap_or(Period::Week)
    });
    table.notes.extend(
        unit.map(|unit| format!("Supplier lead times were taken to be in {}s.", unit.name())),
    );

    let (mut products, mut places, mut repeats) =
        (Vec::<Product>::new(), HashMap::new(), Vec::new());
    for &row in &table.rows {
        let text = |role| table.cell(row, role).text.to_owned();
        let given = |column: Option<_>| {
            column
                .map(|(column, numbers)| table.number(row, column, numbers))
                .transpose()
                .map(Option::flatten)
        };
        let terms = || {
            if text(Role::Product).is_empty() {
                return Err(table.refuse(row, code, "the product's code"));
            }
            Ok(Terms {
                price: table.required_number(row, price, prices)?,
                unit_cost: table.required_number(row, cost, costs)?,
                lead_time: given(lead_times)?.map(|time| {
                    time * Period::Week.per_year() / unit.unwrap_or_default().per_year()
                }),
                pack_size: given(packs)?.unwrap_or(1.0),
            })
        };
        let product = Product {
            code: text(Role::Product),
            name: text(Role::ProductName),
            category: text(Role::Category),
            terms: terms(),
        };
        let number = table.grid.row_number(row);
        let (at, first) = *places
            .entry(product.code.clone())
            .or_insert((products.len(), number));
        match products.get_mut(at).filter(|_| !product.code.is_empty()) {
            None => products.push(product),
            Some(earlier) if earlier.terms == product.terms => repeats.push(row),
            Some(earlier) => {
                earlier.terms = Err(Error::invalid(format!(
                    "Rows {first} and {number} both list it, with different figures."
                )))
            }
        }
    }
    table.note_rows("as a repeated product", repeats);
    Ok(products)
}
