//! A table that the user has given, and the choices that change how it is read.

use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;

use super::{Blanks, Choices, Column, DateOrder, Filter, Role, Sign, Trigger};
use crate::{scenario::Period, shared::Shared, text::number::DecimalMark};

/// A file or pasted text, with the user's word on how to read it.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Upload {
    pub name: String,
    pub bytes: Shared<ByteBuf>,
    pub choices: Choices,
}

/// One change in how an upload is read. `None` leaves the matter to the reader.
pub(crate) enum ReadingChange {
    Sheet(Option<String>),
    Encoding(Option<String>),
    HeaderRow(Option<u32>),
    Dates(Option<DateOrder>),
    Decimal(Option<DecimalMark>),
    Period(Option<Period>),
    LeadTimeUnit(Option<Period>),
    Blanks(Option<Blanks>),
    Sign(Option<Sign>),
    Trigger(Option<Trigger>),
    Warehouse(Option<String>),
    /// Takes a column's present role from it, and gives it another.
    Column {
        column: Column,
        old: Option<Role>,
        new: Option<Role>,
    },
    /// Leaves a role's column to the reader again.
    ForgetColumn(Role),
    /// Replaces any filter on the same value of the same column.
    Filter(Filter),
    ForgetFilter {
        column: String,
        value: String,
    },
    OtherCodes(Vec<String>),
}

/// A column by its header, which holds on another sheet too, or by its place if the header does not single it out.
pub(crate) fn column_at(headers: &[String], at: usize) -> Column {
    let header = &headers[at];
    let namesakes = headers.iter().filter(|other| is_same(other, header));
    let is_shortened = header.ends_with('…');
    if header.is_empty() || is_shortened || namesakes.count() > 1 {
        Column::At(at)
    } else {
        Column::Named(header.clone())
    }
}

pub(crate) fn is_filter_on(filter: &Filter, column: &str, value: &str) -> bool {
    is_same(&filter.column, column) && is_same(&filter.value, value)
}

fn is_same(a: &str, b: &str) -> bool {
    a.trim().to_lowercase() == b.trim().to_lowercase()
}

impl Upload {
    pub fn new(name: impl Into<String>, bytes: impl Into<Vec<u8>>) -> Self {
        Self {
            name: name.into(),
            bytes: Shared::new(ByteBuf::from(bytes)),
            choices: Choices::default(),
        }
    }

    pub fn with(&self, choice: ReadingChange) -> Self {
        let mut upload = self.clone();
        let choices = &mut upload.choices;
        match choice {
            ReadingChange::Sheet(sheet) => {
                choices.sheet = sheet;
                // A place says nothing of another sheet's columns.
                for (role, column) in self.chosen_columns() {
                    if matches!(column, Column::At(_)) {
                        choices.columns.retain(|(other, _)| other != role);
                    }
                }
            }
            ReadingChange::Encoding(encoding) => choices.encoding = encoding,
            ReadingChange::HeaderRow(row) => choices.header_row = row,
            ReadingChange::Dates(order) => choices.dates = order,
            ReadingChange::Decimal(mark) => choices.decimal = mark,
            ReadingChange::Period(period) => choices.period = period,
            ReadingChange::LeadTimeUnit(unit) => choices.lead_time_unit = unit,
            ReadingChange::Blanks(blanks) => choices.blanks = blanks,
            ReadingChange::Sign(sign) => choices.sign = sign,
            ReadingChange::Trigger(trigger) => choices.trigger = trigger,
            ReadingChange::Warehouse(name) => choices.warehouse = name,
            ReadingChange::Column { column, old, new } => {
                let columns = &mut choices.columns;
                columns.extend(old.map(|role| (role, Column::Absent)));
                columns.extend(new.map(|role| (role, column)));
            }
            ReadingChange::ForgetColumn(role) => {
                choices.columns.retain(|(other, _)| *other != role)
            }
            ReadingChange::Filter(filter) => {
                let filters = &mut choices.filters;
                filters.retain(|old| !is_filter_on(old, &filter.column, &filter.value));
                filters.push(filter);
            }
            ReadingChange::ForgetFilter { column, value } => {
                let filters = &mut choices.filters;
                filters.retain(|old| !is_filter_on(old, &column, &value));
            }
            ReadingChange::OtherCodes(codes) => choices.other_codes = codes,
        }
        upload
    }

    /// The choice that is in force for each role that has one.
    pub fn chosen_columns(&self) -> Vec<&(Role, Column)> {
        let mut in_force: Vec<&(Role, Column)> = Vec::new();
        for choice in &self.choices.columns {
            in_force.retain(|(role, _)| *role != choice.0);
            in_force.push(choice);
        }
        in_force
    }
}

impl PartialEq for Upload {
    fn eq(&self, other: &Self) -> bool {
        self.bytes == other.bytes && self.choices == other.choices
    }
}
