//! The crate's modules depend on each other in one direction.

mod circles;

use std::path::Path;

use crate::support::path;

/// A module may use those that stand before it.
const LAYERS: [&str; 20] = [
    "error",
    "progress",
    "shared",
    "threads",
    "text",
    "calendar",
    "sheets",
    "scenario",
    "model",
    "optimize",
    "simulate",
    "analysis",
    "category",
    "wording",
    "import",
    "export",
    "library",
    "calculator",
    "web",
    "cli",
];
/// These stand outside the layers. No layer may use the first; tests use the second.
const PAPER: &str = "paper";
const TEST_SUPPORT: &str = "random_networks";

/// The first name of each path that starts at the crate's root, in a file `depth` modules below it.
fn modules_used(source: &str, depth: usize) -> Vec<String> {
    let lines = source.lines().filter(|line| !line.trim().starts_with("//"));
    let code: String = lines
        .flat_map(str::split_whitespace)
        .collect::<Vec<_>>()
        .join(" ");
    let mut used: Vec<String> = code
        .split("crate::")
        .skip(1)
        .flat_map(first_names)
        .collect();
    // In a test module `super` is the file itself.
    let outside_tests = code.split("#[cfg(test)] mod tests {").next().unwrap();
    let to_root = "super::".repeat(depth);
    used.extend(outside_tests.split(&to_root).skip(1).flat_map(first_names));
    used
}

/// Of `a::b`, or of `{a::b, c::{d, e}}`.
fn first_names(tree: &str) -> Vec<String> {
    let name = |text: &str| {
        let letters = text.trim_start().chars();
        String::from_iter(letters.take_while(|c| c.is_alphanumeric() || "_*".contains(*c)))
    };
    let mut names = vec![name(tree)];
    let mut depth = 0;
    for (at, c) in tree.char_indices() {
        depth += i32::from(c == '{') - i32::from(c == '}');
        if depth == 0 {
            break;
        }
        if depth == 1 && matches!(c, '{' | ',') {
            names.push(name(&tree[at + 1..]));
        }
    }
    names.retain(|name| !name.is_empty());
    names
}

fn forbidden(layer: &str, source: &str, depth: usize) -> Vec<String> {
    let place = LAYERS.iter().position(|name| *name == layer);
    let place = place.unwrap_or_else(|| panic!("{layer} has no place in LAYERS"));
    let mut used = modules_used(source, depth);
    used.retain(|name| name != TEST_SUPPORT && !LAYERS[..=place].contains(&name.as_str()));
    used
}

fn check(layer: &str, place: &Path, depth: usize, faults: &mut Vec<String>) {
    if place.is_dir() {
        for entry in place.read_dir().unwrap() {
            let inner = entry.unwrap().path();
            check(
                layer,
                &inner,
                depth + usize::from(!inner.ends_with("mod.rs")),
                faults,
            );
        }
    } else if place.extension().is_some_and(|extension| extension == "rs") {
        let source = std::fs::read_to_string(place).unwrap();
        let fault = |name| format!("{} uses {name}", place.display());
        faults.extend(forbidden(layer, &source, depth).into_iter().map(fault));
    }
}

#[test]
fn no_module_uses_a_later_one() {
    let mut faults = Vec::new();
    for entry in Path::new(&path("src")).read_dir().unwrap() {
        let place = entry.unwrap().path();
        let layer = place.file_stem().unwrap().to_str().unwrap();
        if !["lib", "bin", PAPER].contains(&layer) {
            check(layer, &place, 1, &mut faults);
        }
    }
    assert_eq!(faults, Vec::<String>::new());
}

#[test]
fn an_import_against_the_layers_is_found_in_every_spelling() {
    for source in [
        "use crate::import::Table;",
        "use crate::{\n error::{Error, Result},\n import::{self},\n};",
        "fn read() { crate::import::open() }",
        "use super::super::import;",
    ] {
        assert_eq!(forbidden("category", source, 2), ["import"], "{source}");
    }
    assert!(forbidden("category", "use crate::{model::{import, Cost}};", 2).is_empty());
}
