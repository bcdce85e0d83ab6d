//! A kept category as entries of the browser's database: two of JSON, and one with the bytes of each file.

use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;

use super::{Files, Kept, KeptSettings};
use crate::{
    calculator::category::{Shared, versioned},
    category::Scope,
    error::{Error, ErrorKind, Result},
    import::{Choices, upload::Upload},
};

const VERSION: u32 = 1;

const INDEX: &str = "index";
const SETTINGS: &str = "settings";
const SALES: &str = "sales";
const PRODUCTS: &str = "products";
const RULES: &str = "rules";
pub(crate) const KEYS: [&str; 5] = [INDEX, SETTINGS, SALES, PRODUCTS, RULES];

const DAMAGED: &str = "The files that this browser had kept are damaged, so they were not opened. \
    Please give them again.";
const NEWER: &str = "The files that this browser has kept are from a newer omnistock, so they were not opened. \
    Reload the page, or give them again.";

#[derive(Clone)]
pub(crate) struct StoredValue {
    pub key: &'static str,
    pub bytes: Shared<ByteBuf>,
}

#[derive(Serialize, Deserialize)]
struct Index {
    version: u32,
    sales: Option<Label>,
    scope: Scope,
    products: Option<Label>,
    rules: Option<Label>,
}

/// All of an upload but its bytes.
#[derive(Serialize, Deserialize)]
struct Label {
    name: String,
    size: usize,
    choices: Choices,
}

impl StoredValue {
    pub fn new(key: &'static str, bytes: Vec<u8>) -> Self {
        let bytes = Shared::new(ByteBuf::from(bytes));
        Self { key, bytes }
    }

    pub fn of_settings(settings: &KeptSettings) -> Self {
        Self::new(SETTINGS, serde_json::to_vec(settings).unwrap_or_default())
    }
}

impl Label {
    fn of(upload: &Upload) -> Self {
        Self {
            name: upload.name.clone(),
            size: upload.bytes.len(),
            choices: upload.choices.clone(),
        }
    }
}

/// Without files there are none, so that forgetting leaves nothing behind.
pub(crate) fn entries(files: &Files, settings: &KeptSettings) -> Vec<StoredValue> {
    if files.is_empty() {
        return Vec::new();
    }
    let index = Index {
        version: VERSION,
        sales: files.sales.as_ref().map(Label::of),
        scope: files.scope.clone(),
        products: files.products.as_ref().map(Label::of),
        rules: files.rules.as_ref().map(Label::of),
    };
    let mut entries = vec![
        StoredValue::new(INDEX, serde_json::to_vec(&index).unwrap_or_default()),
        StoredValue::of_settings(settings),
    ];
    let uploads = [
        (SALES, &files.sales),
        (PRODUCTS, &files.products),
        (RULES, &files.rules),
    ];
    for (key, upload) in uploads {
        let bytes = upload.as_ref().map(|upload| upload.bytes.clone());
        entries.extend(bytes.map(|bytes| StoredValue { key, bytes }));
    }
    entries
}

pub(crate) fn read(entries: &[StoredValue]) -> Result<Option<Box<Kept>>> {
    if entries.is_empty() {
        return Ok(None);
    }
    decode(entries)
        .map(|kept| Some(kept.into()))
        .map_err(|cause| match cause.kind() {
            ErrorKind::NewerVersion => Error::new(ErrorKind::NewerVersion, NEWER),
            _ => damaged(),
        })
}

fn damaged() -> Error {
    Error::unreadable(DAMAGED)
}

fn decode(entries: &[StoredValue]) -> Result<Kept> {
    let bytes_of = |key| {
        let entry = entries.iter().find(|entry| entry.key == key);
        entry.map(|entry| entry.bytes.clone()).ok_or_else(damaged)
    };
    let upload = |key, label: Option<Label>| {
        let Some(Label {
            name,
            size,
            choices,
        }) = label
        else {
            return Ok(None);
        };
        let bytes = bytes_of(key)?;
        if bytes.len() != size {
            return Err(damaged());
        }
        Ok(Some(Upload {
            name,
            bytes,
            choices,
        }))
    };
    let index: Index = versioned::read(&bytes_of(INDEX)?, VERSION)?;
    let settings = serde_json::from_slice(&bytes_of(SETTINGS)?).map_err(|_| damaged())?;
    let files = Files {
        sales: upload(SALES, index.sales)?,
        scope: index.scope,
        products: upload(PRODUCTS, index.products)?,
        rules: upload(RULES, index.rules)?,
    };
    Kept::new(files, settings)
}
