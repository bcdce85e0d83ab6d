//! What the page hands to a worker.

use serde::{Serialize, de::DeserializeOwned};

use crate::{error::Result, progress::Progress};

/// A question that carries all it needs, so that a worker holds no state and can be stopped at any time.
pub(crate) trait Job: Serialize + DeserializeOwned + Clone + PartialEq + 'static {
    const NAME: &str;
    type Output: Serialize + DeserializeOwned + 'static;

    fn run(self, progress: Progress) -> Result<Self::Output>;
}

/// What a worker made of a job. The job tells whether the answer is still wanted.
pub(crate) struct Answer<J: Job> {
    pub job: J,
    pub output: Result<J::Output>,
}
