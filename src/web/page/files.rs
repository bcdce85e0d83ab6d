//! Files in and out of the browser. Nothing is sent anywhere.

use gloo::{
    file::{Blob, File, ObjectUrl, futures::read_as_bytes},
    timers::callback::Timeout,
    utils::document,
};
use wasm_bindgen::JsCast;
use web_sys::HtmlAnchorElement;

use crate::{
    calculator::product::{messages::in_page_words, work::Work},
    error::{Error, ErrorKind, Result},
};

/// The browser reads a download's address after the click has returned. Until it is freed, it holds the file in memory.
const KEEP_DOWNLOAD_MS: u32 = 60_000;
/// A longer name keeps more of the title, but file systems limit a name's bytes.
const STEM_CHARACTERS: usize = 60;

/// Reads one byte more than `limit` at most, so that a huge file is refused without being loaded.
pub async fn read(file: &File, limit: usize) -> Result<Vec<u8>> {
    let start = file.slice(0, file.size().min(limit as u64 + 1));
    read_as_bytes(&start)
        .await
        .map_err(|cause| Error::new(ErrorKind::System, format!("It cannot be read: {cause}.")))
}

pub fn not_opened(file: &File, cause: &Error) -> String {
    format!("{} was not opened. {}", file.name(), in_page_words(cause))
}

pub fn download(name: &str, media_type: &str, bytes: &[u8]) {
    let url = ObjectUrl::from(Blob::new_with_options(bytes, Some(media_type)));
    download_from(name, &url);
    Timeout::new(KEEP_DOWNLOAD_MS, move || drop(url)).forget();
}

pub fn download_from(name: &str, url: &str) {
    if let Ok(anchor) = document()
        .create_element("a")
        .map(JsCast::unchecked_into::<HtmlAnchorElement>)
    {
        anchor.set_href(url);
        anchor.set_download(name);
        anchor.click();
    }
}

/// A name that every file system takes, without an extension.
pub fn stem(title: &str) -> String {
    let words = title
        .split(|c: char| !c.is_alphanumeric())
        .filter(|word| !word.is_empty());
    let stem: String = Vec::from_iter(words)
        .join("-")
        .to_lowercase()
        .chars()
        .take(STEM_CHARACTERS)
        .collect();
    if stem.is_empty() {
        "scenario".into()
    } else {
        stem
    }
}

pub fn save_scenario(work: &Work) {
    let name = stem(&work.scenario.name) + ".json";
    download(&name, "application/json", work.to_file().as_bytes());
}
