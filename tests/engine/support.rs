use std::{
    io::Write,
    path::PathBuf,
    process::{Command, Output, Stdio},
};

use omnistock::Scenario;
use serde_json::Value;

pub fn path(relative: &str) -> String {
    PathBuf::from(env!("CARGO_MANIFEST_DIR"))
        .join(relative)
        .to_str()
        .unwrap()
        .to_owned()
}

pub fn read_json(relative: &str) -> Value {
    serde_json::from_str(&std::fs::read_to_string(path(relative)).unwrap()).unwrap()
}

pub fn cases(name: &str) -> Vec<Value> {
    let cases: Vec<Value> =
        serde_json::from_value(read_json(&format!("tests/data/{name}.json"))).unwrap();
    assert!(!cases.is_empty());
    cases
}

pub fn paper_case() -> Value {
    read_json("benches/scenarios/paper-best.json")
}

pub fn scenario(json: &Value) -> Scenario {
    Scenario::from_json(&json.to_string()).unwrap_or_else(|error| panic!("{error}\n{json}"))
}

pub fn number(value: &Value) -> f64 {
    value
        .as_f64()
        .unwrap_or_else(|| panic!("{value} is no number"))
}

/// Relative above 1, absolute below.
pub fn is_close(found: f64, expected: f64, tolerance: f64) -> bool {
    (found - expected).abs() <= tolerance * expected.abs().max(1.0)
}

/// Compares every number in `expected` with the one in the same place of `found`.
#[track_caller]
pub fn assert_agree(found: &Value, expected: &Value, tolerance: f64, place: &str) {
    match expected {
        Value::Object(fields) => fields.iter().for_each(|(key, value)| {
            assert_agree(&found[key], value, tolerance, &format!("{place}.{key}"))
        }),
        Value::Array(items) => {
            assert_eq!(found.as_array().map(Vec::len), Some(items.len()), "{place}");
            items.iter().enumerate().for_each(|(at, value)| {
                assert_agree(&found[at], value, tolerance, &format!("{place}[{at}]"))
            });
        }
        Value::Number(_) => {
            assert!(
                is_close(number(found), number(expected), tolerance),
                "{place}: {found} against {expected}"
            )
        }
        _ => assert_eq!(found, expected, "{place}"),
    }
}

pub fn run(arguments: &[&str], input: &[u8]) -> Output {
    let mut command = Command::new(env!("CARGO_BIN_EXE_omnistock"));
    let mut child = command
        .args(arguments)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    // A command that refuses its arguments does not read its input.
    _ = child.stdin.take().unwrap().write_all(input);
    child.wait_with_output().unwrap()
}

#[track_caller]
pub fn printed(arguments: &[&str], input: &[u8]) -> String {
    let output = run(arguments, input);
    assert!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
    String::from_utf8(output.stdout).unwrap()
}

#[track_caller]
pub fn printed_json(arguments: &[&str], input: &[u8]) -> Value {
    serde_json::from_str(&printed(&[arguments, &["--json"]].concat(), input)).unwrap()
}

/// The message of a command that must refuse its input.
#[track_caller]
pub fn refusal(arguments: &[&str], input: &[u8]) -> String {
    let output = run(arguments, input);
    assert_eq!((output.status.code(), output.stdout.len()), (Some(2), 0));
    String::from_utf8(output.stderr).unwrap()
}

#[track_caller]
pub fn assert_mentions(message: &str, parts: &[&str]) {
    assert!(
        parts.iter().all(|part| message.contains(part)),
        "{message:?} should mention {parts:?}"
    );
}

/// A folder for a test's own files.
pub struct Folder(tempfile::TempDir);

impl Folder {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn path(&self, name: &str) -> String {
        self.0.path().join(name).to_str().unwrap().to_owned()
    }

    pub fn file(&self, name: &str, content: impl AsRef<[u8]>) -> String {
        std::fs::write(self.path(name), content).unwrap();
        self.path(name)
    }
}
