//! The flags that shape `--out` for an ERP system.

use clap::Args;

use crate::export::erp::{Erp, ErpChoices};

#[derive(Args)]
pub(in crate::cli) struct ErpArguments {
    /// Write --out as the file that this system imports
    #[arg(long, value_enum, value_name = "SYSTEM", requires = "out", help_heading = None)]
    pub erp: Option<Erp>,
    /// The warehouse's name in the ERP and in --rules [default: as found in the rules, or else Warehouse]
    #[arg(long, value_name = "NAME", help_heading = None)]
    pub warehouse: Option<String>,
    /// With --erp and --rules, write only the rules that differ from today's
    #[arg(long, requires = "erp", help_heading = None)]
    pub only_changes: bool,
}

impl ErpArguments {
    /// None for the plain export.
    pub fn choices(&self) -> Option<ErpChoices> {
        Some(ErpChoices {
            erp: self.erp?,
            warehouse: self.warehouse.clone().unwrap_or_default(),
            only_changes: self.only_changes,
        })
    }
}
