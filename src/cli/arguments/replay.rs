//! The flags of the `replay` command.

use clap::Args;

use super::Category;
use crate::calculator::category::replay::USUAL_WEEKS_BETWEEN_PLANS;

#[derive(Args)]
pub(in crate::cli) struct Replay {
    #[command(flatten)]
    pub category: Category,
    /// The first day to replay [default: that of the history's last third, at most a year]
    #[arg(long, value_name = "DATE", help_heading = None)]
    pub start: Option<String>,
    /// How often plans are remade, or 0 for never
    #[arg(long, value_name = "WEEKS", default_value_t = USUAL_WEEKS_BETWEEN_PLANS, help_heading = None)]
    pub every: u32,
}
