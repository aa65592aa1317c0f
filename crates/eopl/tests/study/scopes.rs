use crate::command::{assert_has, eopl, exiting};

#[test]
fn boxes_addresses_free_variables_and_shadows() {
    let expected = "\
let x = v
in
┌─ x ─────────────┐
│ proc (y)        │
│ ┌─ y ─────────┐ │
│ │ -(x,-(y,z)) │ │
│ └─────────────┘ │
└─────────────────┘

Uses:
  v at 1:9 is declared in the initial environment; address 1
  x at 2:15 is declared at 1:5; address 1 (depth 1, position 0)
  y at 2:19 is declared at 2:10; address 0 (depth 0, position 0)
  z at 2:21 is unbound

Free variables:
  of the program: v, z (unbound)
  of the procedure whose body is at 2:13: x, z (unbound)

Shadowed:
  x at 1:5 hides x in the initial environment
";
    assert_eq!(eopl("scopes --lang proc", "let x = v\nin proc (y) -(x,-(y,z))"), expected);
}

#[test]
fn a_letrec_holds_its_procedures_and_its_body() {
    let diagram = eopl("scopes --lang letrec", "letrec f(n) = (f n) in f");
    assert_has(&diagram, &["┌─ f ──", "│ ┌─ n ──", "│ │ (f n) │ │", "│ in f  "]);
}

#[test]
fn dynamic_binding_has_no_contours() {
    assert_eq!(exiting(2, "scopes --lang proc --with dynamic", "x"), "");
}

#[test]
fn a_procedures_own_name_has_a_box_round_its_parameters() {
    let diagram = eopl("scopes --lang mupl-lang", r#"(fun "f" "x" (var "f"))"#);
    assert_has(&diagram, &["\n┌─ f ──", "┐\n│ ┌─ x ──"]);
}

#[test]
fn two_long_names_that_start_alike_are_two_free_variables() {
    let long = "a".repeat(60);
    let scopes = eopl("scopes --lang let", &format!("-({long}x, {long}y)"));
    assert_eq!(scopes.matches("(unbound)").count(), 2, "{scopes}");
}

#[test]
fn an_unbound_variable_is_free_in_each_procedure_round_it() {
    let scopes = eopl("scopes --lang proc-lang -", "proc (a) proc (b) -(q, -(a, q))");
    assert_has(&scopes, &["at 1:10: q (unbound)\n", "at 1:19: q (unbound), a\n"]);
}

#[test]
fn the_fields_of_a_parent_are_drawn_round_those_of_its_child() {
    let classes =
        "class c extends object field a class e extends object field z class d extends c field b 5";
    let scopes = eopl("scopes --lang classes -", classes);
    let tops = scopes.lines().filter_map(|line| line.split_once('┌'));
    let tops = tops.map(|(outside, top)| {
        (outside.matches('│').count(), top.trim_matches(['─', ' ', '┐', '│']))
    });
    assert_eq!(Vec::from_iter(tops), [(0, "a"), (0, "z"), (0, "a"), (1, "b")]);
}

#[test]
fn a_module_has_a_box_and_uses_and_hides_no_variable() {
    let program = "module x interface [a : int] body [a = 1]
module f interface ((p : [a : int]) => [b : int]) body module-proc (p : [a : int]) [b = from p take a]
module g interface [b : int] body (f x)
proc (n : int) -(from g take b, -(x, from h take b))";
    let text = eopl("scopes --lang proc-modules -", program);
    assert_has(
        &text,
        &[
            "┌─ module x ─",
            "│ │ ┌─ module g ─",
            "module p at 2:94 is declared at 2:69",
            "module x at 3:38 is declared at 1:8",
            "  x at 4:35 is unbound",
            "module h at 4:43 is unbound",
            "body is at 4:16: module g, x (unbound), module h (unbound)",
        ],
    );
}
