//! The command that replays a sales history.

use super::{Style, arguments};
use crate::error::{Error, Result};

pub(super) fn replay(_: &arguments::Replay, _: Style) -> Result<String> {
    Err(Error::invalid("This build cannot replay a history."))
}
