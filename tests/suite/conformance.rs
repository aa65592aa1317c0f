//! Our stages against the book's own interpreters. This needs Racket: `just conformance`.

use crate::properties::{choices, config, damaged};
use crosscheck::{Programs, Style};
use eopl_tests::book::Book;
use eopl_tests::checks::{bounded, without_hints};
use eopl_tests::{
    Failure, MODULES, OBJECTS, Outcome, STAGES, STATE, TYPES, each_variant, language,
    quiet_session, run, type_of,
};
use front::{ErrorKind, Source};
use language::{Language, Options};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::Index;
use proptest::test_runner::Config;
use std::cell::RefCell;

/// How many each language is given.
fn programs() -> u32 {
    std::env::var("PROGRAMS").map_or(4000, |count| count.parse().expect("PROGRAMS is a number"))
}

/// Only what the book's scanner can scan: at anything else it drops the rest of the text.
const PIECES: [&str; 9] = ["(", ")", ",", "-", " in ", " let ", "-5", "zero?", " x "];

/// `theirs` names the book's interpreter.
fn conforms(ours: &Language, options: &Options, theirs: &str, programs: u32) {
    let ours = &without_hints(ours.clone(), options);
    // The book's NAMELESS has no `letrec`.
    let source_of_programs = if ours.resolves_names { &language("proc-lang") } else { ours };
    let book = RefCell::new(Book::open(theirs));
    let options = &if ours.types.is_some() { options.clone().unchecked() } else { options.clone() };
    let edits = prop_oneof![3 => Just(Vec::new()), 1 => vec(any::<(Index, Index)>(), 1..3)];
    let mut style = Style::WILD;
    style.departs = false;
    let writer = Programs::new(source_of_programs, &bounded(), style).expect("it has recipes");
    // In these, any other damage could repeat a name or change a count, where we differ on purpose.
    let is_only_cut_short = MODULES.contains(&ours.name) || OBJECTS.contains(&ours.name);
    let config = Config { max_global_rejects: programs * 2, ..config(programs) };
    proptest!(config, |(choices in choices(), edits in edits)| {
        let text = match (writer.text(&choices), edits.first()) {
            (text, Some((place, _))) if is_only_cut_short => cut_short(&text, place),
            (text, _) => damaged(&text, &edits, &PIECES),
        };
        let session = quiet_session(ours, options)?;
        let source = Source::new("program", &text);
        prop_assume!(front::lex::tokens(&source, session.grammar()).all(|token| token.valid(&source).is_ok()));
        let (outcome, tree) = (run(ours, options, &text), session.ast(&source).ok());
        prop_assume!(!outcome.result.as_ref().is_err_and(|error| error.kind == ErrorKind::Limit));
        // A translation may be exponential, and the book's is not shared.
        let is_small = || session.ast(&source).map_or_else(|error| error.kind() != ErrorKind::Limit, |tree| tree.len() < 50_000);
        prop_assume!(session.language().target.is_none() || is_small());
        prop_assume!(!is_meant_to_differ(ours, &text, &outcome, tree.as_deref()));
        let answer = book.borrow_mut().run(&text);
        prop_assert_eq!(tree, answer.tree.as_deref().map(renumbered), "{}", text);
        // The variants share a parser.
        let variants = if answer.tree.is_some() { usize::MAX } else { 1 };
        for options in each_variant(ours, options).into_iter().take(variants) {
            if let Some(theirs) = &answer.ty {
                let ty = type_of(ours, &options, &text).unwrap_or("error".to_owned());
                prop_assert_eq!(ty, with_our_unknowns(theirs), "{}", text);
            }
            let outcome = run(ours, &options, &text);
            let result = outcome.result.unwrap_or_else(|error| match error.text.contains("` has no value") {
                // The book looks a module's member up as it does a variable.
                true => "unbound error".to_owned(),
                false => format!("{} error", error.kind),
            });
            // From section 4.4 on, the book's `-` checks its first operand before it evaluates the second.
            let fails_sooner = answer.result == "type error" && result == "unbound error" && ["newpair", "int", "class"].iter().any(|word| ours.grammar.keyword(word).is_some());
            prop_assert!(result == answer.result || fails_sooner, "{result} for {}, in {theirs} {:?}\n{text}", answer.result, options.variant);
            prop_assert!(is_same_output(&outcome.output, &answer.output), "{} for {}, in {theirs}\n{text}", outcome.output, answer.output);
        }
    });
}

/// `text` up to one of its spaces.
fn cut_short(text: &str, place: &Index) -> String {
    let words: Vec<_> = text.split(' ').collect();
    words[..=place.index(words.len())].join(" ")
}

/// Whether the text of a CPS-IN program has one of the things that docs/compatibility.md lists.
fn is_meant_to_differ(ours: &Language, text: &str, outcome: &Outcome, tree: Option<&str>) -> bool {
    let avoids_capture = tree.is_some_and(|tree| tree.contains("k%1"));
    let is_miscounted =
        |error: &Failure| error.kind == ErrorKind::Arity || error.text.contains("twice");
    let mut parameter_lists = text.split('(').filter_map(|rest| rest.split_once(')'));
    let has_commas = |(names, after): (&str, &str)| {
        names.contains(',')
            && (after.starts_with(" =") || text.contains(&format!("proc ({names})")))
    };
    ours.name == "cps-lang"
        && (avoids_capture
            || outcome.result.as_ref().is_err_and(is_miscounted)
            || parameter_lists.any(has_commas))
}

/// The book's translator goes on counting its names from one program to the next.
fn renumbered(tree: &str) -> String {
    let number = |piece: &str| {
        let rest = piece.trim_start_matches(|c: char| c.is_ascii_digit());
        (piece[..piece.len() - rest.len()].parse::<usize>().unwrap_or(0), rest.to_owned())
    };
    let mut pieces = tree.split("var%");
    let start = pieces.next().unwrap_or_default().to_owned();
    let least = pieces.clone().map(|piece| number(piece).0).min().unwrap_or(1);
    pieces.map(number).fold(start, |text, (n, rest)| format!("{text}var%{}{rest}", n + 1 - least))
}

/// The book goes on counting its unknowns too.
fn with_our_unknowns(ty: &str) -> String {
    let mut seen = Vec::new();
    let renumbered = |piece: &str| {
        let word = piece.trim_end_matches([' ', ')']).to_owned();
        if !word.starts_with("tvar") {
            return piece.to_owned();
        }
        seen.extend(Some(word.clone()).filter(|word| !seen.contains(word)));
        piece.replace(&word, &format!("tvar{}", seen.iter().take_while(|it| **it != word).count()))
    };
    ty.split_inclusive([' ', '(', ')']).map(renumbered).collect()
}

/// The book's `printk` writes a value as its structure.
fn is_same_output(ours: &str, theirs: &str) -> bool {
    let is_same = |(ours, theirs): (&str, &str)| {
        ours == theirs || theirs.ends_with(&format!("-val {ours})")) || ours.starts_with("#<")
    };
    ours.lines().count() == theirs.lines().count() && ours.lines().zip(theirs.lines()).all(is_same)
}

/// In tree, value, kind of error, output, and any type.
fn all_conform(stages: &[&str]) {
    stages.iter().for_each(|stage| conforms(&language(stage), &bounded(), stage, programs()));
}

#[test]
#[ignore = "needs Racket"]
fn the_five_stages_match_the_book() {
    all_conform(&STAGES);
}

#[test]
#[ignore = "needs Racket"]
fn the_languages_of_state_match_the_book() {
    all_conform(&STATE);
}

#[test]
#[ignore = "needs Racket"]
fn continuations_and_exceptions_match_the_book() {
    all_conform(&["continuations", "exceptions"]);
}

#[test]
#[ignore = "needs Racket"]
fn cps_and_its_translations_match_the_book() {
    all_conform(&["cps-lang"]);
}

#[test]
#[ignore = "needs Racket"]
fn types_match_the_book() {
    all_conform(&TYPES);
}

#[test]
#[ignore = "needs Racket"]
fn modules_match_the_book() {
    all_conform(&MODULES);
}

#[test]
#[ignore = "needs Racket"]
fn objects_match_the_book() {
    all_conform(&OBJECTS);
}

#[test]
#[ignore = "needs Racket"]
fn threads_interleave_as_the_books_do_under_each_time_slice() {
    for slice in [1, 2, 3, 4, 5, 7, 11, 50] {
        let options = bounded().set("time-slice", slice);
        conforms(&language("threads"), &options, &format!("threads {slice}"), programs() / 4);
    }
}

#[test]
#[ignore = "needs Racket"]
fn the_translation_of_effects_matches_the_book() {
    conforms(&cps_lang::with_effects(), &bounded(), "cps-effects", programs());
}
