//! Finding the sheet and the row at which a table starts.

use std::ops::Range;

use super::{Table, contents::is_written_date};
use crate::{
    error::{Error, ErrorKind, Result},
    import::{
        Choices, Column, Import, Preview, Read, Refusal, Remedy, Role, account::Omission,
        parse::words::same_name, roles::Header,
    },
    sheets::{self, grid::Grid},
    text::{excerpt, number::Reading},
};

/// How far down the header is looked for. Further allows a longer title, and gives more rows of data a chance to win.
const TITLE_ROWS: usize = 50;
/// Enough rows to show a wrong choice of column, and few enough to sit above the results.
const PREVIEW_ROWS: usize = 5;
/// The columns that are shown, and searched for known headers. More would slow down a very wide table.
const PREVIEW_COLUMNS: usize = 200;

/// The dates or numbers that a row of data has at most when it is told from a header. More could be periods.
const FEW_VALUES: usize = 4;

/// Finds the sheet and row that `score` likes best as a header, and lets `read` make something of the table under it.
pub(crate) fn import<T>(
    bytes: &[u8],
    choices: &Choices,
    score: impl Fn(&Grid, usize) -> usize,
    read: impl FnOnce(&mut Table) -> Read<T>,
) -> Import<T> {
    let mut preview = Preview::default();
    let find_and_read = || {
        let grids = sheets::read(bytes, choices.encoding.as_deref())?;
        preview.sheets = grids.iter().map(|grid| grid.name.clone()).collect();
        let TableStart { sheet, header } = find_start(&grids, choices, &score)?;
        preview.sheet = sheet;
        let mut table = Table::new(&grids[sheet], header, choices);
        if grids.iter().filter(|grid| grid.len() > 0).count() > 1 {
            let name = excerpt(&table.grid.name);
            table
                .notes
                .push(format!("Only the sheet “{name}” was read."));
        }
        table.note_rows(Omission::AboveHeader, &Vec::from_iter(0..header));
        let content = if choices.header_row.is_none() && lacks_header(table.grid, header, &score) {
            let message = "The table seems to have no header: it starts with data. \
                Add a first row that names the columns.";
            Err(Refusal::from(Error::new(ErrorKind::Missing, message))
                .settled_by(Remedy::HeaderRow))
        } else {
            read(&mut table)
        };
        fill_preview(&mut preview, table);
        content
    };
    let content = find_and_read();
    Import { preview, content }
}

struct TableStart {
    sheet: usize,
    header: usize,
}

fn find_start(
    grids: &[Grid],
    choices: &Choices,
    score: &dyn Fn(&Grid, usize) -> usize,
) -> Result<TableStart> {
    let is_chosen = |grid: &Grid| match &choices.sheet {
        Some(name) if grid.delimiter.is_none() => name.eq_ignore_ascii_case(&grid.name),
        _ => true,
    };
    if !grids.is_empty() && !grids.iter().any(is_chosen) {
        let names = Vec::from_iter(grids.iter().map(|grid| grid.name.as_str())).join(", ");
        let message = format!("There is no such sheet. The workbook has: {names}.");
        return Err(Error::new(ErrorKind::Missing, message));
    }
    let sheets = (0..grids.len()).filter(|&sheet| is_chosen(&grids[sheet]));
    let starts = sheets.flat_map(|sheet| {
        let rows = possible_headers(&grids[sheet], choices);
        rows.map(move |header| TableStart { sheet, header })
    });
    // Where no header is known, the first row of several cells is the likeliest.
    let merit = |&TableStart { sheet, header }: &TableStart| {
        let grid = &grids[sheet];
        let score = score(grid, header);
        let score = if is_data(grid, header, score) {
            0
        } else {
            score
        };
        (score, grid.filled(header).nth(1).is_some())
    };
    starts
        .rev()
        .max_by_key(merit)
        .ok_or_else(|| match choices.header_row {
            Some(number) => {
                let message = format!("Row {number} is empty, so it cannot be the header.");
                Error::new(ErrorKind::Missing, message)
            }
            None => Error::unreadable("The file is empty."),
        })
}

fn possible_headers(grid: &Grid, choices: &Choices) -> Range<usize> {
    let Some(number) = choices.header_row else {
        return 0..grid.len().min(TITLE_ROWS);
    };
    let chosen = (0..grid.len()).find(|&row| grid.row_number(row) == number);
    chosen.map_or(0..0, |row| row..row + 1)
}

fn lacks_header(grid: &Grid, best: usize, score: &dyn Fn(&Grid, usize) -> usize) -> bool {
    is_data(grid, best, score(grid, best))
}

/// Whether a row has its dates where its neighbour has them, or its numbers and hardly a known header.
fn is_data(grid: &Grid, row: usize, score: usize) -> bool {
    let matches_neighbour = |neighbour: usize, is_value: fn(&str) -> bool, most: usize| {
        let columns = 0..grid.width(row).min(PREVIEW_COLUMNS);
        let values = columns.filter(|&column| is_value(grid.cell(row, column).text));
        let values = Vec::from_iter(values.take(most + 1));
        let is_shared = |&column: &usize| is_value(grid.cell(neighbour, column).text);
        (1..=most).contains(&values.len()) && values.iter().all(is_shared)
    };
    let below = Some(row + 1).filter(|&below| below < grid.len());
    let Some(neighbour) = below.or(row.checked_sub(1)) else {
        return false;
    };
    let is_number = |text: &str| Reading::of(text).is_some();
    matches_neighbour(neighbour, is_written_date, FEW_VALUES)
        || match score {
            0 => matches_neighbour(neighbour, is_number, PREVIEW_COLUMNS),
            1 => matches_neighbour(neighbour, is_number, FEW_VALUES / 2),
            _ => false,
        }
}

fn fill_preview(preview: &mut Preview, mut table: Table) {
    preview.account = table.close_account();
    let texts = |row| Vec::from_iter(table.grid.texts(row).take(PREVIEW_COLUMNS).map(excerpt));
    let first_rows = table.rows.iter().copied().take(PREVIEW_ROWS);
    preview.headers = texts(table.header);
    preview.rows = first_rows.map(texts).collect();
    preview.columns = table.columns;
    preview.notes = table.notes;
    preview.codes = table.codes;
    preview.is_trigger_assumed = table.is_trigger_assumed;
}

/// How many of the roles a row names, were it the header.
pub(crate) fn roles_named(grid: &Grid, row: usize, roles: &[Role], choices: &Choices) -> usize {
    let headers = Vec::from_iter(grid.texts(row).take(PREVIEW_COLUMNS).map(Header::of));
    let is_in_row = |column: &Column| match column {
        Column::Named(name) => grid.texts(row).any(|text| same_name(text, name)),
        Column::At(_) | Column::Absent => false,
    };
    let is_named = |role: Role| {
        choices.columns_for(role).any(is_in_row)
            || headers.iter().any(|header| role.fit(header).is_some())
    };
    roles.iter().filter(|&&role| is_named(role)).count()
}
