//! Sales history in its two usual layouts: a row per order line, or a column per week or month.

mod dating;
mod labels;
mod order_lines;
mod period_columns;

use super::{
    Choices, Column, Import, Read, Role,
    grid::Grid,
    header::{import, roles_named},
    periods,
    table::Table,
};
use crate::{category::Sales, scenario::Rule};

pub(crate) const ROLES: [Role; 4] = [Role::Date, Role::Store, Role::Product, Role::Quantity];
/// Returns are negative, and a line fits an `i32`.
const UNITS: Rule = Rule::Whole(-1e9, 1e9);

pub(crate) fn read(bytes: &[u8], choices: &Choices) -> Import<Sales> {
    let score = |grid: &Grid, row| header_score(grid, row, choices);
    import(bytes, choices, score, read_rows)
}

/// A title may hold two dates, but a header of order lines beats anything short of a real run of periods.
fn header_score(grid: &Grid, row: usize, choices: &Choices) -> usize {
    let named = roles_named(grid, row, &ROLES, choices);
    if is_order_header(grid, row, choices) {
        return 6 + 2 * named;
    }
    let periods = periods::find(grid.texts(row), choices.dates);
    named + 2 * periods.map_or(0, |found| found.columns.len())
}

fn is_order_header(grid: &Grid, row: usize, choices: &Choices) -> bool {
    roles_named(grid, row, &[Role::Date], choices) == 1
        && roles_named(grid, row, &ROLES, choices) > 1
}

fn read_rows(table: &mut Table) -> Read<Sales> {
    let Table {
        grid,
        choices,
        header,
        ..
    } = *table;
    let has_date_column = choices
        .columns_for(Role::Date)
        .any(|column| *column != Column::Absent);
    let periods = periods::find(grid.texts(header), choices.dates)
        .filter(|found| found.columns.len() > 2 || !is_order_header(grid, header, choices));
    let sales = match periods {
        Some(periods) if !has_date_column => period_columns::read(table, &periods),
        _ => order_lines::read(table),
    }?;
    table.account_for(&sales);
    Ok(sales)
}
