//! Versioned JSON documents: strict reading with errors that name the place, and tidy writing.

use std::{collections::BTreeSet, fmt};

use serde::{
    Deserialize, Deserializer, Serialize,
    de::{self, MapAccess, SeqAccess, Visitor},
};
use serde_json::Value;

use super::{Rule, limits};
use crate::error::ErrorKind;
use crate::{
    error::{Error, Result},
    text::excerpt,
};

const VERSION: f64 = 1.0;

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
    let broken = |place: String, cause: serde_json::Error| {
        Error::unreadable(format!("The JSON is broken{place}: {cause}."))
    };
    serde_path_to_error::deserialize::<_, DistinctKeys>(&mut serde_json::Deserializer::from_str(
        text,
    ))
    .map_err(|error| {
        let path = error.path().to_string();
        let place = path.trim_end_matches(['.', '?']);
        broken(
            if place.is_empty() {
                String::new()
            } else {
                format!(" at {}", excerpt(place))
            },
            error.into_inner(),
        )
    })?;
    let document: Value =
        serde_json::from_str(text).map_err(|cause| broken(String::new(), cause))?;
    let root = Node::root(&document);
    if !document.is_object() {
        return Err(root.refuse("a JSON object"));
    }
    let version = root.field("version");
    match version.value.as_f64() {
        Some(found) if found == VERSION => Ok(document),
        Some(found) if found > VERSION => Err(Error::new(
            ErrorKind::NewerVersion,
            format!(
                "version is {found}: this was made by a newer omnistock. This one reads version {VERSION}; reload the page or update."
            ),
        )),
        _ => Err(version.refuse("1")),
    }
}

/// A value in a document, with the path that leads to it. What is missing reads as `null`.
pub(crate) struct Node<'a> {
    value: &'a Value,
    path: String,
}

impl<'a> Node<'a> {
    pub fn root(value: &'a Value) -> Self {
        Self {
            value,
            path: String::new(),
        }
    }

    pub fn field(&self, key: &str) -> Self {
        let path = if self.path.is_empty() {
            key.into()
        } else {
            [&self.path, ".", key].concat()
        };
        Self {
            value: &self.value[key],
            path,
        }
    }

    pub fn if_given(self) -> Option<Self> {
        (!self.value.is_null()).then_some(self)
    }

    pub fn refuse(&self, allowed: &str) -> Error {
        let name = if self.path.is_empty() {
            "The document"
        } else {
            &self.path
        };
        let found = if self.value.is_null() {
            "missing".into()
        } else {
            excerpt(&self.value.to_string())
        };
        Error::invalid(format!("{name} is {found}, but must be {allowed}."))
    }

    /// Requires an object that has no other fields than `keys`.
    pub fn expect_fields(&self, keys: &[&str]) -> Result<()> {
        let object = self
            .value
            .as_object()
            .ok_or_else(|| self.refuse(&format!("an object with {}", keys.join(", "))))?;
        object
            .iter()
            .find(|(key, _)| !keys.contains(&key.as_str()))
            .map_or(Ok(()), |(key, value)| {
                let (path, value) = (self.field(&excerpt(key)).path, excerpt(&value.to_string()));
                Err(Error::invalid(format!(
                    "{path} is an unknown field (with the value {value}). Allowed here: {}.",
                    keys.join(", ")
                )))
            })
    }

    pub fn items(&self, allowed: &str) -> Result<impl ExactSizeIterator<Item = Node<'a>>> {
        let items = self.value.as_array().ok_or_else(|| self.refuse(allowed))?;
        Ok(items.iter().enumerate().map(|(index, value)| Node {
            value,
            path: format!("{}[{index}]", self.path),
        }))
    }

    pub fn number(&self, rule: Rule) -> Result<f64> {
        // Adding 0 turns -0 into 0.
        self.value
            .as_f64()
            .filter(|&value| rule.allows(value))
            .map(|value| value + 0.0)
            .ok_or_else(|| self.refuse(&rule.describe()))
    }

    pub fn flag(&self) -> Result<bool> {
        self.value
            .as_bool()
            .ok_or_else(|| self.refuse("true or false"))
    }

    pub fn text(&self) -> Result<String> {
        match self.value {
            Value::Null => Ok(String::new()),
            Value::String(text) => Ok(text.clone()),
            _ => Err(self.refuse("text in quotes")),
        }
    }
}

/// The document on one line, with its version first.
pub(crate) fn write_compact(document: &impl Serialize) -> String {
    let body = serde_json::to_string(document).unwrap_or_default();
    format!(
        "{{\"version\":{VERSION},{}",
        body.strip_prefix('{').unwrap_or(&body)
    )
}

/// The document with a line for each top-level field and for each object in a list: short, and good in a diff.
pub(crate) fn write_lines(document: &impl Serialize) -> String {
    let (mut out, mut depth, mut in_text, mut escaped) = (String::new(), 0, false, false);
    for c in write_compact(document).chars() {
        if in_text {
            in_text = escaped || c != '"';
            escaped = !escaped && c == '\\';
            out.push(c);
            continue;
        }
        match c {
            '"' => in_text = true,
            '{' | '[' => depth += 1,
            '}' | ']' => depth -= 1,
            _ => {}
        }
        match (c, depth) {
            ('{' | ',', 1) => out.extend([c, '\n', ' ', ' ']),
            ('{', 3..) => out.push_str("\n    {"),
            ('}', 0) => out.push_str("\n}\n"),
            _ => out.push(c),
        }
    }
    out
}

/// Refuses a key given twice, of which `serde_json` would silently keep the last.
struct DistinctKeys;

impl<'de> Deserialize<'de> for DistinctKeys {
    fn deserialize<D: Deserializer<'de>>(source: D) -> std::result::Result<Self, D::Error> {
        source.deserialize_any(Self)
    }
}

macro_rules! accept {
    ($($visit:ident($($kind:ty)?)),*) => {
        $(fn $visit<E>(self $(, _: $kind)?) -> std::result::Result<Self, E> {
            Ok(self)
        })*
    };
}

impl<'de> Visitor<'de> for DistinctKeys {
    type Value = Self;

    fn expecting(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("JSON")
    }

    accept!(
        visit_unit(),
        visit_bool(bool),
        visit_i64(i64),
        visit_u64(u64),
        visit_f64(f64),
        visit_str(&str)
    );

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> std::result::Result<Self, A::Error> {
        while items.next_element::<Self>()?.is_some() {}
        Ok(self)
    }

    fn visit_map<A: MapAccess<'de>>(self, mut fields: A) -> std::result::Result<Self, A::Error> {
        let mut seen = BTreeSet::new();
        while let Some((key, Self)) = fields.next_entry::<String, Self>()? {
            if let Some(key) = seen.replace(key) {
                return Err(de::Error::custom(format!(
                    "the field {} is given twice",
                    excerpt(&key)
                )));
            }
        }
        Ok(self)
    }
}
