//! The sheets of an ods file. A run of equal rows or cells is stored once, so an empty run costs nothing.

use std::{collections::BTreeMap, mem::take};

use super::{
    Archive, encrypted,
    filler::{Content, Filler, LAST_COLUMN, Room, RowLook, too_spread_out},
    format::{Format, Style},
    ods_styles::Styles,
    xml::{self, Node, Tag, unescaped},
};
use crate::{
    error::Result,
    sheets::grid::{Address, Cell, Grid, not_a_table},
};

pub(super) fn read(archive: &mut Archive, room: &Room) -> Result<Vec<Grid>> {
    archive.walk_if_present("META-INF/manifest.xml", |node| match node {
        Node::Open("encryption-data", _) => Err(encrypted()),
        _ => Ok(()),
    })?;
    let mut book = Book::new(room);
    archive.walk_if_present("styles.xml", |node| book.visit(node))?;
    xml::walk(archive.part("content.xml")?, |node| book.visit(node))?;
    book.finish()
}

/// The same as one XML file.
pub(super) fn read_flat(text: &[u8], room: &Room) -> Result<Vec<Grid>> {
    let mut book = Book::new(room);
    xml::walk(text, |node| book.visit(node))?;
    book.finish()
}

struct Book<'a> {
    room: &'a Room,
    styles: Styles,
    is_in_body: bool,
    sheet: Option<Sheet<'a>>,
    grids: Vec<Grid>,
}

impl<'a> Book<'a> {
    fn new(room: &'a Room) -> Self {
        Self {
            room,
            styles: Styles::default(),
            is_in_body: false,
            sheet: None,
            grids: Vec::new(),
        }
    }

    fn visit(&mut self, node: Node) -> Result<()> {
        match (node, &mut self.sheet) {
            (Node::Close("table"), Some(sheet)) if sheet.skipped_depth == 0 => {
                self.grids.extend(
                    self.sheet
                        .take()
                        .map(|sheet| sheet.filler.finish())
                        .transpose()?,
                );
            }
            (_, Some(sheet)) => sheet.visit(node, &self.styles)?,
            (Node::Open("spreadsheet", _), _) => self.is_in_body = true,
            (Node::Open("table", tag), _) if self.is_in_body => {
                let is_shown = !self
                    .styles
                    .hides_table(&tag.text("style-name").unwrap_or_default());
                let name = tag.text("name").unwrap_or_default();
                self.sheet = is_shown.then(|| Sheet::new(&name, self.room));
            }
            _ if !self.is_in_body => self.styles.visit(node),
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
struct Run {
    column: usize,
    repeats: usize,
    more_rows: usize,
    more_columns: usize,
    style: Style,
    kind: Kind,
    value: Option<String>,
    formula: Option<String>,
    shown: String,
    paragraphs: usize,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Kind {
    #[default]
    Unstated,
    Text,
    Number,
    Date,
    Time,
}

impl Run {
    fn set_kind(&mut self, name: &str) {
        self.kind = match name {
            "float" | "percentage" | "currency" => Kind::Number,
            "date" => Kind::Date,
            "time" => Kind::Time,
            _ => Kind::Text,
        };
    }

    fn content(&self) -> Content<'_> {
        let is_error =
            Cell::of_text(&self.shown).fault().is_some() && !self.shown.starts_with("##");
        match (self.kind, &self.value, &self.formula) {
            _ if is_error => Content::Text(&self.shown),
            (Kind::Number, Some(value), _) => Content::number_or_text(value),
            (Kind::Date, Some(value), _) => Content::iso_date(value),
            (Kind::Time, Some(value), _) => {
                days_of(value).map_or(Content::Text(value), Content::Number)
            }
            (_, Some(value), _) => Content::Text(value),
            // An empty result still has its paragraph or its kind.
            (kind, None, Some(formula)) if self.paragraphs == 0 && kind != Kind::Text => {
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

struct Sheet<'a> {
    filler: Filler<'a>,
    room: &'a Room,
    at: Address,
    /// The style of the cells that name none, by the column that each run of columns ends before.
    column_styles: BTreeMap<usize, Style>,
    row_repeats: usize,
    group_depth: usize,
    /// The runs of the open row that are not empty.
    runs: Vec<Run>,
    run: Run,
    is_in_paragraph: bool,
    /// How deep the reader is inside a comment or a drawing.
    skipped_depth: usize,
}

impl<'a> Sheet<'a> {
    fn new(name: &str, room: &'a Room) -> Self {
        Self {
            filler: Filler::new(name, room),
            room,
            at: Address { row: 0, column: 0 },
            column_styles: BTreeMap::new(),
            row_repeats: 1,
            group_depth: 0,
            runs: Vec::new(),
            run: Run::default(),
            is_in_paragraph: false,
            skipped_depth: 0,
        }
    }

    fn visit(&mut self, node: Node, styles: &Styles) -> Result<()> {
        match node {
            Node::Open(..) if self.skipped_depth > 0 => self.skipped_depth += 1,
            Node::Close(_) if self.skipped_depth > 0 => self.skipped_depth -= 1,
            Node::Text(_) if self.skipped_depth > 0 => {}
            Node::Open("annotation" | "frame" | "shapes" | "custom-shape" | "table", _) => {
                self.skipped_depth = 1
            }
            Node::Open("table-column", tag) => self.add_columns(tag, styles),
            Node::Open("table-row-group", _) => self.group_depth += 1,
            Node::Close("table-row-group") => self.group_depth = self.group_depth.saturating_sub(1),
            Node::Open("table-row", tag) => {
                self.row_repeats = tag.number("number-rows-repeated").unwrap_or(1);
                self.filler.row_look = RowLook {
                    is_hidden: tag.is("visibility", &["collapse", "filter"]),
                    outline_level: self.group_depth.try_into().unwrap_or(u8::MAX),
                };
            }
            Node::Close("table-row") => self.close_row()?,
            Node::Open("table-cell" | "covered-table-cell", tag) => self.open_run(tag, styles),
            Node::Close("table-cell" | "covered-table-cell") => self.close_run()?,
            _ => self.visit_text(node)?,
        }
        Ok(())
    }

    fn visit_text(&mut self, node: Node) -> Result<()> {
        let run = &mut self.run;
        match node {
            Node::Open("p", _) => {
                run.shown.extend((run.paragraphs > 0).then_some('\n'));
                run.paragraphs += 1;
                self.is_in_paragraph = true;
            }
            Node::Close("p") => self.is_in_paragraph = false,
            Node::Open("s", tag) => {
                let spaces = tag.number("c").unwrap_or(1);
                self.room.spend(spaces)?;
                run.shown.extend(std::iter::repeat_n(' ', spaces));
            }
            Node::Open("tab", _) => run.shown.push('\t'),
            Node::Open("line-break", _) => run.shown.push('\n'),
            Node::Text(text) if self.is_in_paragraph => run.shown.push_str(text),
            _ => {}
        }
        Ok(())
    }

    fn add_columns(&mut self, tag: Tag, styles: &Styles) {
        let start = self
            .column_styles
            .last_key_value()
            .map_or(0, |(&end, _)| end);
        let end = start.saturating_add(tag.number("number-columns-repeated").unwrap_or(1));
        let style = styles.of_cell(&tag.text("default-cell-style-name").unwrap_or_default());
        self.column_styles.insert(end, style.clone());
    }

    fn open_run(&mut self, tag: Tag, styles: &Styles) {
        let column = self.at.column;
        let mut run = Run {
            column,
            repeats: 1,
            ..Run::default()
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
                        "percentage" => Some(Format::Percent),
                        "currency" => Some(Format::Money),
                        "time" => Some(Format::Clock),
                        _ => None,
                    };
                }
                _ => {}
            }
        }
        run.style = style.cloned().unwrap_or_default();
        if let Some(format) = format
            && !matches!(run.style.format, Format::Duration | Format::Unit(_))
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
        for row in rows {
            for run in &self.runs {
                let content = run.content();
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
