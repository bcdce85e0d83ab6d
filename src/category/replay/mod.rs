//! Would it have worked? Plans from the past alone, followed through the real later sales. See `docs/replay.md`.

mod cover;
mod customers;
mod following;
mod histories;
mod past;
mod planning;
mod result;
mod selection;
mod setup;
#[cfg(test)]
mod tests;
mod totals;

pub(crate) use self::{
    cover::CoverRule,
    following::{Followed, ReplayedProduct},
    histories::{FollowedProduct, Histories, ReplayBatch},
    past::forecast_on,
    result::{Arm, ProductReplay, Replay, ReplayResult},
    selection::Selection,
    setup::{ReplayChoices, ReplaySetup, USUAL_WEEKS_BETWEEN_PLANS},
};
