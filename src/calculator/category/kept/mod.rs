//! What the browser keeps of a category, so that it outlasts a reload. `record` has the form in which it is stored.

pub(crate) mod record;

use serde::{Deserialize, Serialize};

use crate::{
    category::{Assumptions, Scope},
    error::{Error, Result},
    import::upload::Upload,
};

/// The files with the user's answers about them. They are large, and seldom change.
#[derive(Clone, Default, PartialEq)]
pub(crate) struct Files {
    pub sales: Option<Upload>,
    pub scope: Scope,
    pub products: Option<Upload>,
    pub rules: Option<Upload>,
}

/// The rest, which is small enough to be written at every keystroke.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct KeptSettings {
    pub(super) note: String,
    /// As their file has them, unless they contradict each other.
    pub(super) assumptions: Option<String>,
    pub(super) replay_start: Option<String>,
    pub(super) replay_every: u32,
    pub(super) is_replayed: bool,
}

pub(crate) struct Kept {
    pub(super) files: Files,
    pub(super) settings: KeptSettings,
    pub(super) assumptions: Option<Assumptions>,
}

pub(crate) enum KeepAction {
    /// What the storage held when the view opened.
    Found {
        kept: Result<Option<Box<Kept>>>,
        /// Assumptions from this tab come before those that were kept with the files.
        has_own_assumptions: bool,
    },
    Written(Files),
    NotWritten(Files),
    Forget,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) enum Status {
    #[default]
    Looking,
    Empty,
    Kept,
    /// What was stored cannot be used, and stays there until it is replaced or forgotten.
    Unusable(Error),
    /// The storage is full or blocked.
    Refused,
}

#[derive(Clone, Default)]
pub(crate) struct Keeping {
    pub status: Status,
    /// The files that the status is about. None calls for a write, whatever the files are.
    pub(super) settled: Option<Files>,
}

impl Files {
    pub fn is_empty(&self) -> bool {
        self.sales.is_none() && self.products.is_none() && self.rules.is_none()
    }
}

impl Kept {
    fn new(files: Files, settings: KeptSettings) -> Result<Self> {
        let json = settings.assumptions.as_ref();
        let assumptions = json.map(|json| Assumptions::from_file(json.as_bytes()));
        Ok(Self {
            assumptions: assumptions.transpose()?,
            files,
            settings,
        })
    }
}
