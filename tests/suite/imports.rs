//! No two files of a crate import each other, directly or by way of others.

use eopl_tests::root;
use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

/// A module's path in its crate. That of `lib.rs` is empty.
type Module = Vec<String>;
type Texts = BTreeMap<Module, String>;

/// The types of these shared crates are declared in terms of each other, across their files.
const TANGLED: [&str; 6] = ["front", "values", "typing", "generator", "language", "study"];

/// The folder of each crate.
pub(crate) fn crates() -> Vec<PathBuf> {
    let entries = std::fs::read_dir(root().join("crates")).expect("it is a directory").flatten();
    entries.map(|entry| entry.path()).filter(|path| path.is_dir()).collect()
}

/// The text of each Rust file of the crate in `folder`.
pub(crate) fn modules_of(folder: &Path) -> Texts {
    let (mut all, mut waiting) = (Texts::new(), vec![(folder.join("src"), Module::new())]);
    while let Some((directory, outer)) = waiting.pop() {
        for entry in std::fs::read_dir(directory).expect("it is a directory").flatten() {
            let (path, mut module) = (entry.path(), outer.clone());
            let stem = path.file_stem().expect("it has a name").display().to_string();
            module.extend(Some(stem).filter(|stem| stem != "mod" && stem != "lib"));
            if path.is_dir() {
                waiting.push((path, module));
            } else if path.extension().is_some_and(|extension| extension == "rs") {
                all.insert(module, std::fs::read_to_string(path).expect("it is text"));
            }
        }
    }
    all
}

/// The statements of a file, less its comments and tests. A hidden re-export of one path only keeps
/// a released one alive.
fn statements(text: &str) -> Vec<String> {
    let code = text.split("#[cfg(test)]").next().unwrap_or_default();
    let lines = code.lines().map(str::trim).filter(|line| !line.starts_with("//"));
    let code = Vec::from_iter(lines).join(" ");
    let is_kept = |statement: &&str| !statement.contains("#[doc(hidden)] pub use");
    code.split(';').filter(is_kept).map(str::to_owned).collect()
}

/// Every path with a `::` in `statement`, with the braces of a `use` multiplied out.
fn paths(statement: &str) -> Vec<Vec<String>> {
    let (mut all, mut path, mut prefixes) = (Vec::new(), Vec::new(), Vec::<Vec<String>>::new());
    let is_in_word = |c: char| c.is_alphanumeric() || c == '_';
    let (mut rest, mut goes_on) = (statement, false);
    while let Some(first) = rest.chars().next() {
        let word = rest.split(|c| !is_in_word(c)).next().unwrap_or_default();
        let length = if rest.starts_with("::") { 2 } else { word.len().max(first.len_utf8()) };
        match &rest[..length] {
            "::" => {}
            "{" if goes_on => prefixes.push(std::mem::take(&mut path)),
            _ if !word.is_empty() && goes_on => path.push(word.to_owned()),
            mark => {
                all.push(std::mem::take(&mut path));
                prefixes.pop_if(|_| mark == "}");
                if !word.is_empty() {
                    path =
                        [prefixes.last().cloned().unwrap_or_default(), vec![mark.into()]].concat();
                }
            }
        }
        (goes_on, rest) = (rest.starts_with("::"), &rest[length..]);
    }
    all.into_iter().chain([path]).filter(|path| path.len() > 1).collect()
}

/// The file that declares what `path` means in `module`, if that is of the same crate.
fn home(path: &[String], module: &Module, all: &Texts) -> Option<Module> {
    let mut target = module.clone();
    for (index, word) in path.iter().enumerate() {
        let inner = [&target[..], std::slice::from_ref(word)].concat();
        match word.as_str() {
            "crate" => target.clear(),
            "super" => drop(target.pop()),
            _ if all.contains_key(&inner) => target = inner,
            _ if index == 0 => return None,
            _ => {
                let uses = statements(&all[&target]).into_iter().filter(|it| it.contains("use "));
                let exported = uses.flat_map(|it| paths(&it)).find(|it| it.last() == Some(word));
                return exported.and_then(|it| home(&it, &target, all)).or(Some(target));
            }
        }
    }
    Some(target)
}

/// The files that are on a cycle, or between two. `lib.rs` ties a stage's knot, so any may use it.
fn tangled(all: &Texts) -> Vec<String> {
    let imports = |module: &Module| -> BTreeSet<Module> {
        let named = statements(&all[module]).into_iter().flat_map(|it| paths(&it));
        let homes = named.filter_map(|path| home(&path, module, all));
        homes.filter(|other| other != module && !other.is_empty()).collect()
    };
    let mut graph: BTreeMap<_, _> = all.keys().map(|it| (it.clone(), imports(it))).collect();
    loop {
        let is_at_an_end = |module: &&Module| {
            graph[*module].iter().all(|other| !graph.contains_key(other))
                || graph.values().all(|imports| !imports.contains(*module))
        };
        let Some(end) = graph.keys().find(is_at_an_end).cloned() else { break };
        graph.remove(&end);
    }
    graph.keys().map(|module| module.join("::")).collect()
}

#[test]
fn imports_run_one_way() {
    let checked = crates().into_iter().filter(|it| !TANGLED.iter().any(|name| it.ends_with(name)));
    let found = checked.map(|folder| (tangled(&modules_of(&folder)), folder));
    assert_eq!(Vec::from_iter(found.filter(|(files, _)| !files.is_empty())), []);
}

#[test]
fn a_cycle_is_seen_through_braces_a_re_export_or_a_bare_path() {
    for back in ["use crate::{c::C, a::{self}};", "use crate::A;", "fn f() { super::a::f() }"] {
        let files =
            [("", "pub use a::A;"), ("a", "use crate::b::B;"), ("b", back), ("c", "use crate::A;")];
        let module = |name: &str| name.split_terminator("::").map(str::to_owned).collect();
        let mut all: Texts =
            files.iter().map(|(name, text)| (module(name), text.to_string())).collect();
        assert!(tangled(&all).starts_with(&["a".into(), "b".into()]), "{back}");
        all.insert(module("b"), "// use crate::A;".into());
        assert_eq!(tangled(&all), [""; 0]);
    }
}
