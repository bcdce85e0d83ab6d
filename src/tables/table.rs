//! A grid with its header found, its columns given roles, and its rows told from titles and totals.

use std::collections::BTreeMap;

use super::{
    Choices, Column, Import, Preview, Role,
    grid::{self, Cell, Grid},
    roles::Header,
};
use super::{Read, Refusal, Remedy};
use crate::{
    error::{Error, Result},
    text::{excerpt, listed, number::Reading},
};

/// How far down the header is looked for.
const TITLE_ROWS: usize = 50;
const PREVIEW_ROWS: usize = 5;
const PREVIEW_COLUMNS: usize = 200;

pub(super) struct Table<'a> {
    pub grid: &'a Grid,
    pub choices: &'a Choices,
    pub header: usize,
    /// The rows of data, as indices into the grid.
    pub rows: Vec<usize>,
    pub columns: BTreeMap<Role, Option<usize>>,
    pub notes: Vec<String>,
}

/// Finds the sheet and row that `score` likes best as a header, and lets `read` make something of the table under it.
pub(super) fn import<T>(
    bytes: &[u8],
    choices: &Choices,
    score: impl Fn(&Grid, usize) -> usize,
    read: impl FnOnce(&mut Table) -> Read<T>,
) -> Import<T> {
    let mut preview = Preview::default();
    let content = grid::read(bytes, choices)
        .map_err(Refusal::from)
        .and_then(|grids| {
            preview.sheets = grids.iter().map(|grid| grid.name.clone()).collect();
            let is_chosen = |grid: &Grid| {
                grid.delimiter.is_some()
                    || choices
                        .sheet
                        .as_ref()
                        .is_none_or(|name| name.eq_ignore_ascii_case(&grid.name))
            };
            if !grids.is_empty() && !grids.iter().any(is_chosen) {
                return Err(Error::invalid(format!(
                    "There is no such sheet. The workbook has: {}.",
                    preview.sheets.join(", ")
                ))
                .into());
            }
            let rows = grids
                .iter()
                .enumerate()
                .filter(|(_, grid)| is_chosen(grid))
                .flat_map(|(sheet, grid)| {
                    (0..grid.len().min(TITLE_ROWS)).map(move |row| (sheet, row))
                });
            // Where no header is known, the first row of several cells is the likeliest.
            let merit = |&(sheet, row): &(usize, usize)| {
                (
                    score(&grids[sheet], row),
                    grids[sheet]
                        .texts(row)
                        .filter(|text| !text.is_empty())
                        .nth(1)
                        .is_some(),
                )
            };
            let (sheet, header) = rows
                .rev()
                .max_by_key(merit)
                .ok_or_else(|| Error::unreadable("The file is empty."))?;
            let grid = &grids[sheet];
            let mut table = Table {
                grid,
                choices,
                header,
                rows: (header + 1..grid.len()).collect(),
                columns: BTreeMap::new(),
                notes: grid.notes.clone(),
            };
            if grids.iter().filter(|grid| grid.len() > 0).count() > 1 {
                table.notes.push(format!(
                    "Only the sheet “{}” was read.",
                    excerpt(&grid.name)
                ));
            }
            table.note_rows("above the header", Vec::from_iter(0..header));
            let content = read(&mut table);
            let texts = |row| Vec::from_iter(grid.texts(row).take(PREVIEW_COLUMNS).map(excerpt));
            (preview.headers, preview.rows) = (
                texts(header),
                table
                    .rows
                    .iter()
                    .take(PREVIEW_ROWS)
                    .map(|&row| texts(row))
                    .collect(),
            );
            (preview.sheet, preview.columns, preview.notes) = (sheet, table.columns, table.notes);
            content
        });
    Import { preview, content }
}

/// How many of the roles a row names, were it the header.
pub(super) fn roles_named(grid: &Grid, row: usize, roles: &[Role], choices: &Choices) -> usize {
    let headers = Vec::from_iter(grid.texts(row).take(PREVIEW_COLUMNS).map(Header::of));
    let is_chosen = |role: Role| {
        let names = choices.columns.iter().filter(|choice| choice.0 == role);
        names
            .into_iter()
            .any(|choice| matches!(&choice.1, Column::Named(name) if grid.texts(row).any(|text| same_name(text, name))))
    };
    roles
        .iter()
        .filter(|&&role| is_chosen(role) || headers.iter().any(|header| role.fit(header).is_some()))
        .count()
}

fn same_name(a: &str, b: &str) -> bool {
    a.trim().to_lowercase() == b.trim().to_lowercase()
}

impl<'a> Table<'a> {
    /// Gives each role its column: the user's choice, or the best header that an earlier role has not taken.
    pub fn assign(&mut self, roles: &[Role]) -> Read<()> {
        let titles = Vec::from_iter(self.grid.texts(self.header));
        let choice = |role: Role| {
            self.choices
                .columns
                .iter()
                .rfind(|choice| choice.0 == role)
                .map(|choice| &choice.1)
        };
        self.columns = roles.iter().map(|&role| (role, None)).collect();
        for &role in roles {
            let column = match choice(role) {
                Some(Column::At(column)) => Some(*column),
                Some(Column::Named(name)) => Some(
                    titles
                        .iter()
                        .position(|title| same_name(title, name))
                        .ok_or_else(|| {
                            Error::invalid(format!(
                                "No column is headed “{}”. {}",
                                excerpt(name),
                                self.list_headers()
                            ))
                        })?,
                ),
                _ => None,
            };
            self.columns.insert(role, column);
        }
        let (headers, mut doubt) = (
            Vec::from_iter(titles.iter().map(|title| Header::of(title))),
            None,
        );
        for &role in roles.iter().filter(|&&role| choice(role).is_none()) {
            let free = (0..titles.len())
                .filter(|&column| !self.columns.values().any(|&taken| taken == Some(column)));
            let mut fits = Vec::from_iter(
                free.filter_map(|column| Some((role.fit(&headers[column])?, column))),
            );
            fits.sort_unstable();
            let differ = |a, b| {
                self.rows
                    .iter()
                    .any(|&row| self.grid.cell(row, a) != self.grid.cell(row, b))
            };
            if let [(best, first), (next, second), ..] = fits[..]
                && best == next
                && differ(first, second)
            {
                let text = format!(
                    "Both {} and {} could be the {}.",
                    self.column_name(first),
                    self.column_name(second),
                    role.words()
                );
                doubt = Some(Refusal::ambiguous(text, Remedy::Column(role)));
            }
            self.columns.insert(role, fits.first().map(|fit| fit.1));
        }
        doubt.map_or(Ok(()), Err)
    }

    pub fn column(&self, role: Role) -> Option<usize> {
        self.columns.get(&role).copied().flatten()
    }

    pub fn require(&self, role: Role) -> Read<usize> {
        let missing = || {
            Error::invalid(format!(
                "No column was recognised as the {}. {}",
                role.words(),
                self.list_headers()
            ))
        };
        self.column(role)
            .ok_or_else(|| Refusal::from(missing()).settled_by(Remedy::Column(role)))
    }

    fn list_headers(&self) -> String {
        let titles = self
            .grid
            .texts(self.header)
            .filter(|title| !title.is_empty())
            .take(30);
        format!(
            "The headers in row {} are: {}.",
            self.grid.row_number(self.header),
            Vec::from_iter(titles.map(excerpt)).join(", ")
        )
    }

    pub fn title(&self, column: usize) -> &'a str {
        self.grid.cell(self.header, column).text
    }

    /// "column C (Demand)"
    pub fn column_name(&self, column: usize) -> String {
        let (mut letters, mut rest) = (String::new(), column + 1);
        while rest > 0 {
            letters.insert(0, char::from(b'A' + ((rest - 1) % 26) as u8));
            rest = (rest - 1) / 26;
        }
        if self.title(column).is_empty() {
            format!("column {letters}")
        } else {
            format!("column {letters} ({})", excerpt(self.title(column)))
        }
    }

    /// Empty if there is no such column.
    pub fn cell(&self, row: usize, role: Role) -> Cell<'a> {
        self.column(role)
            .map(|column| self.grid.cell(row, column))
            .unwrap_or_default()
    }

    pub fn refuse(&self, row: usize, column: usize, allowed: &str) -> Error {
        let found = Some(self.grid.cell(row, column).text)
            .filter(|text| !text.is_empty())
            .map_or("empty".into(), |text| format!("“{}”", excerpt(text)));
        Error::invalid(format!(
            "Row {}, {} is {found}, but must be {allowed}.",
            self.grid.row_number(row),
            self.column_name(column)
        ))
    }

    /// Leaves out totals, repeated headers and closing remarks, and says so. `is_data` can vouch for a row.
    pub fn keep_data_rows(&mut self, is_data: impl Fn(&Self, usize) -> bool) -> Result<()> {
        let (grid, header) = (self.grid, self.header);
        let filled = |row| grid.texts(row).filter(|text| !text.is_empty());
        let is_remark = |row| {
            filled(header).count() > 1
                && filled(row).count() == 1
                && filled(row).all(|text| text.contains(' ') && Reading::of(text).is_none())
        };
        let remarks = self
            .rows
            .iter()
            .rev()
            .take_while(|&&row| is_remark(row) && !is_data(self, row))
            .count();
        let remarks = self.rows.split_off(self.rows.len() - remarks);
        let repeats = self
            .rows
            .extract_if(.., |row| grid.texts(*row).eq(grid.texts(header)))
            .collect();
        let is_total = |&row: &usize| {
            (filled(row).take(3).any(names_total) || self.is_unnamed_total(row))
                && !is_data(self, row)
        };
        let (totals, rows) = self.rows.iter().partition(|row| is_total(row));
        self.rows = rows;
        self.note_rows("as a remark", remarks);
        self.note_rows("as a repeated header", repeats);
        self.note_rows("as a total", totals);

        let spills = |&&row: &&usize| {
            grid.delimiter.is_some()
                && grid
                    .texts(row)
                    .skip(grid.width(header))
                    .any(|text| !text.is_empty())
        };
        if let Some(&row) = self.rows.iter().find(spills) {
            let (number, cells, titles) =
                (grid.row_number(row), grid.width(row), grid.width(header));
            return Err(Error::past_limit(format!(
                "Row {number} has {cells} cells, but the header has {titles}. A value that holds the delimiter needs quotes."
            )));
        }
        if self.rows.is_empty() {
            Err(Error::invalid(
                "The table has a header, but no rows of data.",
            ))
        } else {
            Ok(())
        }
    }

    fn is_unnamed_total(&self, row: usize) -> bool {
        let lacks_label = |label: usize| {
            self.grid.cell(row, label).text.is_empty()
                && self
                    .rows
                    .iter()
                    .all(|&other| other == row || !self.grid.cell(other, label).text.is_empty())
        };
        let labels = [Role::StoreName, Role::Date, Role::Product, Role::Store];
        self.rows.last() == Some(&row)
            && labels
                .into_iter()
                .find_map(|role| self.column(role))
                .is_some_and(lacks_label)
            && self.adds_up(row)
    }

    /// Whether a number in this row is the sum of the column above it.
    pub fn adds_up(&self, row: usize) -> bool {
        let value = |row, column| {
            Some(
                Reading::of(self.grid.cell(row, column).text)?
                    .preferring(self.choices.decimal.unwrap_or_default()),
            )
        };
        (0..self.grid.width(row)).any(|column| {
            let above: f64 = self
                .rows
                .iter()
                .take_while(|&&other| other < row)
                .filter_map(|&other| value(other, column))
                .sum();
            value(row, column)
                .is_some_and(|total| total != 0.0 && (total - above).abs() <= 1e-3 * total.abs())
        })
    }

    /// Lists the columns that have no role and are not among `also_used`, in case one was meant to be read.
    pub fn note_unused_columns(&mut self, also_used: &[usize]) {
        let is_used = |column: &usize| {
            also_used.contains(column)
                || self
                    .columns
                    .values()
                    .any(|used| used.as_ref() == Some(column))
        };
        let titles = (0..self.grid.width(self.header))
            .filter(|column| !is_used(column))
            .map(|column| self.title(column));
        let unused = Vec::from_iter(titles.filter(|title| !title.is_empty()).map(excerpt));
        self.notes.extend(
            (!unused.is_empty()).then(|| format!("Columns not used: {}.", listed(&unused, 20))),
        );
    }

    pub fn note_rows(&mut self, why: &str, rows: Vec<usize>) {
        let numbers = listed(
            &Vec::from_iter(
                rows.iter()
                    .map(|&row| self.grid.row_number(row).to_string()),
            ),
            8,
        );
        match rows.len() {
            0 => {}
            1 => self
                .notes
                .push(format!("Row {numbers} was passed over {why}.")),
            _ => self
                .notes
                .push(format!("Rows {numbers} were passed over {why}.")),
        }
    }
}

/// "Total", "Grand total:", and a pivot table's "North Total". Not "Total Gym".
fn names_total(text: &str) -> bool {
    const TOTALS: &str = "total totals subtotal sum summe gesamt gesamtsumme gesamtergebnis totaal eindtotaal totale totalt";
    let text = text.trim_end_matches([':', ' ']);
    let last_word = text.rsplit([' ', '-']).next().unwrap_or_default();
    last_word.starts_with(|c: char| c.is_ascii_alphabetic())
        && (TOTALS
            .split(' ')
            .any(|word| word.eq_ignore_ascii_case(last_word))
            || ["total général", "total general"].contains(&text.to_lowercase().as_str()))
}
