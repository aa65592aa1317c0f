//! The shape of the source, which is read as much as it is run.

use ::hints::book::STAGES;
use eopl_tests::{files_in, root};
use language::{Options, Session};
use std::collections::BTreeMap;
use std::path::Path;

type Module = Vec<String>;

/// The text of each Rust file under `directory`, by its module's path.
fn modules(directory: &Path, module: &[String], all: &mut BTreeMap<Module, String>) {
    for entry in std::fs::read_dir(directory).expect("it is a directory").flatten() {
        let (path, mut module) = (entry.path(), module.to_vec());
        let stem = path.file_stem().expect("it has a name").display().to_string();
        module.extend(Some(stem).filter(|stem| stem != "mod"));
        if path.is_dir() {
            modules(&path, &module, all);
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            all.insert(module, std::fs::read_to_string(path).expect("it is text"));
        }
    }
}

/// The files that `module` imports from. A hidden re-export only keeps a released path alive.
fn imports(module: &Module, all: &BTreeMap<Module, String>) -> Vec<Module> {
    let mut found = Vec::new();
    let code = all[module].split("#[cfg(test)]").next().unwrap_or_default();
    let code: String = code.lines().filter(|line| !line.trim().starts_with("//")).collect();
    for statement in code.split(';').filter(|statement| !statement.contains("#[doc(hidden)]")) {
        let Some((_, path)) = statement.split_once("use ") else { continue };
        let words = path.split(|c: char| !c.is_alphanumeric() && c != '_');
        let mut target = module.clone();
        for (index, word) in words.filter(|word| !word.is_empty()).enumerate() {
            let inner = [&target[..], &[word.to_owned()]].concat();
            match word {
                "crate" => target.clear(),
                "super" => drop(target.pop()),
                _ if all.contains_key(&inner) => target = inner,
                _ if index == 0 => break,
                _ => {}
            }
        }
        found.extend(Some(target).filter(|target| target != module && all.contains_key(target)));
    }
    found
}

#[test]
fn imports_run_one_way_in_every_language() {
    for name in eopl::languages().iter().map(|language| language.name).chain(["bytecode"]) {
        let mut all = BTreeMap::new();
        modules(&root().join("crates").join(name).join("src"), &[], &mut all);
        let mut graph: BTreeMap<_, _> = all.keys().map(|m| (m.clone(), imports(m, &all))).collect();
        assert!(graph.values().any(|imports| !imports.is_empty()), "{name}");
        let is_leaf = |graph: &BTreeMap<Module, Vec<Module>>, module: &Module| {
            graph[module].iter().all(|other| !graph.contains_key(other))
        };
        while let Some(leaf) = graph.keys().find(|module| is_leaf(&graph, module)).cloned() {
            graph.remove(&leaf);
        }
        assert!(graph.is_empty(), "{name} has a cycle among {graph:?}");
    }
}

#[test]
fn the_code_map_lists_every_crate_and_the_stages_in_the_books_order() -> std::io::Result<()> {
    let map = std::fs::read_to_string(root().join("crates/README.md"))?;
    let place = |name: &str| map.find(&format!("[`{name}`]({name})"));
    for entry in std::fs::read_dir(root().join("crates"))?.flatten().filter(|e| e.path().is_dir()) {
        assert!(place(&entry.file_name().display().to_string()).is_some(), "{entry:?}");
    }
    assert!(STAGES.iter().filter_map(|stage| place(stage.name)).is_sorted());
    Ok(())
}

#[test]
fn the_table_of_stages_has_what_each_brings() {
    let mut seen = Vec::new();
    let mut offered = Vec::new();
    for (index, stage) in STAGES.iter().enumerate() {
        let Some(language) = eopl::app().languages.into_iter().find(|it| it.name == stage.name)
        else {
            continue;
        };
        let switches =
            language.exercises.iter().flat_map(|exercise| [exercise.number, exercise.name]);
        let mut own: Vec<_> =
            switches.chain(language.variants.iter().map(|variant| variant.name)).collect();
        own.retain(|word| !word.is_empty() && !offered.contains(word));
        offered.extend(own.clone());
        assert!(
            index == 0 || own.join(" ") == format!("{} {}", stage.switches, stage.variants).trim(),
            "{own:?}"
        );
        assert!(language.about.contains(stage.section), "{}", stage.name);
        assert!(!files_in(format!("crates/{}/programs", stage.name)).is_empty());
        let mut words = Vec::new();
        for switch in language.exercises.iter().map(|exercise| exercise.number).chain([""]) {
            let session = Session::new(&language, &Options::new().with(switch));
            for form in session.iter().flat_map(|session| session.grammar().productions()) {
                // These are too common in other languages to show that a later stage was meant.
                let is_common = form.nonterminal == "Statement"
                    || form.is_of_type()
                    || ["not-exp", "ref-exp"].contains(&form.name);
                let first = form.keywords().first().copied().filter(|_| !is_common);
                words.extend(
                    first.filter(|w| w.starts_with(char::is_alphabetic) && !seen.contains(w)),
                );
                seen.extend(first);
            }
        }
        let mut listed = stage.words.split_whitespace().collect::<Vec<_>>();
        words.sort_unstable();
        listed.sort_unstable();
        // Every language has LET's words.
        assert!(index == 0 || words == listed, "{}: {words:?}", stage.name);
    }
}

/// A library with no tests of its own says so, and is then compiled only once.
#[test]
fn no_unit_test_is_switched_off() -> std::io::Result<()> {
    for entry in std::fs::read_dir(root().join("crates"))?.flatten().filter(|e| e.path().is_dir()) {
        let mut all = BTreeMap::new();
        modules(&entry.path().join("src"), &[], &mut all);
        let manifest = std::fs::read_to_string(entry.path().join("Cargo.toml"))?.replace('\r', "");
        let has_tests = all.values().any(|text| text.contains("#[test]"));
        assert!(!has_tests || !manifest.contains("[lib]\ntest = false"), "{entry:?}");
    }
    Ok(())
}
