//! A table that the user has given, and the choices that change how it is read.

use std::rc::Rc;

use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;

use crate::{
    tables::{Choices, Column, DateOrder, Role},
    text::number::DecimalMark,
};

/// A file or pasted text, with the user's word on how to read it.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Upload {
    pub name: String,
    pub bytes: Rc<ByteBuf>,
    pub choices: Choices,
}

/// One change in how an upload is read. `None` leaves the matter to the reader.
pub(crate) enum Choice {
    Sheet(Option<String>),
    Dates(Option<DateOrder>),
    Decimal(Option<DecimalMark>),
    /// Takes a column's present role from it, and gives it another.
    Column {
        column: usize,
        old: Option<Role>,
        new: Option<Role>,
    },
}

impl Upload {
    pub fn new(name: impl Into<String>, bytes: impl Into<Vec<u8>>) -> Self {
        Self {
            name: name.into(),
            bytes: ByteBuf::from(bytes).into(),
            choices: Choices::default(),
        }
    }

    pub fn with(&self, choice: Choice) -> Self {
        let mut upload = self.clone();
        let choices = &mut upload.choices;
        match choice {
            Choice::Sheet(sheet) => {
                choices.sheet = sheet;
                choices.columns.clear();
            }
            Choice::Dates(order) => choices.dates = order,
            Choice::Decimal(mark) => choices.decimal = mark,
            Choice::Column { column, old, new } => {
                let columns = &mut choices.columns;
                columns.extend(old.map(|role| (role, Column::Absent)));
                columns.extend(new.map(|role| (role, Column::At(column))));
            }
        }
        upload
    }
}

impl PartialEq for Upload {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.bytes, &other.bytes) && self.choices == other.choices
    }
}
