//! What `diff` compares: a stage and the one before, dialects, settings, and two texts.

use crate::binaries::run;

#[test]
fn a_stage_is_compared_with_the_one_that_it_is_built_on() {
    for language in eopl::languages() {
        let own = run(&[language.name, "diff"], "");
        match language.built_on() {
            Some(earlier) => {
                assert_eq!(
                    own.stdout,
                    run(&["eopl", "diff", earlier.name, language.name], "").stdout
                );
                assert!(own.stdout.starts_with(&format!("From {} to", earlier.name)));
            }
            None => assert!(own.stderr.contains("is built on no other stage"), "{}", own.stderr),
        }
    }
    let program = "let p = proc (a) set a = 4 in let b = 3 in begin (p b); b end";
    let both = run(&["call-by-reference", "diff", "--with", "4.34,minus", "-"], program).stdout;
    assert!(both.contains("mutable-pairs: 3\n  call-by-reference: 4\n"), "{both}");
    assert!(both.contains("letref") && !both.contains("minus-exp"), "{both}");
}

#[test]
fn a_side_may_have_a_dialect_or_a_setting() {
    let effects = run(&["eopl", "diff", "cps-lang", "cps-lang+effects"], "").stdout;
    assert!(effects.contains("+ newref-exp") && !effects.contains("diff-exp"), "{effects}");
    let race = "let c = 0 in begin spawn(proc (d) set c = 1); 1; 2; 3; 4; 5; c end";
    let sides = ["eopl", "diff", "threads+time-slice=1000", "threads+time-slice=1", "-"];
    let both = run(&sides, race).stdout;
    assert!(both.contains("time-slice=1000: 0\n") && both.contains("time-slice=1: 1\n"), "{both}");
    for (side, words) in [
        ("threads+time-slice", "needs a whole number"),
        ("threads+time-slice=x", "needs a whole number"),
        ("let-lang+time-slice=3", "time-slice"),
        ("cps-lang+effects=1", "write `+effects`"),
    ] {
        let refusal = run(&["eopl", "diff", "let-lang", side], "").stderr;
        assert!(refusal.contains(words), "{side}: {refusal}");
    }
}

#[test]
fn each_side_may_have_its_own_text() {
    let folder = tempfile::tempdir().unwrap();
    let compared = |first: &str, second: &str| {
        let [a, b] = [("a", first), ("b", second)].map(|(name, text)| {
            std::fs::write(folder.path().join(name), text).unwrap();
            folder.path().join(name).display().to_string()
        });
        run(&["eopl", "diff", "proc-lang", "letrec-lang", &a, &b], "").stdout
    };
    let renamed = compared("(proc (a) -(a,1) 5)", "% renamed\n(proc (other) -(other, 1)   5)");
    assert!(renamed.ends_with("No step differs.\n"), "{renamed}");
    assert!(compared("-(x,1)", "-(x,1)").ends_with("No step differs.\n"));
    let changed = compared("(proc (a) -(a,1) 5)", "% with: minus\n(proc (a) -(a,minus(1)) 5)");
    assert!(changed.contains("proc-lang: 4\n  letrec-lang: 6\n"), "{changed}");
    assert!(changed.contains("(value-of <<minus(1)>>"), "{changed}");
}
