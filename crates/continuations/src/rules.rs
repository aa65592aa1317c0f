//! The rules of LETREC, restated with continuations (section 5.1). The grammar is LETREC's.

use front::{Grammar, Production};

#[track_caller]
const fn rule(name: &'static str, rule: &'static str) -> Production {
    Production::new("section 5.1", name, "", rule)
}

const RULES: [Production; 9] = [
    rule("const-exp", "(value-of/k n ρ κ) = (apply-cont κ n)"),
    rule("var-exp", "(value-of/k x ρ κ) = (apply-cont κ ρ(x))"),
    rule("proc-exp", "(value-of/k proc (x) e ρ κ) = (apply-cont κ (procedure x e ρ))"),
    rule(
        "letrec-exp",
        "(value-of/k letrec f(x) = e1 in e2 ρ κ) = (value-of/k e2 ρ' κ), \
         where ρ' = [f=(procedure x e1 ρ')]ρ",
    ),
    rule("zero?-exp", "e is awaited by (zero1-cont κ), which given n delivers to κ whether n = 0"),
    rule(
        "let-exp",
        "e1 is awaited by (let-exp-cont x e2 ρ κ), which given v is (value-of/k e2 [x=v]ρ κ)",
    ),
    rule(
        "if-exp",
        "e1 is awaited by (if-test-cont e2 e3 ρ κ), which given #t is (value-of/k e2 ρ κ) \
         and given #f is (value-of/k e3 ρ κ)",
    ),
    rule(
        "diff-exp",
        "e1 is awaited by (diff1-cont e2 ρ κ), and then e2 by (diff2-cont n1 κ), \
         which given n2 delivers n1 - n2 to κ",
    ),
    rule(
        "call-exp",
        "e1 is awaited by (rator-cont e2 ρ κ), and then e2 by (rand-cont (procedure x e ρ') κ), \
         which given v is (value-of/k e [x=v]ρ' κ)",
    ),
];

/// Gives each form of LETREC its rule of this section, unless an exercise has another.
pub fn restate(grammar: &mut Grammar) {
    grammar.restate_unchanged(RULES);
}
