//! The flags of the `replay` command.

use clap::{Arg, Args, builder::Resettable};

use super::Category;
use crate::category::USUAL_WEEKS_BETWEEN_PLANS;

/// The flags of `category` that are about the file that it writes.
const OUTPUT_FLAGS: [&str; 3] = ["out", "erp", "only_changes"];

#[derive(Args)]
#[command(mut_args = hide_output_flag)]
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

/// They still parse, each by itself, so that the command can say why it refuses them.
fn hide_output_flag(flag: Arg) -> Arg {
    if OUTPUT_FLAGS.contains(&flag.get_id().as_str()) {
        flag.hide(true).requires(Resettable::Reset)
    } else {
        flag
    }
}
