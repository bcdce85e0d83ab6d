//! JSON that names its version, so that a newer one is told from a damaged one.

use serde::{Deserialize, de::DeserializeOwned};

use crate::error::{Error, ErrorKind, Result};

#[derive(Deserialize)]
struct Versioned {
    version: u32,
}

/// The caller words an error for the user, by its kind.
pub(super) fn read<T: DeserializeOwned>(json: &[u8], newest: u32) -> Result<T> {
    let unreadable = |cause: serde_json::Error| Error::unreadable(cause.to_string());
    let Versioned { version } = serde_json::from_slice(json).map_err(unreadable)?;
    if version > newest {
        let message = format!("Version {version} is not known.");
        return Err(Error::new(ErrorKind::NewerVersion, message));
    }
    serde_json::from_slice(json).map_err(unreadable)
}
