//! The link: a scenario and view settings in the fragment of an address, which never reaches a server.

use base64::{Engine, engine::general_purpose::URL_SAFE_NO_PAD};
use crc::{CRC_32_ISO_HDLC, Crc};
use miniz_oxide::{
    deflate::compress_to_vec,
    inflate::{TINFLStatus, decompress_to_vec_with_limit},
};

use super::{Rule, Scenario, json, limits};
use crate::error::{Error, Result};

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Link {
    pub scenario: Scenario,
    /// The other `key=value` pairs. Their values need no escaping.
    pub settings: Vec<(String, String)>,
}

impl Link {
    pub fn to(scenario: Scenario) -> Self {
        Self {
            scenario,
            settings: Vec::new(),
        }
    }

    /// Reads a whole address, or only its fragment.
    pub fn parse(link: &str) -> Result<Self> {
        let fragment = link.split_once('#').map_or(link, |(_, fragment)| fragment);
        // Mail programs wrap long links and escape their punctuation.
        let mut fragment: String = fragment.split_whitespace().collect();
        for (escape, plain) in [
            ("%3D", "="),
            ("%3d", "="),
            ("%26", "&"),
            ("&amp;", "&"),
            ("%20", ""),
            ("%0A", ""),
            ("%0D", ""),
        ] {
            fragment = fragment.replace(escape, plain);
        }
        let pairs = fragment
            .trim_end_matches(['.', ',', ')', '>'])
            .split('&')
            .map(|pair| pair.split_once('=').unwrap_or((pair, "")));
        let mut link = Vec::from_iter(pairs.map(|(key, value)| (key.to_owned(), value.to_owned())));
        let mut take = |key: &str| {
            link.iter()
                .position(|pair| pair.0 == key)
                .map(|at| link.remove(at).1)
        };
        let text = unpack(&take("s").ok_or_else(damaged)?, take("check").as_deref())?;
        if serde_json::from_str::<serde::de::IgnoredAny>(text.trim_start_matches('\u{feff}'))
            .is_err()
        {
            return Err(damaged());
        }
        let scenario = Scenario::from_json(&text)
            .map_err(|cause| cause.within("The link cannot be opened"))?;
        Ok(Self {
            scenario,
            settings: link,
        })
    }

    pub fn setting(&self, key: &str) -> Option<&str> {
        self.settings
            .iter()
            .find(|pair| pair.0 == key)
            .map(|pair| pair.1.as_str())
    }

    pub fn number(&self, key: &str, rule: Rule) -> Result<Option<f64>> {
        self.setting(key)
            .map(|text| {
                text.parse()
                    .ok()
                    .filter(|&value| rule.allows(value))
                    .ok_or_else(damaged)
            })
            .transpose()
    }

    pub fn set(&mut self, key: &str, value: Option<String>) {
        self.settings
            .extend(value.map(|value| (key.to_owned(), value)));
    }

    /// The link to the page at `base`.
    pub fn at(&self, base: &str) -> String {
        let (packed, check) = pack(&json::write_compact(&*self.scenario));
        let settings: String = self
            .settings
            .iter()
            .map(|(key, value)| format!("&{key}={value}"))
            .collect();
        format!(
            "{}#s={packed}&check={check}{settings}",
            base.split('#').next().unwrap_or_default()
        )
    }
}

/// Packs a text as the value of a setting, with its checksum.
pub(crate) fn pack_setting(text: &str) -> String {
    let (packed, check) = pack(text);
    format!("{packed}.{check}")
}

pub(crate) fn unpack_setting(value: &str) -> Result<String> {
    value
        .split_once('.')
        .ok_or_else(damaged)
        .and_then(|(packed, check)| unpack(packed, Some(check)))
}

pub(crate) fn damaged() -> Error {
    Error::unreadable(
        "The link is cut off or damaged. Ask the sender to copy all of it again, or to send the scenario file.",
    )
}

fn pack(text: &str) -> (String, String) {
    (
        URL_SAFE_NO_PAD.encode(compress_to_vec(text.as_bytes(), 6)),
        checksum(text.as_bytes()),
    )
}

/// Raw deflate has no checksum of its own, so one wrong letter could otherwise open as a different price.
fn checksum(bytes: &[u8]) -> String {
    format!("{:08x}", Crc::<u32>::new(&CRC_32_ISO_HDLC).checksum(bytes))
}

fn unpack(packed: &str, check: Option<&str>) -> Result<String> {
    let deflated = URL_SAFE_NO_PAD
        .decode(packed.trim_end_matches('='))
        .map_err(|_| damaged())?;
    let bytes =
        decompress_to_vec_with_limit(&deflated, limits::SCENARIO_BYTES + 1).map_err(|cause| {
            match cause.status {
                TINFLStatus::HasMoreOutput => {
                    json::check_length(usize::MAX).err().unwrap_or_else(damaged)
                }
                _ => damaged(),
            }
        })?;
    if check.is_some_and(|check| check != checksum(&bytes)) {
        return Err(damaged());
    }
    String::from_utf8(bytes).map_err(|_| damaged())
}
