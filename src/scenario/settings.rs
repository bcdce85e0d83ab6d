//! What a link holds beside its scenario, and those of its settings that a file keeps too.

use super::{Rule, json::Node};
use crate::{error::Result, text::number::plain};

/// A `key=value` pair. Its value needs no escaping, in a link or in JSON.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Setting {
    pub key: String,
    pub value: String,
}

/// The field of scenario JSON that holds the settings.
pub(super) const FIELD: &str = "settings";

#[derive(Clone, Copy)]
enum Kind {
    Share,
    OneOf(&'static [&'static str]),
    /// Only the page can read it.
    Code,
}

/// The settings that make the decision. The others only say where the user was looking.
const IN_FILE: [(&str, Kind); 13] = [
    ("discount", Kind::Share),
    ("method", Kind::OneOf(&["proven", "paper", "simulation"])),
    ("plan", Kind::OneOf(&["own"])),
    ("target", Kind::Share),
    ("target_curve", Kind::OneOf(&["no_discount"])),
    ("rules", Kind::OneOf(&["entered"])),
    ("today", Kind::Code),
    ("assumed", Kind::Code),
    ("pin", Kind::Code),
    ("pin_discount", Kind::Share),
    ("pin_plan", Kind::OneOf(&["own"])),
    ("pin_target", Kind::Share),
    ("pin_target_curve", Kind::OneOf(&["no_discount"])),
];

impl Setting {
    pub fn is_in_file(&self) -> bool {
        IN_FILE.iter().any(|&(key, _)| key == self.key)
    }
}

/// Whether a text can be a setting's value.
pub(super) fn is_code(text: &str) -> bool {
    let needs_no_escape = |c: char| c.is_ascii_alphanumeric() || "-_.".contains(c);
    !text.is_empty() && text.chars().all(needs_no_escape)
}

impl Kind {
    fn read(self, node: Node) -> Result<String> {
        let text = node.text().unwrap_or_default();

        match self {
            Self::Share => node.number(Rule::Share).map(plain),
            Self::OneOf(words) if words.contains(&text.as_str()) => Ok(text),
            Self::OneOf(words) => Err(node.refuse(&words.join(" or "))),
            Self::Code if is_code(&text) => Ok(text),
            Self::Code => Err(node.refuse("as the page wrote it")),
        }
    }
}

/// Those of a whole document.
pub(super) fn read(document: Node) -> Result<Vec<Setting>> {
    let Some(object) = document.field(FIELD).if_given() else {
        return Ok(Vec::new());
    };
    object.expect_fields(&IN_FILE.map(|(key, _)| key))?;
    let mut settings = Vec::new();
    for (key, kind) in IN_FILE {
        if let Some(node) = object.field(key).if_given() {
            settings.push(Setting {
                key: key.into(),
                value: kind.read(node)?,
            });
        }
    }
    Ok(settings)
}

/// The JSON object for [`FIELD`]. Nothing if a file keeps none of them.
pub(super) fn write(settings: &[Setting]) -> Option<String> {
    let field = |Setting { key, value }: &Setting| {
        let (_, kind) = IN_FILE.iter().find(|(kept, _)| kept == key)?;
        let quote = if matches!(kind, Kind::Share) {
            ""
        } else {
            "\""
        };
        Some(format!("\"{key}\":{quote}{value}{quote}"))
    };
    let fields = Vec::from_iter(settings.iter().filter_map(field));
    (!fields.is_empty()).then(|| format!("{{{}}}", fields.join(",")))
}
