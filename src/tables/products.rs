//! The product list.

use std::collections::HashMap;

use super::{
    Choices, Import, Read, Role,
    header::{import, roles_named},
    numbers::Numbers,
    roles::Header,
    table::Table,
};
use crate::{
    category::{Product, Terms},
    error::{Error, Result},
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
        // A list without codes is known by a first column that has no other role, or by its names.
        let code = if table.has_role(0) {
            table.column(Role::ProductName)
        } else {
            Some(0)
        };
        table.columns.insert(Role::Product, code);
    }
    let columns = Columns::prepare(table)?;
    Ok(distinct_products(table, &columns))
}

/// Where a product's terms are, and how to read them.
struct Columns {
    code: usize,
    price: Numbers,
    unit_cost: Numbers,
    lead_time: Option<Numbers>,
    lead_time_unit: Period,
    pack_size: Option<Numbers>,
}

impl Columns {
    /// Also drops the rows that are no products, so that they have no say in how numbers are read.
    fn prepare(table: &mut Table) -> Read<Self> {
        let code = table.require(Role::Product)?;
        let price = table.require(Role::Price)?;
        let unit_cost = table.require(Role::UnitCost)?;
        table.keep_data_rows(is_surely_product)?;
        let pack_rule = Rule::Whole(1.0, limits::ORDER_QUANTITY.into());
        Ok(Self {
            code,
            price: table.numbers(price, Rule::Amount)?,
            unit_cost: table.numbers(unit_cost, Rule::Amount)?,
            lead_time: table.optional_numbers(Role::SupplierLeadTime, Rule::Amount)?,
            pack_size: table.optional_numbers(Role::PackSize, pack_rule)?,
            lead_time_unit: lead_time_unit(table),
        })
    }

    fn terms(&self, table: &Table, row: usize) -> Result<Terms> {
        if table.grid.cell(row, self.code).text.is_empty() {
            return Err(table.refuse(row, self.code, "the product's code"));
        }
        let optional = |numbers: Option<Numbers>| {
            numbers.map_or(Ok(None), |numbers| table.number(row, numbers))
        };
        let in_weeks = |time| time * Period::Week.per_year() / self.lead_time_unit.per_year();
        Ok(Terms {
            price: table.required_number(row, self.price)?,
            unit_cost: table.required_number(row, self.unit_cost)?,
            lead_time: optional(self.lead_time)?.map(in_weeks),
            pack_size: optional(self.pack_size)?.unwrap_or(1.0),
        })
    }
}

/// A product may be called "Colgate Total", but then it has a code with a digit, or rows after it.
fn is_surely_product(table: &Table, row: usize) -> bool {
    let code = table.cell(row, Role::Product).text;
    let price = table.cell(row, Role::Price).text;
    let has_digit = code.contains(|c: char| c.is_ascii_digit());
    !code.is_empty() && !price.is_empty() && (has_digit || table.rows.last() != Some(&row))
}

fn lead_time_unit(table: &mut Table) -> Period {
    let Some(column) = table.column(Role::SupplierLeadTime) else {
        return Period::Week;
    };
    let stated = Header::of(table.title(column)).period;
    let unit = stated.unwrap_or(Period::Week);
    let note = format!("Supplier lead times were taken to be in {}s.", unit.name());
    table.notes.push(note);
    unit
}

/// One product for each code. A code that is listed again with other figures gets an error for its terms.
fn distinct_products(table: &mut Table, columns: &Columns) -> Vec<Product> {
    struct FirstListing {
        index: usize,
        row: usize,
    }

    let mut products = Vec::<Product>::new();
    let mut listings = HashMap::<&str, FirstListing>::new();
    let mut repeats = Vec::new();
    for &row in &table.rows {
        let text = |role| table.cell(row, role).text;
        let code = text(Role::Product);
        let terms = columns.terms(table, row);
        match listings.get(code).filter(|_| !code.is_empty()) {
            None => {
                let index = products.len();
                listings.insert(code, FirstListing { index, row });
                products.push(Product {
                    code: code.into(),
                    name: text(Role::ProductName).into(),
                    category: text(Role::Category).into(),
                    terms,
                });
            }
            Some(first) if products[first.index].terms == terms => repeats.push(row),
            Some(first) => {
                let message = format!(
                    "Rows {} and {} both list it, with different figures.",
                    table.grid.row_number(first.row),
                    table.grid.row_number(row)
                );
                let place = table.grid.place(row, columns.code);
                products[first.index].terms = Err(Error::invalid(message).at(place));
            }
        }
    }
    table.note_rows("as a repeated product", &repeats);
    products
}
