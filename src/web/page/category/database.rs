//! The category's store in the browser's database, IndexedDB, which has room for files that local storage has not.

use gloo::events::EventListener;
use js_sys::{Promise, Uint8Array};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{EventTarget, IdbDatabase, IdbObjectStore, IdbTransactionMode};

use crate::calculator::category::kept::record::{KEYS, StoredValue};

const DATABASE: &str = "omnistock";
const STORE: &str = "category";

type JsResult<T> = Result<T, JsValue>;

/// Whatever is there but is not bytes is given as none, which no reader takes.
pub async fn read() -> JsResult<Vec<StoredValue>> {
    let store = open(IdbTransactionMode::Readonly).await?;
    let requests = KEYS.map(|key| store.get(&key.into()));
    finished(&store).await?;
    let mut entries = Vec::new();
    for (key, request) in KEYS.into_iter().zip(requests) {
        let value = request?.result()?;
        if !value.is_undefined() {
            let bytes = value.dyn_ref().map(Uint8Array::to_vec);
            entries.push(StoredValue::new(key, bytes.unwrap_or_default()));
        }
    }
    Ok(entries)
}

/// Leaves the store with these entries alone.
pub async fn replace(entries: &[StoredValue]) -> JsResult<()> {
    let store = open(IdbTransactionMode::Readwrite).await?;
    store.clear()?;
    let written = entries.iter().try_for_each(|entry| put(&store, entry));
    if written.is_err() {
        store.transaction().abort()?;
        return written;
    }
    finished(&store).await
}

/// Writes nothing if the entry is gone, as when another tab has forgotten the files.
pub async fn update(entry: &StoredValue) -> JsResult<()> {
    let store = open(IdbTransactionMode::Readwrite).await?;
    let present = store.count_with_key(&entry.key.into())?;
    first_of(&present, "success", "error").await?;
    if present.result()?.is_truthy() {
        put(&store, entry)?;
    }
    finished(&store).await
}

fn put(store: &IdbObjectStore, entry: &StoredValue) -> JsResult<()> {
    let bytes = Uint8Array::from(entry.bytes.as_slice());
    store.put_with_key(&bytes, &entry.key.into()).map(drop)
}

/// The store, in a transaction of its own.
async fn open(mode: IdbTransactionMode) -> JsResult<IdbObjectStore> {
    let factory = gloo::utils::window().indexed_db()?.ok_or(JsValue::NULL)?;
    let request = factory.open(DATABASE)?;
    let upgrade = request.clone();
    let _on_first_use = EventListener::once(&request, "upgradeneeded", move |_| {
        if let Ok(database) = upgrade.result() {
            _ = IdbDatabase::from(database).create_object_store(STORE);
        }
    });
    first_of(&request, "success", "error").await?;
    let database = IdbDatabase::from(request.result()?);
    let transaction = database.transaction_with_str_and_mode(STORE, mode);
    // This waits for the transaction.
    database.close();
    transaction?.object_store(STORE)
}

async fn finished(store: &IdbObjectStore) -> JsResult<()> {
    first_of(&store.transaction(), "complete", "abort").await
}

async fn first_of(target: &EventTarget, success: &str, failure: &str) -> JsResult<()> {
    let promise = Promise::new(&mut |resolve, reject| {
        _ = target.add_event_listener_with_callback(success, &resolve);
        _ = target.add_event_listener_with_callback(failure, &reject);
    });
    JsFuture::from(promise).await.map(drop)
}
