//! Sales history in its two usual layouts: a row per order line, or a column per week or month.

mod labels;
mod lines;
mod pivot;
mod summary;
mod units;

use self::pivot::WideHeader;
use super::{
    Choices, Column, Import, Read, Role,
    table::{
        Table,
        start::{import, roles_named},
    },
};
use crate::{category::Sales, sheets::grid::Grid};

pub(crate) use lines::ROLES;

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
            pivot::read(table, &periods)
        }
        _ => lines::read(table),
    }?;
    summary::account_for(table, &sales);
    Ok(sales)
}
