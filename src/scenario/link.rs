//! The link: a scenario and view settings in the fragment of an address, which never reaches a server.

use base64::{Engine, engine::general_purpose::URL_SAFE_NO_PAD};
use crc::{CRC_32_ISO_HDLC, Crc};
use miniz_oxide::{
    deflate::compress_to_vec,
    inflate::{TINFLStatus, decompress_to_vec_with_limit},
};
use serde::de::IgnoredAny;

use super::{
    Scenario,
    json::{self, Node},
    limits, mail, read,
    settings::{self, Setting},
};
use crate::error::{Error, Result};

/// The key of the setting that follows all the others.
const END: &str = "end";
/// Follows the JSON of a link that has an [`END`]. Only there can no cut take it away unnoticed, and it is white space
/// so that every reader of the JSON passes over it.
const PROMISES_END: &str = " \t \t";

/// A scenario with the page's settings, as a link or a file holds them.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Link {
    pub scenario: Scenario,
    settings: Vec<Setting>,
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
        let mut settings = settings_in(link);
        let mut take = |key: &str| {
            let at = settings.iter().position(|setting| setting.key == key)?;
            Some(settings.remove(at).value)
        };
        let text = unpack(&take("s").ok_or_else(damaged)?, take("check").as_deref())?;
        let has_end = take(END).is_some();
        if text.ends_with(PROMISES_END) && !has_end {
            return Err(damaged());
        }
        serde_json::from_str::<IgnoredAny>(text.trim_start_matches('\u{feff}'))
            .map_err(|_| damaged())?;
        let mut link =
            Self::from_json(&text).map_err(|cause| cause.within("The link cannot be opened"))?;
        // Those in the fragment come first, and so they count.
        settings.append(&mut link.settings);
        Ok(Self { settings, ..link })
    }

    /// Reads a saved file, which may also hold a link.
    pub fn from_file(bytes: &[u8]) -> Result<Self> {
        if bytes.len() > limits::SCENARIO_FILE_BYTES {
            json::check_length(bytes.len())?;
        }
        let text = crate::text::decode_json(bytes)?;
        let is_link = !text.contains('{') && Self::is_in(&text);
        if is_link {
            Self::parse(&text)
        } else {
            Self::from_json(&text)
        }
    }

    pub fn from_json(text: &str) -> Result<Self> {
        let document = json::parse(text)?;
        Ok(Self {
            scenario: Scenario::new(read::inputs(&document)?)?,
            settings: settings::read(Node::root(&document))?,
        })
    }

    /// The scenario file. It has `settings` only where there are any, so that earlier releases open the others.
    pub fn to_json(&self) -> String {
        let lines = self.scenario.to_json();
        match settings::write(&self.settings) {
            Some(object) => json::with_last_field(&lines, settings::FIELD, &object),
            None => lines,
        }
    }

    /// With the settings that a file keeps, and the view. Any others may have been added by a mail program.
    pub fn decision(mut self) -> Self {
        self.settings
            .retain(|setting| setting.is_in_file() || setting.key == "view");
        self.settings
            .retain(|setting| settings::is_code(&setting.value));
        self
    }

    /// The [decision](Self::decision) for a scenario with other stores, without what was said of the old ones.
    pub fn for_other_stores(self, scenario: Scenario) -> Self {
        let mut settings = self.decision().settings;
        settings.retain(|setting| match setting.key.as_str() {
            "today" => false,
            "plan" | "rules" => scenario.policy.is_some(),
            _ => true,
        });
        for Setting { key, value } in &mut settings {
            // The letter `s` marks the stores and their demand as made up.
            if key == "assumed"
                && let Some((letters, source)) = value.split_once('_')
            {
                *value = format!("{}_{source}", letters.replace('s', ""));
            }
        }
        Self { scenario, settings }
    }

    /// The link to the page at `base`.
    pub fn at(&self, base: &str) -> String {
        let page = base.split('#').next().unwrap_or_default();
        // A link without settings has nothing to lose that its scenario would not show.
        let has_end = !self.settings.is_empty();
        let mut json = json::write_compact(&*self.scenario);
        if has_end {
            json.push_str(PROMISES_END);
        }
        let Packed { data, check } = pack(&json);
        let mut link = format!("{page}#s={data}&check={check}");
        for Setting { key, value } in &self.settings {
            link.extend(["&", key, "=", value]);
        }
        if has_end {
            link.extend(["&", END, "=1"]);
        }
        link
    }
}

impl Link {
    /// Whether a text holds a link, intact or not.
    pub fn is_in(text: &str) -> bool {
        mail::unwrapped(text).contains("#s=")
    }

    pub fn setting(&self, key: &str) -> Option<&str> {
        let setting = self.settings.iter().find(|setting| setting.key == key)?;
        Some(&setting.value)
    }

    pub fn number(&self, key: &str, rule: super::Rule) -> Result<Option<f64>> {
        let Some(text) = self.setting(key) else {
            return Ok(None);
        };
        match text.parse() {
            Ok(value) if rule.allows(value) => Ok(Some(value)),
            _ => Err(damaged()),
        }
    }

    pub fn set(&mut self, key: &str, value: Option<String>) {
        if let Some(value) = value {
            let key = key.to_owned();
            self.settings.push(Setting { key, value });
        }
    }
}

fn settings_in(link: &str) -> Vec<Setting> {
    let link = mail::unwrapped(link);
    // A wrapper, or the page's own path, may have a `#` before that of the fragment.
    let mark = link.find("#s=").or_else(|| link.rfind('#'));
    let fragment = &link[mark.map_or(0, |mark| mark + 1)..];
    let setting = |pair: &str| {
        // Trackers add their query to the very end, where it is part of the fragment.
        let pair = pair.split('?').next().unwrap_or_default();
        let (key, value) = pair.split_once('=').unwrap_or((pair, ""));
        // The sentence's punctuation clings to the last value, and a wrapper may put more settings after that.
        let is_punctuation = |c: char| {
            let is_base64 = key == "s" && matches!(c, '-' | '_');
            !c.is_ascii_alphanumeric() && !is_base64
        };
        Setting {
            key: key.to_owned(),
            value: value.trim_end_matches(is_punctuation).to_owned(),
        }
    };
    fragment.split('&').map(setting).collect()
}

/// Packs a text as the value of a setting, with its checksum.
pub(crate) fn pack_setting(text: &str) -> String {
    let Packed { data, check } = pack(text);
    format!("{data}.{check}")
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

struct Packed {
    data: String,
    check: String,
}

fn pack(text: &str) -> Packed {
    Packed {
        data: URL_SAFE_NO_PAD.encode(compress_to_vec(text.as_bytes(), 6)),
        check: checksum(text.as_bytes()),
    }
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
