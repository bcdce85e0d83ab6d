//! Plans as the file that one ERP system imports. See `docs/erp.md`.

mod file;
mod notes;
mod systems;

pub(super) use file::{Destination, ErpFile};
pub(crate) use systems::{DEFAULT_WAREHOUSE, Erp, ErpChoices};
