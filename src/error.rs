//! The one error type: what is wrong with the user's input, in words.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::scenario::Field;

/// Why an input was refused. Its text names the cause and, where there is one, the field.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Error {
    pub(crate) field: Option<Field>,
    /// With a field, the rest of a sentence that starts with its name: a file and the page name fields differently.
    pub(crate) text: String,
}

pub(crate) type Result<T> = std::result::Result<T, Error>;

impl Error {
    pub(crate) fn new(text: impl Into<String>) -> Self {
        Self { field: None, text: text.into() }
    }

    pub(crate) fn at(field: Field, text: impl Into<String>) -> Self {
        Self { field: Some(field), text: text.into() }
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
