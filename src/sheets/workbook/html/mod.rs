//! The tables of a web page, which is what many systems export under the name `.xls`.

mod tokens;

use std::{collections::BTreeMap, mem::take};

use self::tokens::{Token, Tokens, after_name, push_shown};
use super::{
    budget::MemoryBudget,
    filler::{Content, Filler, LAST_COLUMN},
    style::{CellStyle, PLAIN, indent_of},
};
use crate::{
    error::Result,
    sheets::{
        grid::{Address, Grid},
        guard::unwrap_code,
        refusals::{not_a_table, too_spread_out},
    },
};

/// Browsers allow no more.
const WIDEST_SPAN: usize = 1_000;
/// Tables inside tables lay out a page. None needs more, and each takes memory.
const DEEPEST_NESTING: usize = 100;

pub(super) fn read(text: &str, budget: &MemoryBudget) -> Result<Vec<Grid>> {
    let mut sheets = Sheets::default();
    let mut open = Vec::<HtmlTable>::new();
    let mut heading = LineAbove::default();
    for token in Tokens(text) {
        match (&token, open.last_mut()) {
            (Token::Open { name, .. }, _) if name == "table" => {
                if open.len() == DEEPEST_NESTING {
                    return Err(not_a_table());
                }
                budget.spend(size_of::<HtmlTable>())?;
                open.push(HtmlTable::new(&take(&mut heading).text, budget)?);
            }
            (Token::Close(name), _) if name == "table" => {
                if let Some(table) = open.pop() {
                    sheets.add(table.finish()?)?;
                }
            }
            (_, Some(table)) => table.visit(&token)?,
            (_, None) => heading.visit(&token),
        }
    }
    while let Some(table) = open.pop() {
        sheets.add(table.finish()?)?;
    }
    if sheets.grids.is_empty() {
        Err(not_a_table())
    } else {
        Ok(sheets.grids)
    }
}

fn breaks_line(name: &str) -> bool {
    matches!(
        name,
        "br" | "p" | "div" | "li" | "h1" | "h2" | "h3" | "h4" | "h5" | "h6"
    )
}

/// The last line before a table, which may be its title.
#[derive(Default)]
struct LineAbove {
    text: String,
    is_complete: bool,
}

impl LineAbove {
    fn visit(&mut self, token: &Token) {
        match token {
            Token::Open { name, .. } | Token::Close(name) => self.is_complete |= breaks_line(name),
            Token::Text(text) => {
                if !text.trim().is_empty() && take(&mut self.is_complete) {
                    self.text.clear();
                }
                push_shown(&mut self.text, text);
            }
        }
    }
}

/// A sheet for each table, but one for all the pages of a report.
#[derive(Default)]
struct Sheets {
    grids: Vec<Grid>,
    by_header: BTreeMap<Vec<String>, usize>,
    /// The sheet that the last table went to, and that table's width.
    last: Option<(usize, usize)>,
}

impl Sheets {
    fn add(&mut self, mut grid: Grid) -> Result<()> {
        if grid.len() == 0 {
            return Ok(());
        }
        let width = (0..grid.len())
            .map(|row| grid.width(row))
            .max()
            .unwrap_or(0);
        let top = (0..grid.len())
            .find(|&row| grid.filled(row).nth(1).is_some())
            .unwrap_or(0);
        let header = Vec::from_iter(grid.texts(top).map(String::from));
        let starts_with_data = header.iter().any(|text| is_figure(text));
        let continued = self
            .last
            .filter(|&(_, last_width)| starts_with_data && last_width == width);
        let sheet = match self
            .by_header
            .get(&header)
            .copied()
            .or(continued.map(|(sheet, _)| sheet))
        {
            Some(sheet) => {
                self.grids[sheet].append(&grid)?;
                sheet
            }
            None => {
                let sheet = self.grids.len();
                grid.name = format!("Table {}", sheet + 1);
                self.by_header.insert(header, sheet);
                self.grids.push(grid);
                sheet
            }
        };
        self.last = Some((sheet, width));
        Ok(())
    }
}

fn is_figure(text: &str) -> bool {
    text.contains(|c: char| c.is_ascii_digit()) && !text.contains(char::is_alphabetic)
}

struct HtmlCell {
    rows: usize,
    columns: usize,
    indent: u8,
    text: String,
}

struct HtmlTable<'a> {
    filler: Filler<'a>,
    budget: &'a MemoryBudget,
    at: Address,
    /// For each column, the first row that no cell from above reaches into.
    free_from: Vec<usize>,
    cell: Option<HtmlCell>,
}

impl<'a> HtmlTable<'a> {
    fn new(heading: &str, budget: &'a MemoryBudget) -> Result<Self> {
        let mut filler = Filler::new("", budget);
        let mut at = Address { row: 0, column: 0 };
        filler.put(at, Content::Text(heading), &PLAIN)?;
        at.row += usize::from(!heading.trim().is_empty());
        Ok(Self {
            filler,
            budget,
            at,
            free_from: Vec::new(),
            cell: None,
        })
    }

    fn visit(&mut self, token: &Token) -> Result<()> {
        let (name, attributes) = match token {
            Token::Text(text) => {
                self.push(text);
                return Ok(());
            }
            Token::Open { name, attributes } => (name.as_str(), Some(*attributes)),
            Token::Close(name) => (name.as_str(), None),
        };
        match name {
            "td" | "th" | "caption" => {
                self.close_cell()?;
                self.cell = attributes.map(open_cell);
            }
            "tr" | "thead" | "tbody" | "tfoot" => {
                self.close_cell()?;
                self.at.row +=
                    usize::from(self.at.column > 0 || name == "tr" && attributes.is_none());
                self.at.column = 0;
                let display = attributes.and_then(|attributes| after_name(attributes, "display"));
                self.filler.row_look.is_hidden =
                    display.is_some_and(|value| value.starts_with("none"));
            }
            _ if breaks_line(name) => self.push(" "),
            _ => {}
        }
        Ok(())
    }

    fn push(&mut self, text: &str) {
        if let Some(cell) = &mut self.cell {
            push_shown(&mut cell.text, text);
        }
    }

    fn close_cell(&mut self) -> Result<()> {
        let Some(cell) = self.cell.take() else {
            return Ok(());
        };
        let Address { row, column } = self.at;
        let taken = self
            .free_from
            .iter()
            .skip(column)
            .take_while(|&&free| free > row)
            .count();
        let first = Address {
            row,
            column: column + taken,
        };
        let end = first.column + cell.columns;
        if end > LAST_COLUMN {
            return Err(too_spread_out());
        }
        self.budget.spend(taken + cell.columns)?;
        self.at.column = end;
        if cell.rows > 1 {
            self.free_from.resize(end.max(self.free_from.len()), 0);
            self.free_from[first.column..end].fill(row.saturating_add(cell.rows));
        }
        let style = CellStyle {
            indent: cell.indent,
            ..CellStyle::default()
        };
        self.filler.put(
            first,
            Content::Text(unwrap_code(cell.text.trim_end())),
            &style,
        )?;
        self.filler.span(first, cell.rows - 1, cell.columns - 1)
    }

    fn finish(mut self) -> Result<Grid> {
        self.close_cell()?;
        self.filler.finish()
    }
}

fn open_cell(attributes: &str) -> HtmlCell {
    let span = |name| {
        let digits = after_name(attributes, name)?
            .split(|c: char| !c.is_ascii_digit())
            .next()?;
        digits.parse::<usize>().ok()
    };
    HtmlCell {
        // A span of no rows reaches to the table's end.
        rows: span("rowspan").map_or(1, |rows| if rows == 0 { usize::MAX } else { rows }),
        columns: span("colspan").unwrap_or(1).clamp(1, WIDEST_SPAN),
        indent: after_name(attributes, "padding-left").map_or(0, indent_of),
        text: String::new(),
    }
}
