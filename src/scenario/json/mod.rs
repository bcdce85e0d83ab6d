//! Versioned JSON documents.

mod distinct_keys;
mod node;
mod write;

use serde_json::{Deserializer, Value};

use self::distinct_keys::DistinctKeys;
pub(crate) use self::{
    node::Node,
    write::{with_last_field, write_compact, write_lines},
};
use super::limits;
use crate::{
    error::{Error, ErrorKind, Place, Result},
    text::excerpt,
};

const VERSION: u32 = 1;

pub(crate) fn check_length(bytes: usize) -> Result<()> {
    if bytes > limits::SCENARIO_BYTES {
        return Err(Error::past_limit(format!(
            "The scenario is larger than the limit of {} MB.",
            limits::SCENARIO_BYTES / 1_000_000
        )));
    }
    Ok(())
}

/// Parses a document and checks its `version`.
pub(crate) fn parse(text: &str) -> Result<Value> {
    check_length(text.len())?;
    let text = text.trim_start_matches('\u{feff}');
    serde_path_to_error::deserialize::<_, DistinctKeys>(&mut Deserializer::from_str(text))
        .map_err(|error| broken(&error.path().to_string(), error.inner()))?;
    let document: Value = serde_json::from_str(text).map_err(|cause| broken("", &cause))?;
    let root = Node::root(&document);
    if !document.is_object() {
        return Err(root.refuse("a JSON object"));
    }
    match document["version"].as_f64() {
        Some(found) if found == f64::from(VERSION) => Ok(document),
        Some(found) if found > f64::from(VERSION) => {
            let text = format!(
                "is {found}: this was made by a newer omnistock. \
                This one reads version {VERSION}; reload the page or update."
            );
            Err(Error::of_field(ErrorKind::NewerVersion, "version", &text))
        }
        _ => Err(root.field("version").refuse("1")),
    }
}

fn broken(path: &str, cause: &serde_json::Error) -> Error {
    let message = match path.trim_end_matches(['.', '?']) {
        "" => format!("The JSON is broken: {cause}."),
        path => format!("The JSON is broken at {}: {cause}.", excerpt(path)),
    };
    Error::unreadable(message).at(Place::Position {
        row: cause.line(),
        column: cause.column().max(1),
    })
}
