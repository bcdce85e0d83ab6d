//! Sales history in its two usual layouts: a row per order line, or a column per week or month.

mod coverage;
mod date_order;
mod date_source;
mod dating;
mod evidence;
mod kinds;
mod labels;
mod numbered;
mod order_lines;
mod outline;
mod period_columns;
mod pivot_groups;
mod pivot_totals;
mod stock_outs;
mod vocabulary;
mod wide_header;

use self::wide_header::WideHeader;
use super::{
    Choices, Column, Import, Read, Role,
    header::{import, roles_named},
    table::Table,
};
use crate::{category::Sales, scenario::Rule, sheets::grid::Grid};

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
    named + WideHeader::at(grid, row, choices).map_or(0, |wide| wide.score())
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
    let wide = WideHeader::at(grid, header, choices)
        .filter(|found| found.count() > 2 || !is_order_header(grid, header, choices));
    let sales = match wide {
        Some(wide) if !has_date_column => {
            let periods = wide.settle(table)?;
            period_columns::read(table, &periods)
        }
        _ => order_lines::read(table),
    }?;
    table.account_for(&sales);
    Ok(sales)
}
