//! The sheets of an ods file. A run of equal rows or cells is stored once, so an empty run costs nothing.

mod styles;

use std::{collections::BTreeMap, mem::take};

use self::styles::OdsStyles;
use super::{
    archive::Archive,
    budget::MemoryBudget,
    filler::{Content, Filler, LAST_COLUMN, RowLook},
    number_format::NumberFormat,
    style::CellStyle,
    xml::{self, Tag, XmlEvent, unescaped},
};
use crate::{
    error::Result,
    sheets::{
        cell::Cell,
        grid::{Address, Grid},
        refusals::{encrypted, not_a_table, too_spread_out},
    },
};

pub(super) fn read(archive: &mut Archive, budget: &MemoryBudget) -> Result<Vec<Grid>> {
    archive.walk_if_present("META-INF/manifest.xml", |event| match event {
        XmlEvent::Open("encryption-data", _) => Err(encrypted()),
        _ => Ok(()),
    })?;
    let mut book = OdsBook::new(budget);
    archive.walk_if_present("styles.xml", |event| book.visit(event))?;
    xml::walk(archive.part("content.xml")?, |event| book.visit(event))?;
    book.finish()
}

/// The same as one XML file.
pub(super) fn read_flat(text: &[u8], budget: &MemoryBudget) -> Result<Vec<Grid>> {
    let mut book = OdsBook::new(budget);
    xml::walk(text, |event| book.visit(event))?;
    book.finish()
}

struct OdsBook<'a> {
    budget: &'a MemoryBudget,
    styles: OdsStyles,
    is_in_body: bool,
    sheet: Option<OdsSheet<'a>>,
    grids: Vec<Grid>,
}

impl<'a> OdsBook<'a> {
    fn new(budget: &'a MemoryBudget) -> Self {
        Self {
            budget,
            styles: OdsStyles::default(),
            is_in_body: false,
            sheet: None,
            grids: Vec::new(),
        }
    }

    fn visit(&mut self, event: XmlEvent) -> Result<()> {
        match (event, &mut self.sheet) {
            (XmlEvent::Close("table"), Some(sheet)) if sheet.skipped_depth == 0 => {
                self.grids.extend(
                    self.sheet
                        .take()
                        .map(|sheet| sheet.filler.finish())
                        .transpose()?,
                );
            }
            (_, Some(sheet)) => sheet.visit(event, &self.styles)?,
            (XmlEvent::Open("spreadsheet", _), _) => self.is_in_body = true,
            (XmlEvent::Open("table", tag), _) if self.is_in_body => {
                let is_shown = !self
                    .styles
                    .hides_table(&tag.text("style-name").unwrap_or_default());
                let name = tag.text("name").unwrap_or_default();
                self.sheet = is_shown.then(|| OdsSheet::new(&name, self.budget));
            }
            _ if !self.is_in_body => self.styles.visit(event),
            _ => {}
        }
        Ok(())
    }

    fn finish(self) -> Result<Vec<Grid>> {
        if self.is_in_body {
            Ok(self.grids)
        } else {
            Err(not_a_table())
        }
    }
}

/// Equal cells side by side.
#[derive(Default)]
struct CellRun {
    column: usize,
    repeats: usize,
    more_rows: usize,
    more_columns: usize,
    style: CellStyle,
    kind: OdsType,
    value: Option<String>,
    formula: Option<String>,
    shown: String,
    paragraphs: usize,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum OdsType {
    #[default]
    Unstated,
    Text,
    Number,
    Date,
    Time,
}

impl CellRun {
    fn set_kind(&mut self, name: &str) {
        self.kind = match name {
            "float" | "percentage" | "currency" => OdsType::Number,
            "date" => OdsType::Date,
            "time" => OdsType::Time,
            _ => OdsType::Text,
        };
    }

    fn content(&self) -> Content<'_> {
        let is_error =
            Cell::of_text(&self.shown).fault().is_some() && !self.shown.starts_with("##");
        match (self.kind, &self.value, &self.formula) {
            _ if is_error => Content::Text(&self.shown),
            (OdsType::Number, Some(value), _) => Content::number_or_text(value),
            (OdsType::Date, Some(value), _) => Content::iso_date(value),
            (OdsType::Time, Some(value), _) => {
                days_of(value).map_or(Content::Text(value), Content::Number)
            }
            (_, Some(value), _) => Content::Text(value),
            // An empty result still has its paragraph or its kind.
            (kind, None, Some(formula)) if self.paragraphs == 0 && kind != OdsType::Text => {
                Content::Formula(formula.split_once(":=").map_or(formula, |(_, rest)| rest))
            }
            _ => Content::Text(&self.shown),
        }
    }
}

/// From a duration such as `PT168H00M00S`.
fn days_of(duration: &str) -> Option<f64> {
    let (sign, parts) = duration.split_once('P')?;
    let mut seconds = 0.0;
    for part in parts
        .split_inclusive(char::is_alphabetic)
        .filter(|&part| part != "T")
    {
        let (size, unit) = part.split_at_checked(part.len() - 1)?;
        let unit = match unit {
            "D" => 86_400.0,
            "H" => 3_600.0,
            "M" => 60.0,
            _ => 1.0,
        };
        seconds += size.parse::<f64>().ok()? * unit;
    }
    Some(if sign == "-" { -seconds } else { seconds } / 86_400.0)
}

struct OdsSheet<'a> {
    filler: Filler<'a>,
    budget: &'a MemoryBudget,
    at: Address,
    /// The style of the cells that name none, by the column that each run of columns ends before.
    column_styles: BTreeMap<usize, CellStyle>,
    row_repeats: usize,
    group_depth: usize,
    /// The runs of the open row that are not empty.
    runs: Vec<CellRun>,
    run: CellRun,
    is_in_paragraph: bool,
    /// How deep the reader is inside a comment or a drawing.
    skipped_depth: usize,
}

impl<'a> OdsSheet<'a> {
    fn new(name: &str, budget: &'a MemoryBudget) -> Self {
        Self {
            filler: Filler::new(name, budget),
            budget,
            at: Address { row: 0, column: 0 },
            column_styles: BTreeMap::new(),
            row_repeats: 1,
            group_depth: 0,
            runs: Vec::new(),
            run: CellRun::default(),
            is_in_paragraph: false,
            skipped_depth: 0,
        }
    }

    fn visit(&mut self, event: XmlEvent, styles: &OdsStyles) -> Result<()> {
        match event {
            XmlEvent::Open(..) if self.skipped_depth > 0 => self.skipped_depth += 1,
            XmlEvent::Close(_) if self.skipped_depth > 0 => self.skipped_depth -= 1,
            XmlEvent::Text(_) if self.skipped_depth > 0 => {}
            XmlEvent::Open("annotation" | "frame" | "shapes" | "custom-shape" | "table", _) => {
                self.skipped_depth = 1
            }
            XmlEvent::Open("table-column", tag) => self.add_columns(tag, styles)?,
            XmlEvent::Open("table-row-group", _) => self.group_depth += 1,
            XmlEvent::Close("table-row-group") => {
                self.group_depth = self.group_depth.saturating_sub(1)
            }
            XmlEvent::Open("table-row", tag) => {
                self.row_repeats = tag.number("number-rows-repeated").unwrap_or(1);
                self.filler.row_look = RowLook {
                    is_hidden: tag.is("visibility", &["collapse", "filter"]),
                    outline_level: self.group_depth.try_into().unwrap_or(u8::MAX),
                };
            }
            XmlEvent::Close("table-row") => self.close_row()?,
            XmlEvent::Open("table-cell" | "covered-table-cell", tag) => self.open_run(tag, styles),
            XmlEvent::Close("table-cell" | "covered-table-cell") => self.close_run()?,
            _ => self.visit_text(event)?,
        }
        Ok(())
    }

    fn visit_text(&mut self, event: XmlEvent) -> Result<()> {
        let run = &mut self.run;
        match event {
            XmlEvent::Open("p", _) => {
                run.shown.extend((run.paragraphs > 0).then_some('\n'));
                run.paragraphs += 1;
                self.is_in_paragraph = true;
            }
            XmlEvent::Close("p") => self.is_in_paragraph = false,
            XmlEvent::Open("s", tag) => {
                let spaces = tag.number("c").unwrap_or(1);
                self.budget.spend(spaces)?;
                run.shown.extend(std::iter::repeat_n(' ', spaces));
            }
            XmlEvent::Open("tab", _) => run.shown.push('\t'),
            XmlEvent::Open("line-break", _) => run.shown.push('\n'),
            XmlEvent::Text(text) if self.is_in_paragraph => run.shown.push_str(text),
            _ => {}
        }
        Ok(())
    }

    fn add_columns(&mut self, tag: Tag, styles: &OdsStyles) -> Result<()> {
        let start = self
            .column_styles
            .last_key_value()
            .map_or(0, |(&end, _)| end);
        let end = start.saturating_add(tag.number("number-columns-repeated").unwrap_or(1));
        let style = styles.of_cell(&tag.text("default-cell-style-name").unwrap_or_default());
        self.column_styles.insert(end, style.clone());
        self.budget.spend(size_of::<CellStyle>())
    }

    fn open_run(&mut self, tag: Tag, styles: &OdsStyles) {
        let column = self.at.column;
        let mut run = CellRun {
            column,
            repeats: 1,
            ..CellRun::default()
        };
        let mut style = self
            .column_styles
            .range(column.saturating_add(1)..)
            .next()
            .map(|(_, style)| style);
        let mut format = None;
        for (name, value) in tag.attributes() {
            let count = || value.parse().unwrap_or(1_usize).max(1);
            match name {
                "number-columns-repeated" => run.repeats = count(),
                "number-rows-spanned" => run.more_rows = count() - 1,
                "number-columns-spanned" => run.more_columns = count() - 1,
                "style-name" => style = Some(styles.of_cell(&value)),
                "formula" => run.formula = Some(unescaped(&value).into()),
                "value" | "date-value" | "time-value" | "string-value" | "boolean-value"
                    if !value.is_empty() =>
                {
                    run.value = Some(unescaped(&value).into());
                }
                "value-type" => {
                    run.set_kind(&value);
                    format = match &*value {
                        "percentage" => Some(NumberFormat::Percent),
                        "currency" => Some(NumberFormat::Money),
                        "time" => Some(NumberFormat::Clock),
                        _ => None,
                    };
                }
                _ => {}
            }
        }
        run.style = style.cloned().unwrap_or_default();
        if let Some(format) = format
            && !matches!(
                run.style.format,
                NumberFormat::Duration | NumberFormat::Unit(_)
            )
        {
            run.style.format = format;
        }
        self.run = run;
    }

    fn close_run(&mut self) -> Result<()> {
        let run = take(&mut self.run);
        self.at.column = self.at.column.saturating_add(run.repeats);
        if run.repeats > 0
            && !matches!(run.content(), Content::Text(text) if text.trim().is_empty())
        {
            self.runs.push(run);
        }
        if self.runs.len() > LAST_COLUMN {
            Err(too_spread_out())
        } else {
            Ok(())
        }
    }

    fn close_row(&mut self) -> Result<()> {
        let rows = self.at.row..self.at.row.saturating_add(self.row_repeats);
        self.at = Address {
            row: rows.end,
            column: 0,
        };
        if self.runs.is_empty() {
            return Ok(());
        }
        let contents = Vec::from_iter(self.runs.iter().map(CellRun::content));
        for row in rows {
            for (run, &content) in self.runs.iter().zip(&contents) {
                for column in run.column..run.column.saturating_add(run.repeats) {
                    let first = Address { row, column };
                    self.filler.put(first, content, &run.style)?;
                    self.filler.span(first, run.more_rows, run.more_columns)?;
                }
            }
        }
        self.runs.clear();
        Ok(())
    }
}
