use crate::command::{assert_has, eopl, exiting, repository};

#[test]
fn what_is_common_is_left_out() {
    let diff = eopl("diff let-lang proc-lang", "");
    assert_has(
        &diff,
        &["  + procedures\n", "  + proc-exp", "  + call-exp", "crates/proc-lang/src/eval.rs"],
    );
    assert!(
        !diff.contains("let-exp")
            && !diff.contains("integers")
            && !diff.contains("crates/let-lang")
    );
    assert_has(&eopl("diff proc-lang let-lang", ""), &["  - procedures\n", "  - proc-exp"]);
    assert_eq!(
        eopl("diff let-lang let-lang@list", ""),
        "let-lang and let-lang@list are defined alike\n"
    );
}

#[test]
fn exercises_variants_and_translated_forms_are_compared() {
    let diff = eopl("diff let-lang let-lang+int-only+3.6@map", "");
    assert_has(
        &diff,
        &["  - booleans", "  ~ if-exp", "  + minus-exp", "+ variant map", "variants/map.rs"],
    );
    assert_has(&eopl("diff letrec-lang nameless-lang", ""), &["Expression ::= %lexref Number"]);
}

#[test]
fn every_file_that_is_named_exists() {
    for language in eopl::languages() {
        let variants = language.variants.iter().map(|variant| format!("@{}", variant.name));
        let exercises = language.exercises.iter().map(|exercise| format!("+{}", exercise.number));
        // NAMELESS refuses dynamic binding.
        for choice in variants.chain(exercises).filter(|choice| choice != "+3.28") {
            let diff = eopl(&format!("diff let-lang {}{choice}", language.name), "");
            for file in diff.split("Source files\n").skip(1).flat_map(str::lines) {
                assert!(repository().join(file.trim()).is_file(), "{file}");
            }
        }
    }
}

#[test]
fn a_program_shows_both_outcomes_and_the_first_step_that_differs() {
    let program = "let a = 3 in let p = proc (z) a in let a = 5 in (p 0)";
    let diff = eopl("diff proc-lang proc-lang+dynamic -", program);
    let outcomes = "  proc-lang: 3\n  proc-lang+dynamic: 5\n";
    assert_has(
        &diff,
        &[outcomes, "at step 16\n", "(value-of <<a>> ρ4) = 3", "(value-of <<a>> ρ4) = 5"],
    );
    assert_has(&eopl("diff proc-lang nameless-lang -", program), &["No step differs.\n"]);
    assert_has(
        &eopl("diff proc-lang proc-lang@vm -", program),
        &["proc-lang: 3", "proc-lang@vm: 3"],
    );
    assert_has(
        &eopl("diff let-lang proc-lang -", program),
        &["let-lang: syntax error at 1:", "proc-lang: 3"],
    );
}

#[test]
fn a_wrong_side_is_a_wrong_command() {
    for side in ["lisp", "let-lang+dynamic", "let-lang@circular", "nameless-lang+dynamic", "@"] {
        assert_eq!(exiting(2, &format!("diff let-lang {side}"), ""), "");
    }
}

#[test]
fn both_sides_read_the_same_input() {
    let diff = eopl("diff ml-let ml-let -e read-read", "50 8");
    assert_has(&diff, &["  ml-let: 42\n  ml-let: 42\n"]);
}

#[test]
fn a_diff_of_representations_shows_what_the_closures_keep() {
    let diff = eopl("diff proc proc@trimmed -", "let a = 1 in let b = 2 in proc (z) -(z, a)");
    assert_has(
        &diff,
        &[
            "<<-(z, a)>>",
            "proc: 5 bindings [b=2, a=1, i=1, v=5, x=10]",
            "proc@trimmed: 1 binding [a=1]",
        ],
    );
    assert!(!eopl("diff proc proc@ribcage -", "proc (z) z").contains("What the closures keep"));
}

#[test]
fn a_run_that_a_limit_cuts_does_not_differ_there() {
    let endless = "letrec f(n) = (f n) in (f 0)";
    let diff =
        crate::command::exiting(3, "diff letrec-lang implicit-refs --max-steps 100000 -", endless);
    assert_has(&diff, &["No step differs, as far as both were recorded."]);
}

#[test]
fn values_that_are_shown_alike_may_still_differ() {
    let number = |last: u8| format!("{}{last}", "1".repeat(500));
    let program =
        format!("let a = {} in let p = proc (z) a in let a = {} in (p 0)", number(3), number(5));
    let diff = eopl("diff proc-lang proc-lang+dynamic -", &program);
    assert_has(&diff, &["at step 16\n", "differ further on\n", "1113\n", "1115\n"]);
}

#[test]
fn a_run_that_is_too_long_to_record_still_has_its_value() {
    let fib = "letrec fib(n) = if zero?(n) then 0 else if zero?(-(n,1)) then 1 \
        else -((fib -(n,1)), -(0, (fib -(n,2)))) in (fib 14)";
    let diff = eopl("diff call-by-need call-by-need+by-name -", fib);
    assert_has(
        &diff,
        &["  call-by-need: 377\n  call-by-need+by-name: 377\n", "They first differ at"],
    );
    let late = "let a = 3 in let p = proc (z) a in let a = 5 in (p 0)";
    let diff = eopl("diff proc-lang proc-lang+dynamic --max-trace 4 -", late);
    assert_has(&diff, &["after the recorded steps, in their values\n  proc-lang: 3\n"]);
}

#[test]
fn what_a_closure_keeps_is_not_listed_where_a_call_ignores_it() {
    let program = "let f = proc (a) proc (b) b in let c = 1 in (f 2)";
    assert!(!eopl("diff proc proc+dynamic -", program).contains("What the closures keep"));
}
