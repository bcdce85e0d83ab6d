//! Order lines that leave out what an earlier row has said: an order's fields on its first line
//! only, a label at the top of its run, or a heading over each group.

use std::collections::HashSet;

use super::dating::has_date;
use crate::{
    error::Result,
    import::{
        Role,
        account::Omission,
        parse::words::{has_any, plain_words},
        table::Table,
    },
    sheets::{cell::Cell, grid::Grid},
    text::{agreeing, counted, excerpt, listed, number::Reading},
};

const ORDER_WORDS: &str = "\
    order orders name invoice receipt transaction ticket sale document reference ref id number no nr bon bonnr \
    bonnummer beleg* auftrag* bestell* rechnung* factu* commande pedido ordine ordre ordernummer";
const NOT_ORDER_WORDS: &str = "\
    line lineitem item product customer client staff employee store date status type total";
/// A column whose cells are blank more often than this is taken to leave out repeats. A lower share
/// would hand a line with a forgotten date that of the line above.
const BLANKS_ON_PURPOSE: f64 = 0.2;
/// How many headers a note names. More help with a wide table, and bury the sentence.
const HEADERS_IN_NOTE: usize = 6;

/// Columns whose blank cells repeat the cell above, in these rows.
struct Repeat {
    columns: Vec<usize>,
    rows: HashSet<usize>,
}

/// The group headings name a role that the lines do not have.
struct Headed {
    role: Role,
    column: usize,
}

/// What must be written into a table's cells before its lines can stand alone.
pub(super) struct Outline {
    headings: Vec<usize>,
    headed: Option<Headed>,
    repeats: Vec<Repeat>,
}

impl Outline {
    /// Leaves the group headings out of the table's rows, and notes what will be filled in.
    pub fn find(table: &mut Table) -> Self {
        let last = table.rows.last().copied().unwrap_or_default();
        let is_heading = |table: &Table, row| row < last && is_group_heading(table, row);
        let headings = table.take_out(Omission::GroupHeading, is_heading);
        let headed = role_of_headings(table, &headings);
        let mut repeats = Vec::from_iter(further_lines(table));
        for role in [Role::Date, Role::Store, Role::Product] {
            if headed.as_ref().is_none_or(|headed| headed.role != role) {
                repeats.extend(label_runs(table, role, &repeats));
            }
        }
        let outline = Self {
            headings,
            headed,
            repeats,
        };
        outline.explain(table);
        outline
    }

    fn explain(&self, table: &mut Table) {
        if let Some(Headed { role, column }) = self.headed {
            table.columns.insert(role, Some(column));
            let example = excerpt(heading_label(table, self.headings[0]));
            let words = role.words();
            table.notes.push(match self.headings.len() {
                1 => format!("The group heading “{example}” was taken as the {words}."),
                _ => format!("The group headings, such as “{example}”, were taken as the {words}."),
            });
        }
        for repeat in &self.repeats {
            let titles = Vec::from_iter(
                repeat
                    .columns
                    .iter()
                    .map(|&column| excerpt(table.title(column))),
            );
            table.notes.push(format!(
                "{} {} {} blank, and took that from the row above.",
                counted(repeat.rows.len(), "row"),
                agreeing(repeat.rows.len(), "leaves", "leave"),
                listed(&titles, HEADERS_IN_NOTE),
            ));
        }
    }

    /// The table's cells with the blanks filled in, unless there are none to fill.
    pub fn filled_in(&self, table: &Table) -> Result<Option<Grid>> {
        if self.repeats.is_empty() && self.headed.is_none() {
            return Ok(None);
        }
        let mut grid = Grid::named(&table.grid.name);
        grid.delimiter = table.grid.delimiter;
        let mut above = Vec::new();
        let mut heading = "";
        for row in 0..table.grid.len() {
            let own = (0..table.grid.width(row)).map(|column| table.grid.cell(row, column));
            let mut cells = Vec::from_iter(own);
            if self.headings.binary_search(&row).is_ok() {
                heading = heading_label(table, row);
            } else {
                for repeat in self
                    .repeats
                    .iter()
                    .filter(|repeat| repeat.rows.contains(&row))
                {
                    for &column in &repeat.columns {
                        fill(
                            &mut cells,
                            column,
                            above.get(column).copied().unwrap_or_default(),
                        );
                    }
                }
                if let Some(Headed { column, .. }) = self.headed {
                    let text = if row == table.header {
                        "Group heading"
                    } else {
                        heading
                    };
                    if row == table.header || !table.looks_like_total(row) {
                        fill(
                            &mut cells,
                            column,
                            Cell {
                                text,
                                ..Cell::default()
                            },
                        );
                    }
                }
                above.clone_from(&cells);
            }
            for (column, cell) in cells.into_iter().enumerate() {
                grid.put(column, cell)?;
            }
            grid.end_row(table.grid.row_number(row) as usize)?;
        }
        Ok(Some(grid))
    }
}

fn fill<'a>(cells: &mut Vec<Cell<'a>>, column: usize, cell: Cell<'a>) {
    if cells.len() <= column {
        cells.resize(column + 1, Cell::default());
    }
    if cells[column].text.is_empty() {
        cells[column] = cell;
    }
}

fn is_blank(table: &Table, row: usize, column: usize) -> bool {
    table.grid.cell(row, column).text.is_empty()
}

/// A row with one label and no date, beside which there may be the group's sums.
fn is_group_heading(table: &Table, row: usize) -> bool {
    let lacks = |role| {
        table
            .column(role)
            .is_some_and(|column| is_blank(table, row, column))
    };
    if ![Role::Product, Role::Store, Role::Quantity]
        .into_iter()
        .any(lacks)
    {
        return false;
    }
    let first = table.grid.filled(row).next().unwrap_or_default();
    let is_number = |text: &&str| Reading::of(text).is_some();
    // A merged cell repeats its label.
    let mut others = table.grid.filled(row).filter(|&text| text != first);
    let is_further_line =
        !lacks(Role::Product) && !lacks(Role::Quantity) && !starts_row(table, row, Role::Product);
    others.all(|text| is_number(&text))
        && !is_further_line
        && !is_line_of_its_own(table, row)
        && !has_date(table, row)
        && !table.looks_like_total(row)
}

fn starts_row(table: &Table, row: usize, role: Role) -> bool {
    let column = table.column(role).unwrap_or_default();
    (0..column).all(|before| is_blank(table, row, before))
}

/// A product with its quantity is a further line of an order, unless it heads lines that name no product.
fn is_line_of_its_own(table: &Table, row: usize) -> bool {
    let has = |row, role| !table.cell(row, role).text.is_empty();
    let heads_lines =
        row + 1 < table.grid.len() && !has(row + 1, Role::Product) && has_date(table, row + 1);
    let is_unit = table.grid.filled(row).count() == 1 && has(row, Role::Quantity);
    is_unit || (has(row, Role::Product) && has(row, Role::Quantity) && !heads_lines)
}

/// "North" of "Store: North (11)".
fn heading_label<'a>(table: &Table<'a>, row: usize) -> &'a str {
    let text = table.grid.filled(row).next().unwrap_or_default();
    let text = text.split_once(": ").map_or(text, |(_, label)| label);
    match text
        .strip_suffix(')')
        .and_then(|rest| rest.rsplit_once(" ("))
    {
        Some((label, count)) if count.parse::<u32>().is_ok() => label,
        _ => text,
    }
}

/// The store or the product, if the lines have none and the headings do not repeat another column.
fn role_of_headings(table: &Table, headings: &[usize]) -> Option<Headed> {
    let first_line = *table.rows.first()?;
    let heading = *headings.iter().rfind(|&&heading| heading < first_line)?;
    let label = heading_label(table, heading);
    let is_in_lines = table.grid.filled(first_line).any(|text| text == label);
    if is_in_lines || names_a_time(label) {
        return None;
    }
    let is_lacking = |role: &Role| {
        table
            .rows
            .iter()
            .all(|&row| table.cell(row, *role).text.is_empty() || !has_date(table, row))
    };
    let has_column = |role: &Role| table.column(*role).is_some();
    let lacking = Vec::from_iter([Role::Store, Role::Product].into_iter().filter(is_lacking));
    let role = lacking
        .iter()
        .copied()
        .find(has_column)
        .or(lacking.first().copied())?;
    let column = table.column(role).unwrap_or(table.grid.width(table.header));
    Some(Headed { role, column })
}

/// Such as "March 2025" or "W12 2025".
fn names_a_time(label: &str) -> bool {
    let is_year = |word: &str| {
        word.parse()
            .is_ok_and(|year: u32| (1990..2100).contains(&year))
    };
    let words = Vec::from_iter(label.split([' ', '-', '/', '.']));
    words.len() > 1 && words.into_iter().any(is_year)
}

/// The column that numbers the orders.
pub(super) fn order_column(table: &Table) -> Option<usize> {
    let first_line = *table.rows.first()?;
    (0..table.grid.width(table.header)).find(|&column| {
        let words = plain_words(table.title(column));
        let is_named = has_any(&words, ORDER_WORDS) && !has_any(&words, NOT_ORDER_WORDS);
        let is_numbered = table
            .grid
            .cell(first_line, column)
            .text
            .contains(|c: char| c.is_ascii_digit());
        is_named && is_numbered && !table.has_role(column)
    })
}

/// The lines after an order's first, with the columns that all of them leave blank.
fn further_lines(table: &Table) -> Option<Repeat> {
    let order = order_column(table);
    let text = |row, role| table.cell(row, role).text;
    let is_further = |above: usize, row: usize| match order {
        Some(column) if !is_blank(table, row, column) => {
            table.grid.cell(row, column) == table.grid.cell(above, column)
        }
        Some(_) => text(row, Role::Date).is_empty(),
        None => {
            table.column(Role::Date).is_some()
                && text(row, Role::Date).is_empty()
                && text(row, Role::Store).is_empty()
        }
    };
    let mut rows = HashSet::new();
    let mut columns = Vec::from_iter(0..table.grid.width(table.header));
    for pair in table.rows.windows(2) {
        let row = pair[1];
        let is_line = !text(row, Role::Product).is_empty();
        if is_line && is_further(pair[0], row) && !table.looks_like_total(row) {
            columns.retain(|&column| is_blank(table, row, column));
            if columns.is_empty() {
                return None;
            }
            rows.insert(row);
        }
    }
    let is_ever_filled = |column: &usize| table.texts_in(*column).any(|text| !text.is_empty());
    columns
        .retain(|column| table.column(Role::Quantity) != Some(*column) && is_ever_filled(column));
    // Where date and store are on every line, an order's status may still be on its first alone.
    (!rows.is_empty() && !columns.is_empty()).then_some(Repeat { columns, rows })
}

/// A label that is written only where it changes, as a pivot table or a printed report has it.
fn label_runs(table: &Table, role: Role, known: &[Repeat]) -> Option<Repeat> {
    let column = table.column(role)?;
    let is_known = known.iter().any(|repeat| repeat.columns.contains(&column));
    if is_known || is_blank(table, *table.rows.first()?, column) {
        return None;
    }
    let mut rows = HashSet::new();
    let mut last_label = "";
    for &row in &table.rows {
        match table.grid.cell(row, column).text {
            // Such a layout never repeats a label, and blanks it only after blanks to its left.
            label if label == last_label => return None,
            "" if table.looks_like_total(row) => {}
            "" if !(0..column).all(|left| is_blank(table, row, left)) => return None,
            "" => _ = rows.insert(row),
            label => last_label = label,
        }
        // An outer label starts the inner ones afresh.
        let next = row + 1;
        if column > 0 && next < table.grid.len() && !is_blank(table, next, 0) {
            last_label = "\n";
        }
    }
    let is_on_purpose = rows.len() as f64 > BLANKS_ON_PURPOSE * table.rows.len() as f64;
    is_on_purpose.then_some(Repeat {
        columns: vec![column],
        rows,
    })
}
