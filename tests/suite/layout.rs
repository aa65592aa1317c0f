//! The shape of the source, which is read as much as it is run.

use crate::imports::{crates, modules_of};
use ::hints::book::STAGES;
use eopl_tests::{files_in, root};
use language::{Options, Session};

#[test]
fn the_code_map_lists_every_crate_and_the_stages_in_the_books_order() -> std::io::Result<()> {
    let map = std::fs::read_to_string(root().join("crates/README.md"))?;
    let place = |name: &str| map.find(&format!("[`{name}`]({name})"));
    for entry in crates() {
        assert!(
            place(&entry.file_name().unwrap_or_default().display().to_string()).is_some(),
            "{entry:?}"
        );
    }
    assert!(STAGES.iter().map(|stage| place(stage.name).expect(stage.name)).is_sorted());
    Ok(())
}

#[test]
fn the_table_of_stages_has_what_each_brings() {
    let mut seen = Vec::new();
    let mut offered = Vec::new();
    for (index, stage) in STAGES.iter().enumerate() {
        let mut languages = eopl::app().languages.into_iter();
        let language = languages.find(|it| it.name == stage.name).expect(stage.name);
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
        for variant in ["closures", "vm"] {
            let has_it = (eopl::app().extend)(language.clone()).has_variant(variant);
            assert_eq!(has_it, ::hints::book::has_compiler(stage.name, variant));
        }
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
    for entry in crates() {
        let all = modules_of(&entry);
        let manifest = std::fs::read_to_string(entry.join("Cargo.toml"))?.replace('\r', "");
        let has_tests = all.values().any(|text| text.contains("#[test]"));
        assert!(!has_tests || !manifest.contains("[lib]\ntest = false"), "{entry:?}");
    }
    Ok(())
}
