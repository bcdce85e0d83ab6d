//! The messages between the page and a worker. A worker has one job at a time, so they need no numbers.

use serde::{Deserialize, Serialize};
use wasm_bindgen::JsValue;

use crate::error::{Error, ErrorKind};

#[derive(Serialize, Deserialize)]
pub(super) struct Request {
    /// The job's `NAME`.
    pub name: String,
    #[serde(with = "serde_wasm_bindgen::preserve")]
    pub job: JsValue,
}

#[derive(Serialize, Deserialize)]
pub(super) enum Reply {
    /// The worker's program has started. A message sent before this would be lost.
    Ready,
    Progress(f64),
    Done(#[serde(with = "serde_wasm_bindgen::preserve")] JsValue),
    Refused(Error),
}

/// Our own types always convert; if one did not, the other side would report it.
pub(super) fn encode(message: &impl Serialize) -> JsValue {
    serde_wasm_bindgen::to_value(message).unwrap_or_default()
}

pub(super) fn decode<T: serde::de::DeserializeOwned>(message: JsValue) -> Result<T, Error> {
    serde_wasm_bindgen::from_value(message).map_err(|cause| {
        Error::new(
            ErrorKind::System,
            format!("The page and its worker disagree ({cause}). Please reload the page."),
        )
    })
}
