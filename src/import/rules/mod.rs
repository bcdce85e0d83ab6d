//! An ERP's reorder rules: a row for each product and location. See `docs/rules.md`.

mod columns;
mod gathered;
mod levels;
mod warehouse;

use self::{
    columns::assign_columns, gathered::Gathered, levels::LevelColumns, warehouse::WarehouseRows,
};
use super::{
    Choices, Import, Read, Role,
    account::Omission,
    parse::words::normal_form,
    roles::Header,
    table::{
        Table,
        rows::names_total,
        start::{import, roles_named},
    },
};
use crate::{
    category::{Rules, bare_code},
    error::{Error, ErrorKind},
};

pub(crate) use columns::ROLES;

/// [`Choices::sales_stores`] and [`Choices::web_shop`] help to tell the warehouse from the stores.
pub(crate) fn read(bytes: &[u8], choices: &Choices) -> Import<Rules> {
    import(
        bytes,
        choices,
        |grid, row| roles_named(grid, row, &ROLES, choices),
        read_rows,
    )
}

fn read_rows(table: &mut Table) -> Read<Rules> {
    let product = assign_columns(table)?;
    let product_rows = product_rows(table, product);
    keep_rows_with_rules(table)?;
    for &row in &table.rows {
        check_label(table, product_rows[row], Role::Product)?;
        check_label(table, row, Role::Location)?;
    }
    let levels = LevelColumns::prepare(table)?;
    let warehouse = WarehouseRows::find(table)?;
    let mut gathered = Gathered::new(table);
    gathered.rules.warehouse = normal_form(warehouse.name());
    for &row in &table.rows {
        let code = bare_code(table.grid.cell(product_rows[row], product).text);
        let is_warehouse = warehouse.has_row(table, row);
        gathered.add(
            table,
            row,
            code,
            is_warehouse,
            levels.read(table, row, is_warehouse)?,
        );
    }
    levels.note_empty_shelves(table, &warehouse);
    table.leave_out(Omission::RepeatedRule, |_, row| {
        gathered.repeats.binary_search(&row).is_ok()
    });
    Ok(gathered.rules)
}

fn keep_rows_with_rules(table: &mut Table) -> Read<()> {
    table.keep_data_rows(|table, row| {
        let location = table.cell(row, Role::Location).text;
        !location.is_empty() && !names_total(location)
    })?;
    table.leave_out(Omission::NoRule, |table, row| {
        let roles = [Role::Location, Role::ReorderPoint, Role::Min, Role::Max];
        roles
            .into_iter()
            .all(|role| table.cell(row, role).text.is_empty())
    });
    if table.rows.is_empty() {
        return Err(Error::new(
            ErrorKind::Missing,
            "The table lists products, but no rules.",
        )
        .into());
    }
    Ok(())
}

/// For each row of the grid, the row that names its product. ERPNext and grouped reports name it only once.
fn product_rows(table: &mut Table, product: usize) -> Vec<usize> {
    let mut rows = Vec::from_iter(0..table.grid.len());
    let is_blank = |row: usize| table.grid.cell(row, product).text.is_empty();
    let blanks = table.rows.iter().filter(|&&row| is_blank(row)).count();
    let is_grouped =
        Header::of(table.title(product)).whole == "id" || 2 * blanks >= table.rows.len();
    if blanks > 0 && is_grouped {
        for row in (table.header + 2..rows.len()).filter(|&row| is_blank(row)) {
            rows[row] = rows[row - 1];
        }
        table
            .notes
            .push("A row without a product was taken to be of the product above.".into());
    }
    rows
}

fn check_label(table: &Table, row: usize, role: Role) -> Read<()> {
    let cell = table.cell(row, role);
    if cell.text.is_empty() || cell.fault().is_some() {
        let allowed = format!("a {}'s code or name", role.words());
        return Err(table.refuse(row, table.require(role)?, &allowed).into());
    }
    Ok(())
}
