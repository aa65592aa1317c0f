use crate::command::{assert_has, eopl, exiting, run};
use std::process::Command;

#[test]
fn premises_stand_over_a_bar_just_when_they_fit() {
    let bars = "\
─────────── var-exp  ────────── const-exp
ρ0 ⊢ x ⇒ 10          ρ0 ⊢ 1 ⇒ 1
───────────────────────────────────────── diff-exp
            ρ0 ⊢ -(x, 1) ⇒ 9
";
    let outline = "\
ρ0 ⊢ -(x, 1) ⇒ 9  [diff-exp]
│ ρ0 ⊢ x ⇒ 10  [var-exp]
│ ρ0 ⊢ 1 ⇒ 1  [const-exp]
";
    for (width, tree) in [(50, bars), (49, outline)] {
        let derivation = eopl(&format!("derive --lang let --width {width}"), "-(x,1)");
        assert_eq!(derivation, format!("{tree}\nρ0 = [i=1, v=5, x=10]\n"));
    }
}

#[test]
fn the_store_is_threaded_through() {
    let derivation = eopl("derive --lang refs --width 1", "deref(newref(4))");
    let lines = ["ρ0, σ0 ⊢ deref(newref(4)) ⇒ 4, σ1", "ρ0, σ0 ⊢ 4 ⇒ 4, σ0", "σ1 = [#<ref 0>=4]σ0"];
    assert_has(&derivation, &lines);
}

#[test]
fn a_failure_ends_at_the_judgment_with_no_rule() {
    let derivation = exiting(1, "derive --lang let --width 1", "-(if 1 then 2 else 3, 4)");
    assert_has(
        &derivation,
        &["⇒ ?  [diff-exp]", "│ ρ0 ⊢ if 1 then 2 else 3 ⇒ ?  [no rule applies]"],
    );
    assert!(!derivation.contains("⊢ 4"));
}

#[test]
fn latex_has_no_special_character_from_the_program() {
    let latex = eopl("derive --format latex --lang nameless", "let a = zero?(0) in a");
    assert_has(&latex, &[r"\symbol{37}lexref 0 $\Rightarrow$ \symbol{35}t"]);
    let latex = eopl("derive --format latex --lang scheme-lang", r#""}\\end{$&^~`""#);
    let string = r#""\symbol{125}\symbol{92}\symbol{92}end\symbol{123}\symbol{36}\symbol{38}\symbol{94}\symbol{126}\symbol{96}""#;
    assert_has(&latex, &[string]);
    let latex = eopl("derive --format latex --lang let", "let a_é名 = 1 in 2");
    assert_has(&latex, &[r"a\symbol{95}é\codepoint{540D}"]);
}

#[test]
fn latex_cuts_a_large_tree_into_parts_and_loses_no_judgment() {
    let program = format!(
        "letrec f(n) = if zero?(n) then list({}0) else (f -(n,1)) in (f 40)",
        "1, ".repeat(30)
    );
    let latex = eopl("derive --format latex --lang letrec --with list", &program);
    let outline = eopl("derive --lang letrec --with list", &program);
    assert_eq!(latex.matches(r"\infer").count(), outline.matches('⊢').count());
    assert!(latex.split(r"\begin{prooftree}").all(|part| part.matches(r"\infer").count() < 50));
}

#[test]
fn grouping_parentheses_make_no_judgment() {
    let program = "if iszero (x - 11) then y - 2 else y - 4";
    let derivation = eopl("derive --lang ml-let --bind x=33 --bind y=22", program);
    assert_has(&derivation, &[&format!("ρ0 ⊢ {program} ⇒ 18")]);
    assert_eq!(derivation.matches('⊢').count(), 8);
}

#[test]
#[ignore = "needs pdflatex and the package ebproof"]
fn latex_compiles_and_fits_the_page() {
    let program = r#"(define (f n) (if (= n 0) (list "}\\end{document}$&^~`%#_名é" (car 1)) (+ 1 (f (- n 1)))))
                     (list 1 2 3 4 5 6 7 8 9 10 11 12 (f 30))"#;
    let directory = tempfile::tempdir().unwrap();
    let latex = exiting(1, "derive --format latex --lang scheme-lang", program);
    std::fs::write(directory.path().join("tree.tex"), latex).unwrap();
    let arguments = ["-interaction=nonstopmode", "-halt-on-error", "tree.tex"];
    let ran = run(Command::new("pdflatex").args(arguments).current_dir(&directory));
    assert!(ran.code == Some(0) && !ran.out.contains("Overfull"), "{}", ran.out);
}

#[test]
fn a_fragment_is_the_tree_alone_and_blanks_hide_every_result() {
    let fragment = eopl("derive --lang let --format latex --fragment", "-(x,1)");
    assert!(
        fragment.starts_with("\\begin{prooftree}\n") && !fragment.contains("document"),
        "{fragment}"
    );
    assert_eq!(
        eopl("derive --lang let --blanks --width 1", "-(x,1)"),
        "ρ0 ⊢ -(x, 1) ⇒ ______  [diff-exp]\n│ ρ0 ⊢ x ⇒ ______  [var-exp]\n│ ρ0 ⊢ 1 ⇒ ______  [const-exp]\n\nρ0 = [i=1, v=5, x=10]\n"
    );
    assert_has(&eopl("derive --lang checked --types --blanks", "zero?(1)"), &["zero?(1) : ______"]);
    assert_eq!(
        eopl("derive --lang let --format latex --blanks", "-(x,1)").matches(r"\rule").count(),
        3
    );
    assert_eq!(exiting(2, "derive --lang let --fragment", "1"), "");
}

#[test]
fn full_cuts_nothing_short() {
    let program = "let x = 7 in let y = 2 in let y = let x = -(x, 1) in -(x, y) in -(-(x, 8), y)";
    for view in ["derive --lang let", "trace --lang let", "derive --types --lang checked"] {
        assert!(!eopl(view, program).contains(program));
        assert_has(&eopl(&format!("{view} --full"), program), &[program]);
    }
}

#[test]
fn the_legend_gives_no_blank_away() {
    let blanks = eopl("derive --lang let --blanks", "let y = -(x,3) in y");
    assert!(blanks.ends_with("ρ0 = [i=1, v=5, x=10]\nρ1 = ______\n"), "{blanks}");
}
