use crate::command::{assert_has, command, eopl, exiting, run};

#[test]
fn operands_are_indented_and_tails_are_not() {
    let expected = "\
ρ0 = [i=1, v=5, x=10]
(value-of <<(proc (y) -(y, x) 7)>> ρ0)
│ (value-of <<proc (y) -(y, x)>> ρ0) = (procedure y <<-(y, x)>> ρ0)
│ (value-of <<7>> ρ0) = 7
ρ1 = [y=7]ρ0
= (value-of <<-(y, x)>> ρ1)
│ (value-of <<y>> ρ1) = 7
│ (value-of <<x>> ρ1) = 10
= -3
";
    assert_eq!(eopl("trace --lang proc", "(proc (y) -(y,x) 7)"), expected);
}

#[test]
fn effects_are_shown_where_they_happen() {
    let trace = eopl("trace --lang refs --with print", "setref(newref(1), print(5))");
    let effects =
        ["│ │ σ1 = [#<ref 0>=1]σ0\n", "│ │ output \"5\\n\"\n", "\n│ σ2 = [#<ref 0>=1]σ1\n= 23"];
    assert_has(&trace, &effects);
}

#[test]
fn calls_nest_unless_they_are_in_tail_position() {
    let program = "letrec f(n) = if zero?(n) then 0 else (f -(n,1)) in (proc (y) -((f y), 1) 1)";
    let expected = "\
call (proc (y) -((f y), 1) 1) with [y=1]
│ call (f y) with [n=1]
│ tail call (f -(n, 1)) with [n=0]
│ return 0
return -1
= -1
";
    assert_eq!(eopl("trace --calls --lang letrec", program), expected);
}

#[test]
fn an_environment_that_has_died_does_not_lend_its_name() {
    let trace = eopl("trace --lang let", "-(let a = 1 in a, let b = 2 in b)");
    assert_has(&trace, &["ρ1 = [a=1]ρ0", "ρ2 = [b=2]ρ0"]);
}

#[test]
fn every_variant_is_traced_to_the_same_value_or_refused() {
    let program =
        "let r = newref(3) in letrec f(n) = if zero?(n) then deref(r) else (f 0) in (f 1)";
    for variant in eopl::language("explicit-refs").unwrap().variants {
        let ran =
            run(&mut command(&format!("trace --lang refs --variant {}", variant.name), program));
        if variant.is_observable {
            assert!(ran.out.ends_with("\n= 3\n"), "{}: {}{}", variant.name, ran.out, ran.err);
        } else {
            assert_eq!(ran.code, Some(2));
            assert_has(&ran.err, &["has no steps to show"]);
        }
    }
}

#[test]
fn under_json_a_failed_trace_is_the_errors_output() {
    let answer: serde_json::Value =
        serde_json::from_str(&exiting(1, "trace --json --lang let", "-(1, y)")).unwrap();
    assert_eq!(answer["error"]["kind"], "unbound");
    assert!(answer["output"].as_str().unwrap().ends_with("│ (value-of <<y>> ρ0)\n"));
}

#[test]
fn only_the_calls_count_against_the_limit_of_a_trace_of_calls() {
    let program = "letrec f(n) = if zero?(n) then 0 else -((f -(n,1)), -2) in (f 4)";
    assert_eq!(eopl("trace --calls --lang letrec --max-trace 10", program).lines().count(), 11);
    assert_eq!(exiting(3, "trace --calls --lang letrec --max-trace 9", program).lines().count(), 9);
}

#[test]
fn an_environment_that_is_a_procedure_is_opaque() {
    assert_has(&eopl("trace --lang let --variant procedural", "x"), &["ρ0 = #<opaque>\n"]);
}

#[test]
fn the_repl_shows_the_views_with_its_own_bindings() {
    let input = ":def y = 4\n:trace -(y,\n1)\n:derive y\n:scopes proc (a) y\n:ast y\n:trace z\ny\n";
    let shown = eopl("repl --lang proc", input);
    let parts = [
        "(value-of <<-(y, 1)>> ρ0)",
        "ρ0 ⊢ y ⇒ 4",
        "y at 1:10 is declared in the initial",
        "(struct:var-exp y)",
        "<<z>> ρ0)\n4\n",
    ];
    assert_has(&shown, &parts);
}
