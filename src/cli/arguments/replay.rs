//! The flags of the `replay` command.

use clap::Args;

use super::Category;

#[derive(Args)]
pub(in crate::cli) struct Replay {
    #[command(flatten)]
    pub category: Category,
    /// The first day to replay [default: that of the history's last third, at most a year]
    #[arg(long, value_name = "DATE", help_heading = None)]
    pub start: Option<String>,
    /// How often plans are remade, or 0 for never
    #[arg(long, value_name = "WEEKS", default_value_t = 4, help_heading = None)]
    pub every: u32,
}
