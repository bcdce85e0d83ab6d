//! Why a table was not read, and the choice that would let it be.

use serde::{Deserialize, Serialize};

use super::Role;
use crate::{
    error::{Error, ErrorKind, Place},
    scenario::StoreField,
};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Refusal {
    pub error: Error,
    pub remedy: Option<Remedy>,
}

/// The choice that would let a table be read. The page asks for it, and the command line names its
/// flag.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Remedy {
    DateOrder,
    DecimalMark,
    Column(Role),
    /// A column for the field, or a value for every store.
    Fallback(StoreField),
    HeaderRow,
    Period,
    LeadTimeUnit,
    Sign,
    /// A filter for each value in [`Account::kinds`](super::Account::kinds) that has no treatment.
    Kinds,
    /// The name of the warehouse among the locations of a table of rules.
    Warehouse,
}

/// What a reader gives.
pub(crate) type Read<T> = Result<T, Refusal>;

impl Refusal {
    pub(super) fn ambiguous(message: String, place: Place, remedy: Remedy) -> Self {
        Self::from(Error::new(ErrorKind::Ambiguous, message).at(place)).settled_by(remedy)
    }

    pub(super) fn settled_by(self, remedy: Remedy) -> Self {
        Self {
            remedy: Some(remedy),
            ..self
        }
    }
}

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        Self {
            error,
            remedy: None,
        }
    }
}
