//! Which files and settings are to be kept in the browser, and bringing them back.

use super::{
    CategoryState, FileKind,
    kept::{Files, KeepAction, Keeping, Kept, KeptSettings, Status},
};
use crate::import::upload::Upload;

/// Without what one file tells of another, which is found again at each reading.
fn as_given(upload: &Upload) -> Upload {
    let mut upload = upload.clone();
    upload.choices.other_codes = Vec::new();
    upload.choices.sales_stores = Vec::new();
    upload.choices.web_shop = None;
    upload
}

impl CategoryState {
    pub fn has_files(&self) -> bool {
        FileKind::ALL
            .iter()
            .any(|&kind| self.files[kind].upload.is_some())
    }

    /// Whether kept files may yet take the place of the empty view.
    pub fn is_restoring(&self) -> bool {
        self.keeping.status == Status::Looking && !self.has_files()
    }

    /// The files, for as long as the storage has others.
    pub fn files_to_keep(&self) -> Option<Files> {
        let files = self.files();
        let is_settled = self.keeping.settled.as_ref() == Some(&files);
        (!is_settled && self.keeping.status != Status::Looking).then_some(files)
    }

    /// Only once the files that they go with are kept, and never in place of valid assumptions with none.
    pub fn settings_to_keep(&self) -> Option<KeptSettings> {
        let has_files = self.keeping.status == Status::Kept && self.files_to_keep().is_none();
        Some(self.settings()).filter(|settings| has_files && settings.assumptions.is_some())
    }

    pub fn settings(&self) -> KeptSettings {
        let is_valid = self.assumptions.check().is_ok();
        KeptSettings {
            note: self.note.clone(),
            assumptions: is_valid.then(|| self.assumptions.to_stated_json()),
            replay_start: self.replay.choices.start.clone(),
            replay_every: self.replay.choices.every,
            is_replayed: self.replay.is_wanted_or_current(),
        }
    }

    pub fn files(&self) -> Files {
        let given = |kind: FileKind| self.files[kind].upload.as_ref().map(as_given);
        Files {
            sales: given(FileKind::Sales),
            scope: self.scope.clone(),
            products: given(FileKind::Products),
            rules: given(FileKind::Rules),
        }
    }

    pub(super) fn keep(&mut self, action: KeepAction) {
        match action {
            KeepAction::Found {
                kept,
                has_own_assumptions,
            } => match kept {
                Ok(Some(kept)) if !self.has_files() => self.restore(*kept, has_own_assumptions),
                Ok(_) => self.settle(Files::default(), Status::Empty),
                Err(why) => self.settle(Files::default(), Status::Unusable(why)),
            },
            KeepAction::Written(files) if files.is_empty() => self.settle(files, Status::Empty),
            KeepAction::Written(files) => self.settle(files, Status::Kept),
            KeepAction::NotWritten(files) => self.settle(files, Status::Refused),
            KeepAction::Forget => self.forget(),
        }
    }

    fn settle(&mut self, files: Files, status: Status) {
        let settled = Some(files);
        self.keeping = Keeping { status, settled };
    }

    fn restore(&mut self, kept: Kept, has_own_assumptions: bool) {
        let Kept {
            files,
            settings,
            assumptions,
        } = kept;
        if let Some(assumptions) = assumptions.filter(|_| !has_own_assumptions) {
            self.assumptions = assumptions;
        }
        self.give_all(files.clone());
        self.note = settings.note;
        self.replay.choices.start = settings.replay_start;
        self.replay.choices.every = settings.replay_every;
        if settings.is_replayed {
            self.replay.is_wanted = true;
        }
        self.settle(files, Status::Kept);
    }

    /// The assumptions are about the retailer and not about the files, so they stay.
    fn forget(&mut self) {
        // Storage that has refused the files does not hold them, and would refuse this too.
        let holds_nothing = self.keeping.status == Status::Refused && self.has_files();
        self.give_all(Files::default());
        if holds_nothing {
            self.settle(Files::default(), Status::Empty);
        } else {
            self.keeping.settled = None;
        }
    }

    /// Puts these in the place of all files, and drops whatever was about those.
    pub(super) fn give_all(&mut self, files: Files) {
        *self = Self {
            assumptions: self.assumptions.clone(),
            keeping: self.keeping.clone(),
            fresh_starts: self.fresh_starts + 1,
            ..Self::default()
        };
        self.rescope(files.scope);
        for (kind, upload) in
            FileKind::ALL
                .into_iter()
                .zip([files.sales, files.products, files.rules])
        {
            if let Some(upload) = upload {
                self.files.give(kind, upload);
            }
        }
    }
}
