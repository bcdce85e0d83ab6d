//! The product list.

use std::collections::HashMap;

use super::{
    Choices, Import, Read, Refusal, Remedy, Role,
    account::Omission,
    roles::Header,
    table::{
        Table,
        lead_times::LeadTimes,
        numbers::Numbers,
        start::{import, roles_named},
    },
};
use crate::{
    category::{Product, Terms, bare_code},
    error::{Error, Result},
    scenario::{Period, Rule, limits},
};

pub(crate) const ROLES: [Role; 8] = [
    Role::Product,
    Role::ProductName,
    Role::Category,
    Role::Price,
    Role::UnitCost,
    Role::SupplierLeadTime,
    Role::PackSize,
    Role::MinOrderQuantity,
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
    let columns = TermColumns::prepare(table)?;
    Ok(distinct_products(table, &columns))
}

/// Where a product's terms are, and how to read them.
struct TermColumns {
    code: usize,
    price: Numbers,
    unit_cost: Numbers,
    lead_time: Option<LeadTimes>,
    pack_size: Option<Numbers>,
    min_order_quantity: Option<Numbers>,
}

impl TermColumns {
    /// Also drops the rows that are no products, so that they have no say in how numbers are read.
    fn prepare(table: &mut Table) -> Read<Self> {
        let code = table.require(Role::Product)?;
        let price = table.require(Role::Price)?;
        let unit_cost = table.require(Role::UnitCost)?;
        table.keep_data_rows(is_surely_product)?;
        table.leave_out(Omission::PartOfProduct, continues_product);
        refuse_percentages(table, Role::Price, price)?;
        refuse_percentages(table, Role::UnitCost, unit_cost)?;
        let pack_rule = Rule::Whole(1.0, limits::ORDER_QUANTITY.into());
        // Systems write 0 for no minimum.
        let minimum_rule = Rule::Whole(0.0, limits::ORDER_QUANTITY.into());
        Ok(Self {
            code,
            price: table.numbers(price, Rule::Amount)?,
            unit_cost: table.numbers(unit_cost, Rule::Amount)?,
            lead_time: lead_times(table)?,
            pack_size: table.optional_numbers(Role::PackSize, pack_rule)?,
            min_order_quantity: table.optional_numbers(Role::MinOrderQuantity, minimum_rule)?,
        })
    }

    fn terms(&self, table: &Table, row: usize) -> Result<Terms> {
        let code = table.grid.cell(row, self.code);
        if code.text.is_empty() {
            return Err(table.refuse(row, self.code, "the product's code"));
        }
        if code.fault().is_some() {
            let allowed = "the product's code, not an error or a formula without a result";
            return Err(table.refuse(row, self.code, allowed));
        }
        let lead_time = self.lead_time.map(|times| times.read(table, row));
        let pack_size = self.pack_size.map(|numbers| table.number(row, numbers));
        let minimum = self
            .min_order_quantity
            .map(|numbers| table.number(row, numbers));
        Ok(Terms {
            price: table.required_number(row, self.price)?,
            unit_cost: table.required_number(row, self.unit_cost)?,
            lead_time: lead_time.transpose()?.flatten(),
            pack_size: pack_size.transpose()?.flatten().unwrap_or(1.0),
            min_order_quantity: minimum.transpose()?.flatten().unwrap_or(0.0),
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

/// A row without a code that repeats the first cell above it, or has no figures: an image, or an uncoded variant.
fn continues_product(table: &Table, row: usize) -> bool {
    let is_empty = |role| table.cell(row, role).text.is_empty();
    let first_cell = |row| table.grid.cell(row, 0).text;
    let repeats_handle = !first_cell(row).is_empty() && first_cell(row) == first_cell(row - 1);
    let is_bare = [Role::ProductName, Role::Price, Role::UnitCost]
        .into_iter()
        .all(is_empty);
    is_empty(Role::Product) && (repeats_handle || is_bare)
}

fn refuse_percentages(table: &Table, role: Role, column: usize) -> Read<()> {
    let header = Header::of(table.title(column));
    // In "Price incl. 19% VAT" the percentage has its own number.
    if !header.is_percent || header.whole.contains(char::is_numeric) {
        return Ok(());
    }
    let message = format!(
        "The {} must be money, but {} holds percentages.",
        role.words(),
        table.column_name(column)
    );
    let error = Error::invalid(message).at(table.grid.place(table.header, column));
    Err(Refusal::from(error).settled_by(Remedy::Column(role)))
}

fn lead_times(table: &mut Table) -> Read<Option<LeadTimes>> {
    let Some(column) = table.column(Role::SupplierLeadTime) else {
        return Ok(None);
    };
    let times = table.lead_times(column, Period::Week)?;
    if let Some(unit) = times.unit_in_use(table) {
        let note = format!("Supplier lead times were taken to be in {}.", unit.name());
        table.notes.push(note);
    }
    Ok(Some(times))
}

/// One product for each code. A code that is listed again with other figures gets an error for its terms.
fn distinct_products(table: &mut Table, columns: &TermColumns) -> Vec<Product> {
    struct FirstListing {
        index: usize,
        row: usize,
    }

    let mut products = Vec::<Product>::new();
    let mut listings = HashMap::<&str, FirstListing>::new();
    let mut repeats = Vec::new();
    for &row in &table.rows {
        let code = bare_code(table.cell(row, Role::Product).text);
        let label = |role| {
            let cell = table.cell(row, role);
            cell.fault().map_or(cell.text, |_| "")
        };
        let terms = columns.terms(table, row).map_err(Into::into);
        match listings.get(code).filter(|_| !code.is_empty()) {
            None => {
                let index = products.len();
                listings.insert(code, FirstListing { index, row });
                products.push(Product {
                    code: code.into(),
                    name: label(Role::ProductName).into(),
                    category: label(Role::Category).into(),
                    terms,
                });
            }
            Some(first) if terms.is_ok() && products[first.index].terms == terms => {
                repeats.push(row)
            }
            Some(first) => {
                let message = format!(
                    "Rows {} and {} both list it, with different figures.",
                    table.grid.row_number(first.row),
                    table.grid.row_number(row)
                );
                let place = table.grid.place(row, columns.code);
                products[first.index].terms = Err(Error::invalid(message).at(place).into());
            }
        }
    }
    table.leave_out(Omission::RepeatedProduct, |_, row| {
        repeats.binary_search(&row).is_ok()
    });
    products
}
