//! The files inside a module point one way.
//!
//! A file uses the files that define what it names. A name is followed through every `use` to its definition, so a
//! re-export neither makes a circle nor hides one. A method counts for the file that holds its `impl`.

use std::{
    collections::{BTreeMap, BTreeSet},
    path::Path,
    sync::LazyLock,
};

use regex_lite::Regex;

use crate::support::path;

/// The modules whose files must form no circle.
const CHECKED: [&str; 13] = [
    "text",
    "sheets",
    "import",
    "export",
    "wording",
    "calculator",
    "web::page::charts",
    "web::page::form",
    "web::page::import",
    "web::page::results",
    "web::page::share",
    "web::page::widgets",
    "web::page::workers",
];

/// A module's path from the crate's root, which names its file.
type Module = Vec<String>;

macro_rules! pattern {
    ($pattern:literal) => {{
        static PATTERN: LazyLock<Regex> = LazyLock::new(|| Regex::new($pattern).unwrap());
        &*PATTERN
    }};
}

fn found(pattern: &Regex, code: &str) -> BTreeSet<String> {
    pattern
        .captures_iter(code)
        .map(|parts| parts[1].into())
        .collect()
}

fn segments(path: &str) -> Vec<String> {
    path.split("::").map(String::from).collect()
}

struct Use {
    path: Vec<String>,
    name: String,
    is_reexport: bool,
}

/// The leaves of a tree such as `a::{b, c::{self, d as e}}`.
fn flatten(tree: &str, is_reexport: bool) -> Vec<Use> {
    let mut uses = Vec::new();
    let mut words = Vec::<String>::new();
    let mut group_starts = vec![0];
    for token in pattern!(r"\w+|[*{},;]")
        .find_iter(tree)
        .map(|token| token.as_str())
    {
        match token {
            "{" => group_starts.push(words.len()),
            "}" | "," | ";" => {
                if words.len() > group_starts[group_starts.len() - 1] {
                    let name = words.iter().rfind(|word| *word != "self").unwrap().clone();
                    let path = words
                        .iter()
                        .take_while(|word| *word != "as")
                        .cloned()
                        .collect();
                    uses.push(Use {
                        path,
                        name,
                        is_reexport,
                    });
                }
                group_starts.pop_if(|_| token == "}");
                words.truncate(group_starts[group_starts.len() - 1]);
            }
            word => words.push(word.into()),
        }
    }
    uses
}

/// A method of a type that another file defines.
struct Method {
    owner: String,
    name: String,
}

struct File {
    uses: Vec<Use>,
    /// Those that the code spells out, outside any `use`.
    paths: BTreeSet<String>,
    words: BTreeSet<String>,
    /// The methods that it calls, unless it has a function of that name itself.
    calls: BTreeSet<String>,
    added_methods: Vec<Method>,
}

impl File {
    fn of(source: &str) -> Self {
        let source = source.split("#[cfg(test)]\nmod tests {").next().unwrap();
        let prose = pattern!(r##"(?s)//[^\n]*|r#".*?"#|"(\\.|[^"\\])*"|'(\\.|[^\\'])'"##);
        let source = prose.replace_all(source, "");
        let source = pattern!(r"pub\([^)]*\)").replace_all(&source, "pub");
        let statement = pattern!(r"(pub )?\buse ([^;]*;)");
        let uses = statement
            .captures_iter(&source)
            .flat_map(|parts| flatten(&parts[2], parts.get(1).is_some()));
        let code = statement.replace_all(&source, "");
        let calls = found(pattern!(r"(?:\.|::)(\w+)[(),]"), &code);
        Self {
            uses: uses.collect(),
            paths: found(pattern!(r"(\w+(?:::\w+)+)"), &code),
            words: found(pattern!(r"(\w+)"), &code),
            calls: &calls - &found(pattern!(r"\bfn (\w+)"), &code),
            added_methods: added_methods(&code),
        }
    }

    fn calls_into(&self, other: &Self) -> bool {
        let is_called = |method: &Method| {
            self.words.contains(&method.owner) && self.calls.contains(&method.name)
        };
        other.added_methods.iter().any(is_called)
    }
}

fn added_methods(code: &str) -> Vec<Method> {
    let own_types = found(pattern!(r"\b(?:struct|enum) (\w+)"), code);
    let blocks = pattern!(r"(?sm)^impl(?:<[^\n]*?>)? (\w+)(?:<[^\n]*>)? \{(.*?)^\}");
    let mut methods = Vec::new();
    for block in blocks
        .captures_iter(code)
        .filter(|block| !own_types.contains(&block[1]))
    {
        for name in found(pattern!(r"pub (?:const )?fn (\w+)"), &block[2]) {
            methods.push(Method {
                owner: block[1].into(),
                name,
            });
        }
    }
    methods
}

struct Files(BTreeMap<Module, File>);

impl Files {
    /// The file that defines what `path` names in `module`. For a name from elsewhere it is the last file on the way.
    fn definition(&self, module: &[String], path: &[String]) -> Module {
        let Some((name, rest)) = path.split_first() else {
            return module.into();
        };
        let child = [module, &path[..1]].concat();
        let uses = self.0.get(module).map_or(&[][..], |file| &file.uses);
        let imported = uses
            .iter()
            .find(|one| one.name == *name && one.path[0] != *name);
        match (name.as_str(), imported) {
            ("crate", _) => self.definition(&[], rest),
            ("self", _) => self.definition(module, rest),
            ("super", _) => self.definition(&module[..module.len() - 1], rest),
            _ if self.0.contains_key(&child) => self.definition(&child, rest),
            ("*", _) | (_, None) => module.into(),
            (_, Some(one)) => self.definition(module, &[&one.path, rest].concat()),
        }
    }

    fn used_by(&self, module: &Module) -> BTreeSet<Module> {
        let file = &self.0[module];
        let mut used = BTreeSet::new();
        for one in &file.uses {
            let source = self.definition(module, &one.path);
            if one.name == "*" {
                let names = file.words.iter().filter(|word| *word != "super");
                used.extend(names.map(|name| self.definition(&source, &segments(name))));
            }
            if !one.is_reexport || one.name == "*" || file.words.contains(&one.name) {
                used.insert(source);
            }
        }
        used.extend(
            file.paths
                .iter()
                .map(|path| self.definition(module, &segments(path))),
        );
        let called = self.0.iter().filter(|(_, other)| file.calls_into(other));
        used.extend(called.map(|(other, _)| other.clone()));
        used.remove(module);
        used
    }

    /// The uses that remain once every file has gone that uses none of the others, or that none of them uses.
    fn circles(&self) -> Vec<String> {
        let mut uses = Vec::new();
        for module in self.0.keys() {
            uses.extend(
                self.used_by(module)
                    .into_iter()
                    .map(|used| (module.clone(), used)),
            );
        }
        loop {
            let before = uses.len();
            let (users, used): (BTreeSet<_>, BTreeSet<_>) = uses.iter().cloned().unzip();
            uses.retain(|(from, to)| used.contains(from) && users.contains(to));
            if uses.len() == before {
                break;
            }
        }
        let describe =
            |(from, to): (Module, Module)| format!("{} uses {}", from.join("::"), to.join("::"));
        uses.into_iter().map(describe).collect()
    }

    /// Adds a module and all inside it, but for their tests.
    fn add(&mut self, place: &Path, module: Module) {
        let own_file = [place.join("mod.rs"), place.with_extension("rs")]
            .into_iter()
            .find(|file| file.is_file());
        let Some(own_file) = own_file else {
            panic!("{} is no module", place.display());
        };
        let source = std::fs::read_to_string(own_file).unwrap();
        for child in found(pattern!(r"(?m)^(?:pub.*? )?mod (\w+);"), &source) {
            if child != "tests" {
                self.add(&place.join(&child), [module.clone(), vec![child]].concat());
            }
        }
        self.0.insert(module, File::of(&source));
    }
}

#[test]
fn the_files_of_a_module_form_no_circle() {
    let mut files = Files(BTreeMap::new());
    for module in CHECKED {
        let folder = path(&format!("src/{}", module.replace("::", "/")));
        files.add(Path::new(&folder), segments(module));
    }
    assert_eq!(files.circles(), Vec::<String>::new());
}

/// A module whose file `a` uses its file `b`.
fn circles_with(parent: &str, b: &str) -> Vec<String> {
    let a = "use super::b::B;\npub struct A;\nimpl B {\n    pub fn added(self) {}\n}";
    let sources = [("m", parent), ("m::a", a), ("m::b", b)];
    Files(
        sources
            .map(|(module, source)| (segments(module), File::of(source)))
            .into(),
    )
    .circles()
}

#[test]
fn a_circle_is_found_in_every_spelling() {
    for (parent, b) in [
        ("", "use super::a::A;"),
        ("", "use crate::{error::{self, Error}, m::{a::{A}}};"),
        ("", "fn f() { crate::m::a::f() }"),
        ("", "use crate::m; fn f() { m::a::f() }"),
        ("", "struct B; fn f(b: B) { b.added() }"),
        ("pub(crate) use a::A;", "use super::A;"),
        ("use self::a::A as Other;", "use crate::m::Other;"),
        ("pub use a::*;", "use super::A;"),
        ("pub use a::A;", "use super::*; fn f(_: A) {}"),
        ("", "use super::*; fn f() { a::f() }"),
        ("pub use a::A; const C: A = A;", "use super::C;"),
    ] {
        assert!(
            circles_with(parent, b).contains(&"m::a uses m::b".into()),
            "{parent} {b}"
        );
    }
}

#[test]
fn a_mere_re_export_or_a_mention_makes_no_circle() {
    for (parent, b) in [
        ("pub use a::A; const C: u8 = 1;", "use super::C;"),
        (
            "",
            "/// See [`super::a::A`].\nconst C: &str = \"super::a::A\";",
        ),
        ("", "#[cfg(test)]\nmod tests { use crate::m::a::A; }"),
    ] {
        assert_eq!(
            circles_with(parent, b),
            Vec::<String>::new(),
            "{parent} {b}"
        );
    }
}
