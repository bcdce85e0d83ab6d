//! Excel's XML spreadsheets of 2003, which many ERPs still write and name `.xls`.

use std::{collections::BTreeMap, mem::take};

use jiff::civil::Date;

use super::{
    budget::MemoryBudget,
    filler::{Content, Filler, RowLook},
    number_format::NumberFormat,
    style::{CellStyle, PLAIN},
    xml::{self, Tag, XmlEvent},
};
use crate::{
    calendar::day_of,
    error::Result,
    sheets::grid::{Address, Grid},
};

/// The day that a duration is counted from, as the format stores it as a date.
const DAY_ZERO: Date = Date::constant(1899, 12, 31);

pub(super) fn read(text: &[u8], budget: &MemoryBudget) -> Result<Vec<Grid>> {
    let mut styles = XmlStyles::default();
    let mut open = None;
    let mut grids = Vec::new();
    xml::walk(text, |event| {
        match (event, &mut open) {
            (XmlEvent::Open("Worksheet", tag), _) => {
                open = Some(XmlSheet::new(&tag.text("Name").unwrap_or_default(), budget))
            }
            (XmlEvent::Close("Worksheet"), _) => {
                if let Some(sheet) = open.take().filter(|sheet| !sheet.is_hidden) {
                    grids.push(sheet.filler.finish()?);
                }
            }
            (_, Some(sheet)) => sheet.visit(event, &styles)?,
            (_, None) => styles.visit(event),
        }
        Ok(())
    })?;
    Ok(grids)
}

#[derive(Default)]
struct XmlStyles {
    by_id: BTreeMap<String, CellStyle>,
    open: String,
}

impl XmlStyles {
    fn named(&self, id: Option<&String>) -> &CellStyle {
        id.and_then(|id| self.by_id.get(id)).unwrap_or(&PLAIN)
    }

    fn visit(&mut self, event: XmlEvent) {
        match (event, self.by_id.get_mut(&self.open)) {
            (XmlEvent::Open("Style", tag), _) => {
                self.open = tag.text("ID").unwrap_or_default();
                let parent = self.named(tag.text("Parent").as_ref()).clone();
                self.by_id.insert(self.open.clone(), parent);
            }
            (XmlEvent::Open("Alignment", tag), Some(style)) => {
                style.indent = tag.number("Indent").unwrap_or(0)
            }
            (XmlEvent::Open("NumberFormat", tag), Some(style)) => {
                style.format = match tag.text("Format").unwrap_or_default().as_str() {
                    "Percent" => NumberFormat::Percent,
                    "Currency" | "Euro Currency" => NumberFormat::Money,
                    "General Date" | "Short Date" | "Medium Date" | "Long Date" => {
                        NumberFormat::Date
                    }
                    "Short Time" | "Medium Time" | "Long Time" => NumberFormat::Clock,
                    "General Number" | "Fixed" | "Standard" | "Scientific" | "Yes/No"
                    | "True/False" => NumberFormat::Plain,
                    code => NumberFormat::of(code),
                };
            }
            _ => {}
        }
    }
}

#[derive(Default)]
struct XmlCell {
    style: Option<String>,
    formula: Option<String>,
    more_rows: usize,
    more_columns: usize,
    kind: Option<String>,
    text: String,
}

struct XmlSheet<'a> {
    filler: Filler<'a>,
    is_hidden: bool,
    at: Address,
    /// The style of the cells that name none, by the column that each run of columns ends before.
    column_styles: BTreeMap<usize, Option<String>>,
    row_style: Option<String>,
    cell: XmlCell,
    is_in_data: bool,
    is_in_comment: bool,
}

/// Where a row, cell or column says that it is, or else `next`.
fn index(tag: Tag, next: usize) -> usize {
    tag.number("Index")
        .map_or(next, |index: usize| index.saturating_sub(1))
}

impl<'a> XmlSheet<'a> {
    fn new(name: &str, budget: &'a MemoryBudget) -> Self {
        Self {
            filler: Filler::new(name, budget),
            is_hidden: false,
            at: Address { row: 0, column: 0 },
            column_styles: BTreeMap::new(),
            row_style: None,
            cell: XmlCell::default(),
            is_in_data: false,
            is_in_comment: false,
        }
    }

    fn visit(&mut self, event: XmlEvent, styles: &XmlStyles) -> Result<()> {
        match event {
            XmlEvent::Open("Column", tag) => self.add_columns(tag),
            XmlEvent::Open("Row", tag) => {
                let row = index(tag, self.at.row).saturating_add(tag.number("Span").unwrap_or(0));
                self.at = Address { row, column: 0 };
                self.row_style = tag.text("StyleID");
                self.filler.row_look = RowLook {
                    is_hidden: tag.is_set("Hidden"),
                    outline_level: 0,
                };
            }
            XmlEvent::Close("Row") => self.at.row = self.at.row.saturating_add(1),
            XmlEvent::Open("Cell", tag) => {
                self.at.column = index(tag, self.at.column);
                self.cell = XmlCell {
                    style: tag.text("StyleID"),
                    formula: tag.text("Formula"),
                    more_rows: tag.number("MergeDown").unwrap_or(0),
                    more_columns: tag.number("MergeAcross").unwrap_or(0),
                    ..XmlCell::default()
                };
            }
            XmlEvent::Close("Cell") => self.close_cell(styles)?,
            XmlEvent::Open("Comment", _) => self.is_in_comment = true,
            XmlEvent::Close("Comment") => self.is_in_comment = false,
            XmlEvent::Open("Data", tag) if !self.is_in_comment => {
                self.cell.kind = Some(tag.text("Type").unwrap_or_default());
                self.is_in_data = true;
            }
            XmlEvent::Close("Data") => self.is_in_data = false,
            XmlEvent::Text(text) if self.is_in_data => self.cell.text.push_str(text),
            XmlEvent::Text("SheetHidden" | "SheetVeryHidden") => self.is_hidden = true,
            _ => {}
        }
        Ok(())
    }

    fn add_columns(&mut self, tag: Tag) {
        let start = index(
            tag,
            self.column_styles
                .last_key_value()
                .map_or(0, |(&end, _)| end),
        );
        let end = start
            .saturating_add(tag.number("Span").unwrap_or(0))
            .saturating_add(1);
        self.column_styles.entry(start).or_default();
        self.column_styles.insert(end, tag.text("StyleID"));
    }

    fn close_cell(&mut self, styles: &XmlStyles) -> Result<()> {
        let cell = take(&mut self.cell);
        let at = self.at;
        let after = at.column.saturating_add(1);
        self.at.column = after.saturating_add(cell.more_columns);
        let of_column = self
            .column_styles
            .range(after..)
            .next()
            .and_then(|(_, id)| id.as_ref());
        let style = styles.named(
            cell.style
                .as_ref()
                .or(self.row_style.as_ref())
                .or(of_column),
        );
        let content = match (cell.kind.as_deref(), &cell.formula) {
            (None | Some("Number"), Some(formula)) if cell.text.is_empty() => {
                Content::Formula(formula)
            }
            (Some("Number"), _) => Content::number_or_text(&cell.text),
            (Some("Boolean"), _) => Content::truth(cell.text == "1"),
            (Some("DateTime"), _) => match days_of(&cell.text) {
                Some(days)
                    if matches!(style.format, NumberFormat::Duration | NumberFormat::Clock) =>
                {
                    Content::Number(days)
                }
                _ => Content::iso_date(&cell.text),
            },
            _ => Content::Text(&cell.text),
        };
        self.filler.put(at, content, style)?;
        self.filler.span(at, cell.more_rows, cell.more_columns)
    }
}

/// The serial number of a text such as `1900-01-07T12:00:00.000`.
fn days_of(text: &str) -> Option<f64> {
    let (day, time) = text.split_once('T')?;
    let days = f64::from(day_of(day.parse().ok()?) - day_of(DAY_ZERO));
    // Excel counts a 29 February 1900, which never was.
    let mut days = if days < 60.0 { days } else { days + 1.0 };
    for (part, per_day) in time.split(':').zip([24.0, 1_440.0, 86_400.0]) {
        days += part.parse::<f64>().ok()? / per_day;
    }
    Some(days)
}
