//! The step that replays the history under our plans and under other rules.

use super::CategoryState;

pub(crate) enum ReplayAction {
    /// Replays as soon as there is something to replay.
    Run,
}

#[derive(Clone, Default)]
pub(crate) struct ReplayState {
    is_wanted: bool,
}

impl ReplayState {
    pub(super) fn apply(&mut self, action: ReplayAction) {
        match action {
            ReplayAction::Run => self.is_wanted = true,
        }
    }
}

impl CategoryState {
    pub(super) fn update_replay(&mut self) {
        self.replay.is_wanted &= !self.sales.has_failed();
    }
}
