//! Strict reading, with errors that name the place.

use serde_json::Value;

use crate::{
    error::{Error, ErrorKind, Result},
    scenario::Rule,
    text::{excerpt, number::readable},
};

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
        let mut kind = ErrorKind::Missing;
        let mut found = String::from("missing");
        if !self.value.is_null() {
            kind = ErrorKind::Invalid;
            found = quoted(self.value);
        }
        let text = format!("is {found}, but must be {allowed}.");
        if self.path.is_empty() {
            Error::unreadable(format!("The document {text}"))
        } else {
            Error::of_field(kind, &self.path, &text)
        }
    }

    /// Requires an object that has no other fields than `keys`.
    pub fn expect_fields(&self, keys: &[&str]) -> Result<()> {
        let Some(object) = self.value.as_object() else {
            return Err(self.refuse(&format!("an object with {}", keys.join(", "))));
        };
        let Some((key, value)) = object.iter().find(|(key, _)| !keys.contains(&key.as_str()))
        else {
            return Ok(());
        };
        let text = format!(
            "is an unknown field (with the value {}). Allowed here: {}.",
            quoted(value),
            keys.join(", "),
        );
        let path = self.field(&excerpt(key)).path;
        Err(Error::of_field(ErrorKind::Invalid, &path, &text))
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

/// A value as a message shows it.
fn quoted(value: &Value) -> String {
    match value.as_f64() {
        Some(number) => readable(number),
        None => excerpt(&value.to_string()),
    }
}
