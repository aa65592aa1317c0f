//! Our stages against the book's own interpreters. This needs Racket: `just conformance`.

use crate::properties::{choices, config, damaged};
use eopl_tests::book::Book;
use eopl_tests::checks::bounded;
use eopl_tests::{book, each_variant, language, program, quiet_session, run};
use front::{ErrorKind, Source};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::Index;
use std::cell::RefCell;

const PROGRAMS: u32 = 4000;

/// Only what the book's scanner can scan: at anything else it drops the rest of the text.
const PIECES: [&str; 9] = ["(", ")", ",", "-", " in ", " let ", "-5", "zero?", " x "];

fn conforms(stage: &str) {
    let ours = language(stage);
    // The book's NAMELESS has no `letrec`.
    let source_of_programs = language(if ours.resolves_names { "proc-lang" } else { stage });
    let book = RefCell::new(Book::open(stage));
    let edits = prop_oneof![3 => Just(Vec::new()), 1 => vec(any::<(Index, Index)>(), 1..3)];
    proptest!(config(PROGRAMS), |(choices in choices(), edits in edits)| {
        let text = damaged(&program(&source_of_programs, &bounded(), &choices), &edits, &PIECES);
        let session = quiet_session(&ours, &bounded())?;
        let source = Source::new("program", &text);
        prop_assume!(front::lex::tokens(&source, session.grammar()).all(|token| token.valid(&source).is_ok()));
        prop_assume!(!run(&ours, &bounded(), &text).result.is_err_and(|error| error.kind == ErrorKind::Limit));
        let answer = book.borrow_mut().run(&text);
        prop_assert_eq!(&session.ast(&source).ok(), &answer.tree, "{}", text);
        // The variants share a parser, and its hints are slow to work out.
        let variants = if answer.tree.is_some() { usize::MAX } else { 1 };
        for options in each_variant(&ours, &bounded()).into_iter().take(variants) {
            let result = run(&ours, &options, &text).result.unwrap_or_else(|error| format!("{} error", error.kind));
            // From section 4.4 on, the book's `-` checks its first operand before it evaluates the second.
            let fails_sooner = answer.result == "type error" && result == "unbound error" && ours.grammar.keyword("newpair").is_some();
            prop_assert!(result == answer.result || fails_sooner, "{result} for {}, in {stage} {:?}\n{text}", answer.result, options.variant);
        }
    });
}

#[test]
#[ignore = "needs Racket"]
fn every_stage_matches_the_book_in_value_error_and_tree() {
    book().into_iter().for_each(conforms);
}
