//! The job that writes plans as the file of an ERP system.

use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;

use super::job::Job;
use crate::{error::Result, export::PlanBook, progress::Progress, sheets::write::Format};

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct ExportForErp {
    /// As [`PlanBook::for_erp`] gives them.
    pub plans: PlanBook,
    pub format: Format,
}

#[derive(Serialize, Deserialize)]
pub(crate) struct NotedFile {
    pub bytes: ByteBuf,
    /// What to know before importing it.
    pub notes: Vec<String>,
}

impl Job for ExportForErp {
    const NAME: &str = "export for an ERP";
    type Output = NotedFile;

    fn run(self, _: Progress) -> Result<NotedFile> {
        Ok(NotedFile {
            bytes: self.plans.write(self.format, None)?.into(),
            notes: self.plans.notes(self.format)?,
        })
    }
}
