//! The one error type: what is wrong with an input, in words for a person and in parts for a program.

use std::fmt;

use serde::{Deserialize, Serialize};

/// Why an input was refused. Its text names the cause and, where there is one, the place.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Error {
    kind: ErrorKind,
    place: Option<Place>,
    message: String,
    /// The store that a field belongs to, for a front end that names fields in its own words.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    store: Option<String>,
}

/// The sort of fault, for a program to act on. Messages may be reworded, but these stay.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The JSON, link or file is broken, or is of another format.
    Unreadable,
    /// It was saved by a newer omnistock.
    NewerVersion,
    /// Something that is required is not there.
    Missing,
    /// A value is not allowed, alone or beside another.
    Invalid,
    /// It can be read in more than one way.
    Ambiguous,
    /// It is larger than a limit that `docs/formats.md` states.
    PastLimit,
    /// The inputs are valid, but no plan is best: more stock would always be cheaper.
    Unsolvable,
    /// The input is not at fault: a file could not be opened or written, or a worker failed.
    System,
}

/// Where a fault is.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Place {
    /// A field, by its path in the JSON, such as `stores[2].demand`.
    Field(String),
    /// A place in a text or a table. Both numbers count from 1.
    Position {
        /// The line of the text, or the row of the table.
        row: usize,
        /// The character in that line, or the cell in that row.
        column: usize,
    },
}

pub(crate) type Result<T> = std::result::Result<T, Error>;

impl Error {
    /// The sort of fault.
    ///
    /// ```
    /// use omnistock::{ErrorKind, Scenario};
    ///
    /// let error = Scenario::from_json(r#"{"version": 99}"#).unwrap_err();
    /// assert_eq!(error.kind(), ErrorKind::NewerVersion);
    /// ```
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// Where the fault is, unless it concerns the input as a whole.
    ///
    /// ```
    /// use omnistock::{Place, Scenario};
    ///
    /// let error = Scenario::from_json(r#"{"version": 1, "price": -5}"#).unwrap_err();
    /// assert_eq!(error.place(), Some(&Place::Field("price".into())));
    /// ```
    pub fn place(&self) -> Option<&Place> {
        self.place.as_ref()
    }

    pub(crate) fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self {
            kind,
            place: None,
            message: message.into(),
            store: None,
        }
    }

    pub(crate) fn invalid(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Invalid, message)
    }

    pub(crate) fn unreadable(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Unreadable, message)
    }

    pub(crate) fn past_limit(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::PastLimit, message)
    }

    /// A fault in the field at `path`. `text` is the rest of a sentence that starts with the path.
    pub(crate) fn of_field(kind: ErrorKind, path: &str, text: &str) -> Self {
        Self::new(kind, format!("{path} {text}")).at(Place::Field(path.into()))
    }

    pub(crate) fn at(self, place: Place) -> Self {
        Self {
            place: Some(place),
            ..self
        }
    }

    pub(crate) fn of_store(self, store: Option<String>) -> Self {
        Self { store, ..self }
    }

    pub(crate) fn store(&self) -> Option<&str> {
        self.store.as_deref()
    }

    /// The same fault, with `context` and a colon before its message.
    pub(crate) fn within(self, context: &str) -> Self {
        Self {
            message: format!("{context}: {}", self.message),
            ..self
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.message)
    }
}

impl std::error::Error for Error {}
