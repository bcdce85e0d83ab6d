//! The one error type: what is wrong with the user's input, in words.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::{
    scenario::{Field, StoreField},
    tables::Role,
};

/// Why an input was refused. Its text names the cause and, where there is one, the field.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Error {
    pub(crate) field: Option<Field>,
    /// With a field, the rest of a sentence that starts with its name: a file and the page name fields differently.
    pub(crate) text: String,
    pub(crate) remedy: Option<Remedy>,
}

/// The choice that would let a table be read. The page asks for it, and the command line names its flag.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Remedy {
    DateOrder,
    DecimalMark,
    Column(Role),
    /// A column for the field, or a value for every store.
    Fallback(StoreField),
}

pub(crate) type Result<T> = std::result::Result<T, Error>;

impl Error {
    pub(crate) fn new(text: impl Into<String>) -> Self {
        Self { field: None, text: text.into(), remedy: None }
    }

    pub(crate) fn settled_by(self, remedy: Remedy) -> Self {
        Self { remedy: Some(remedy), ..self }
    }

    pub(crate) fn at(field: Field, text: impl Into<String>) -> Self {
        Self { field: Some(field), text: text.into(), remedy: None }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.field {
            Some(field) => write!(out, "{} {}", field.path(), self.text),
            None => out.write_str(&self.text),
        }
    }
}

impl std::error::Error for Error {}
