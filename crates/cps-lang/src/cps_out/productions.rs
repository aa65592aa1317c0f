//! The grammar of CPS-OUT, and its rules (sections 6.2, 6.4).

use front::Production;

#[rustfmt::skip]
pub(super) const ALL: [Production; 11] = [CONST, VAR, DIFF, IS_ZERO, SUM, PROC, SIMPLE, LET, LETREC, IF, CALL];
pub(super) const EFFECTS: [Production; 4] = [PRINTK, NEWREFK, DEREFK, SETREFK];

#[track_caller]
const fn simple(name: &'static str, text: &'static str, rule: &'static str) -> Production {
    Production::new("section 6.2", name, text, rule).of("SimpleExp")
}

#[track_caller]
const fn tail(name: &'static str, text: &'static str, rule: &'static str) -> Production {
    Production::new("section 6.2", name, text, rule).of("TfExp")
}

#[track_caller]
const fn effect(name: &'static str, text: &'static str, rule: &'static str) -> Production {
    Production::new("section 6.4", name, text, rule).of("TfExp")
}

pub(super) const CONST: Production = simple("cps-const-exp", "Number", "ρ ⊢ n ⇒ n");
pub(super) const VAR: Production = simple("cps-var-exp", "Identifier", "ρ ⊢ x ⇒ ρ(x)");

pub(super) const DIFF: Production =
    simple("cps-diff-exp", "-(SimpleExp, SimpleExp)", "-(n1, n2) is n1 - n2");

pub(super) const IS_ZERO: Production =
    simple("cps-zero?-exp", "zero?(SimpleExp)", "zero?(n) is whether n = 0");

pub(super) const SUM: Production =
    simple("cps-sum-exp", "+({SimpleExp}*(,))", "+(n1, ...) is n1 + ..., and +() is 0");

pub(super) const PROC: Production = simple(
    "cps-proc-exp",
    "proc ({Identifier}*) TfExp",
    "ρ ⊢ proc (x ...) t ⇒ (procedure (x ...) t ρ)",
);

pub(super) const SIMPLE: Production =
    tail("simple-exp->exp", "SimpleExp", "the value of s is the program's");

pub(super) const LET: Production = tail(
    "cps-let-exp",
    "let Identifier = SimpleExp in TfExp",
    "ρ ⊢ let x = s in t ⇒ v, where ρ ⊢ s ⇒ v1 and [x=v1]ρ ⊢ t ⇒ v",
);

pub(super) const LETREC: Production = tail(
    "cps-letrec-exp",
    "letrec {Identifier({Identifier}*) = TfExp}* in TfExp",
    "ρ ⊢ letrec f(x ...) = t1 ... in t ⇒ v, where ρ' = [f=(procedure (x ...) t1 ρ'),...]ρ and ρ' ⊢ t ⇒ v",
);

pub(super) const IF: Production = tail(
    "cps-if-exp",
    "if SimpleExp then TfExp else TfExp",
    "if s then t1 else t2 goes on with t1 if s is #t, and with t2 if it is #f",
);

pub(super) const CALL: Production = tail(
    "cps-call-exp",
    "(SimpleExp {SimpleExp}*)",
    "ρ ⊢ (s0 s1 ...) ⇒ v, where ρ ⊢ s0 ⇒ (procedure (x1 ...) t ρ'), each ρ ⊢ si ⇒ vi and [x1=v1,...]ρ' ⊢ t ⇒ v",
);

pub(super) const PRINTK: Production = effect(
    "cps-printk-exp",
    "printk(SimpleExp); TfExp",
    "printk(v); t writes v and a newline, and goes on with t",
);

pub(super) const NEWREFK: Production = effect(
    "cps-newrefk-exp",
    "newrefk(SimpleExp, SimpleExp)",
    "newrefk(v, k) calls k with a new location that holds v",
);

pub(super) const DEREFK: Production = effect(
    "cps-derefk-exp",
    "derefk(SimpleExp, SimpleExp)",
    "derefk(l, k) calls k with what l holds",
);

pub(super) const SETREFK: Production = effect(
    "cps-setrefk-exp",
    "setrefk(SimpleExp, SimpleExp); TfExp",
    "setrefk(l, v); t makes l hold v, and goes on with t",
);
