//! What a type promises, and what a check costs.

use crate::binaries::run as binary;
use crate::properties::{choices, config, damaged};
use eopl_tests::checks::{switches, typing_is_sound, variants_agree};
use eopl_tests::{TYPED, TYPES, book, language, program, quiet_session, run, shapes, type_of};
use front::{ErrorKind, Source};
use language::Options;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::Index;
use resources::memory;

/// Most of these leave a program that parses, and that has a type or only just lacks one.
const PIECES: [&str; 18] = [
    "a ",
    "b ",
    "f ",
    "a)",
    "f)",
    "1,",
    "0)",
    "int)",
    "bool)",
    "int ",
    "bool ",
    "zero?(0) ",
    "m1 ",
    "t ",
    "c1 ",
    "c2(",
    "m2(",
    "initialize(",
];

fn edits() -> impl Strategy<Value = Vec<(Index, Index)>> {
    vec(any::<(Index, Index)>(), 0..3)
}

proptest! {
    #![proptest_config(config(18_000))]

    #[test]
    fn a_program_that_has_a_type_does_not_go_wrong(stage: Index, mask: u64, choices in choices(), edits in edits()) {
        let language = &language(stage.get::<&str>(&TYPED));
        let options = switches(language, mask);
        typing_is_sound(language, &options, &damaged(&program(language, &options, &choices), &edits, &PIECES));
    }
}

proptest! {
    #![proptest_config(config(1500))]

    #[test]
    fn what_is_inferred_passes_the_checker(mask: u64, choices in choices()) {
        let (inferred, checked) = (language("inferred"), language("checked"));
        let mut options = switches(&inferred, mask & 0b1111);
        let text = program(&inferred, &options, &choices);
        let session = quiet_session(&inferred, &options)?;
        let Ok(ty) = type_of(&inferred, &options, &text) else { return Ok(()) };
        let annotated = inferred::annotated(&session, &Source::new("", &text))?;
        options.switches = session.exercises().iter().map(|exercise| exercise.name.to_owned()).collect();
        let as_int = |piece: &str| if piece.starts_with("tvar") { format!("int{}", &piece[piece.len() - 1..]) } else { piece.to_owned() };
        let ty: String = format!("{ty} ").split_inclusive([' ', '(', ')']).map(as_int).collect();
        prop_assert_eq!(type_of(&checked, &options, &annotated), Ok(ty.trim_end().to_owned()), "{}", annotated);
    }

    #[test]
    fn both_substitutions_and_the_virtual_machine_agree(stage: Index, mask: u64, choices in choices()) {
        let language = language(stage.get::<&str>(&TYPES));
        let options = switches(&language, mask);
        let text = program(&language, &options, &choices);
        variants_agree(&language, &options, &text);
        let own: &[_] = if language.name == "inferred" { &["direct", "substitution"] } else { &["list"] };
        let type_on = |variant| type_of(&language, &options.clone().variant(variant), &text);
        for variant in own {
            prop_assert_eq!(type_on(variant), type_on("vm"), "{} on {}", text, variant);
        }
    }

    #[test]
    fn solving_all_the_equations_at_the_end_gives_the_same_type(mask: u64, choices in vec(any::<u8>(), 0..40)) {
        let inferred = language("inferred");
        let options = switches(&inferred, mask & 0b1111);
        let text = program(&inferred, &options, &choices);
        let unify = inferred.tool("unify").expect("it has it").run;
        match (unify(&quiet_session(&inferred, &options)?, &Source::new("", &text)), type_of(&inferred, &options, &text)) {
            (Ok((work, None)), Ok(ty)) => prop_assert!(ty.len() > 120 || work.ends_with(&format!("The type is {ty}\n")), "{work}"),
            (Ok((work, Some(_))), Err(_)) => prop_assert!(work.lines().last().is_some_and(|line| line.contains("fails")), "{work}"),
            (found, ty) => prop_assert!(found.is_err() && ty.is_err(), "{text}"),
        }
    }
}

/// The properties above would hold of programs that had no types.
#[test]
fn many_generated_programs_have_a_type_and_some_have_none() {
    assert!(book().into_iter().filter(|name| language(name).types.is_some()).eq(TYPED));
    for language in TYPED.map(language) {
        let options = Options::new().with("all");
        let choices = |seed: u32| {
            Vec::from_iter((1..200).map(|n| {
                ((seed * 977 + n).wrapping_mul(n.wrapping_mul(2_654_435_761)) >> 24) as u8
            }))
        };
        let has_type = |seed: &u32| {
            type_of(&language, &options, &program(&language, &options, &choices(*seed))).is_ok()
        };
        let count = (0..300).filter(has_type).count();
        assert!((30..290).contains(&count), "{count} in {}", language.name);
    }
}

#[test]
fn a_type_that_is_huge_as_text_is_checked_and_compared_but_not_printed() {
    let chain = |name: &str| {
        let line = |n| format!("let {name}{} = newpair({name}{n}, {name}{n}) in ", n + 1);
        format!("let {name}0 = y in {}", (0..200).map(line).collect::<String>())
    };
    for (stage, annotation) in [("checked", "int"), ("inferred", "?")] {
        let text = |last: &str| {
            format!(
                "proc (y : {annotation}) {} {} if zero?(0) then a200 else {last}",
                chain("a"),
                chain("b")
            )
        };
        let (language, options) = (language(stage), Options::new().with("all"));
        assert_eq!(run(&language, &options, &text("b200")).brief(), "#<procedure>");
        assert_eq!(type_of(&language, &options, &text("b200")), Err(ErrorKind::Limit));
        let error =
            run(&language, &options, &text("b199")).result.expect_err("the branches differ");
        assert!(error.kind == ErrorKind::Type && error.text.len() < 3000, "{}", error.text);
    }
}

#[test]
fn a_type_that_doubles_its_unknowns_stops_at_the_limit() {
    let line = |n| format!("let f{} = proc (a : ?) (f{n} (f{n} a)) in ", n + 1);
    let text = format!(
        "let f0 = proc (a : ?) newpair(a, a) in {} 0",
        (0..60).map(line).collect::<String>()
    );
    let options = Options::new().with("all").max_memory(16 << 20);
    assert!(run(&language("inferred"), &options, &text).ran_out_of_memory());
}

#[test]
fn expressions_and_types_nest_up_to_the_limit() {
    let depth = front::parse::MAX_NESTING - 2;
    let deep_type = format!("proc (a : {}int{}) a", "(int -> ".repeat(depth), ")".repeat(depth));
    for stage in TYPES {
        for text in [&deep_type, &format!("{}x", "proc (y : int) ".repeat(depth))] {
            let ty = type_of(&language(stage), &Options::new(), text);
            assert!(ty.is_ok_and(|ty| ty.len() > 8 * depth), "{stage}");
        }
    }
}

#[test]
fn ten_times_the_program_takes_about_ten_times_the_memory_to_infer() {
    for (shape, make) in shapes::INFERRED {
        let peak = |size| {
            let (ty, bytes) = memory::peak_of(|| {
                type_of(&language("inferred"), &Options::new().with("all"), &make(size))
            });
            assert!(ty.is_ok(), "{shape}");
            bytes
        };
        let (small, large) = (peak(2000), peak(20_000));
        assert!(large < 13 * (small + (2 << 20)), "{shape}: {small} and {large}");
    }
}

#[test]
fn the_repl_keeps_types_and_says_which_input_settled_one() {
    let input = ":def same = proc (a : ?) a\n:type same\n(same 3)\n:type same\n(same zero?(0))\n";
    let ran = binary(&["inferred", "repl"], input);
    assert_eq!(ran.stdout, "same = #<procedure>\n(tvar0 -> tvar0)\n3\n(int -> int)\n");
    assert!(
        ran.stderr.contains("because of this expression: `3` at <input 3>:1:7"),
        "{}",
        ran.stderr
    );
    assert!(binary(&["inferred", "repl", "--with=7.29"], input).stdout.ends_with("tvar0)\n#t\n"));
}

#[test]
fn crosscheck_asks_for_type_errors_only_if_it_is_told_to() {
    let theirs = crate::binaries::path("checked").display().to_string();
    for (flags, their_flags, code) in [
        (&[][..], &["--unchecked"][..], 0),
        (&["--type-errors"], &[], 0),
        (&["--type-errors"], &["--unchecked"], 1),
    ] {
        let words =
            [&["checked", "crosscheck", "--count=100"], flags, &["--", &theirs], their_flags]
                .concat();
        assert_eq!(binary(&words, "").code, Some(code), "{words:?}");
    }
}
