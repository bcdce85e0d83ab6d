//! A summary as the fragment of an address: `#c=`, its packed JSON, a full stop and a checksum.

use super::{CategorySummary, VERSION};
use crate::{
    calculator::category::versioned,
    category::Assumptions,
    error::{Error, ErrorKind, Result},
    scenario::{
        link::{pack_setting, unpack_setting},
        mail,
    },
};

const START: &str = "#c=";
const CHECKSUM_DIGITS: usize = 8;
/// With the page's own address, this stays within the 2,000 characters at which some mail programs cut a link.
const MAIL_LENGTH: usize = 1_900;
/// A link that is too long for mail loses products down to this many.
const FEWEST_LEADERS: usize = 5;
/// Of the fragment, and of its JSON. The longest note and assumptions take less than half of it.
const MOST_BYTES: usize = 50_000;

const DAMAGED: &str =
    "This link to a category is cut off or damaged. Ask the sender to copy all of it again.";
const NEWER: &str = "This link to a category was made by a newer omnistock. \
    Open it in the sender’s version of the page.";
const TOO_LONG: &str = "This link holds more than the 50 kB that a category’s summary may have.";

impl CategorySummary {
    pub fn to_fragment(&self) -> String {
        let mut summary = self.clone();
        loop {
            let json = serde_json::to_string(&summary).unwrap_or_default();
            let fragment = format!("{START}{}", pack_setting(&json));
            if fragment.len() <= MAIL_LENGTH || summary.leaders.len() <= FEWEST_LEADERS {
                return fragment;
            }
            summary.leaders.pop();
        }
    }

    pub fn from_fragment(fragment: &str) -> Result<Self> {
        read(fragment).map_err(|cause| match cause.kind() {
            ErrorKind::NewerVersion => Error::new(ErrorKind::NewerVersion, NEWER),
            ErrorKind::PastLimit => too_long(),
            _ => damaged(),
        })
    }
}

fn damaged() -> Error {
    Error::unreadable(DAMAGED)
}

fn too_long() -> Error {
    Error::past_limit(TOO_LONG)
}

fn read(fragment: &str) -> Result<CategorySummary> {
    if fragment.len() > MOST_BYTES {
        return Err(too_long());
    }
    let json = unpack_setting(&packed_in(fragment).ok_or_else(damaged)?)?;
    if json.len() > MOST_BYTES {
        return Err(too_long());
    }
    let summary: CategorySummary = versioned::read(json.as_bytes(), VERSION)?;
    // The reader of their file is what checks every one of them.
    Assumptions::from_file(summary.assumptions.to_json().as_bytes()).map_err(|_| damaged())?;
    Ok(summary)
}

/// Without line breaks and escapes, and without the punctuation or parameters that a mail has put behind it.
fn packed_in(fragment: &str) -> Option<String> {
    let unwrapped = mail::unwrapped(fragment);
    let packed = unwrapped.strip_prefix(START)?;
    let end = packed.find('.')? + 1 + CHECKSUM_DIGITS;
    packed.get(..end).map(String::from)
}
