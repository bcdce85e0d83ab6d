//! Merged cells give their value to the cells that they cover, but make no row or column of their own: reports merge
//! cells only to widen them, and copies of those would count twice.

use std::collections::{BTreeMap, BTreeSet};

use super::budget::MemoryBudget;
use crate::{
    error::Result,
    sheets::grid::{Address, Grid},
};

/// The corners of a range of the sheet.
pub(super) struct Merge {
    pub first: Address,
    pub last: Address,
}

/// A merged cell's hold on one column.
struct Cover {
    /// In the grid.
    source: Address,
    /// In the sheet.
    last_row: usize,
}

pub(super) fn spread(mut grid: Grid, merges: Vec<Merge>, budget: &MemoryBudget) -> Result<Grid> {
    if merges.is_empty() {
        return Ok(grid);
    }
    let mut by_row = BTreeMap::<usize, Vec<Merge>>::new();
    for merge in merges {
        by_row.entry(merge.first.row).or_default().push(merge);
    }
    let columns = BTreeSet::from_iter((0..grid.len()).flat_map(|row| filled_columns(&grid, row)));
    let mut covers = BTreeMap::<usize, Cover>::new();
    let mut spread = Grid::named(&grid.name);
    spread.notes = std::mem::take(&mut grid.notes);
    for row in 0..grid.len() {
        let sheet_row = grid.row_number(row) as usize - 1;
        covers.retain(|_, cover| cover.last_row >= sheet_row);
        let mut starting = by_row.remove(&sheet_row).unwrap_or_default();
        starting.retain(|merge| !grid.cell(row, merge.first.column).text.is_empty());
        let label = label_column(&grid, row, &starting, &columns);
        for Merge { first, last } in starting {
            let source = Address {
                row,
                column: first.column,
            };
            let right = if label == Some(first.column) {
                first.column
            } else {
                last.column
            };
            for &column in columns.range(first.column..=right) {
                budget.spend(size_of::<Cover>())?;
                covers.insert(
                    column,
                    Cover {
                        source,
                        last_row: last.row,
                    },
                );
            }
        }
        let covered_width = covers.last_key_value().map_or(0, |(column, _)| column + 1);
        for column in 0..grid.width(row).max(covered_width) {
            // Some programs fill the covered cells too, which a spreadsheet does not show.
            let cell = match covers.get(&column) {
                Some(Cover { source, .. }) => grid.cell(source.row, source.column),
                None => grid.cell(row, column),
            };
            budget.put(&mut spread, column, cell)?;
        }
        spread.set_indent(grid.indent(row));
        spread.end_row(sheet_row + 1)?;
    }
    Ok(spread)
}

fn filled_columns(grid: &Grid, row: usize) -> impl Iterator<Item = usize> {
    (0..grid.width(row)).filter(move |&column| !grid.cell(row, column).text.is_empty())
}

/// Where a row starts with a title, or the name of a group or a total. Copied sideways, that would look like a header
/// or like data. Headers over several columns each, such as months, come in company and leave the first column free.
fn label_column(
    grid: &Grid,
    row: usize,
    merges: &[Merge],
    columns: &BTreeSet<usize>,
) -> Option<usize> {
    let column = filled_columns(grid, row).next()?;
    let is_alone = grid.filled(row).nth(1).is_none();
    let wide_merges = merges
        .iter()
        .filter(|merge| merge.last.column > merge.first.column)
        .count();
    let leads = columns.first() == Some(&column) || wide_merges == 1;
    (is_alone || leads && !grid.cell(row, column).is_number).then_some(column)
}
