//! The productions of the three levels, and their rules. `γ` is the table of global variables.

use crate::level::Level::{self, L1, L2, L3};
use front::Production;
use front::grammar::Role;

const fn row(
    level: Level,
    node: &'static str,
    text: &'static str,
    rule: &'static str,
) -> Production {
    Production::new(level.name(), node, text, rule)
}

#[rustfmt::skip]
pub(crate) const ALL: [&Production; 20] = [
    &FORMS, &WRAPPED, &EXPRESSION_FORM, &DEFINE, &DEFINE_PROCEDURE, &NUMBER, &BOOLEAN, &VAR, &CALL,
    &LAMBDA, &SEQUENCE, &IF, &COND, &COND_ELSE, &AND, &OR,
    &STRING, &QUOTE, &QUOTE_MARK, &LET,
];

pub(crate) const FORMS: Production = row(
    L1,
    "forms",
    "{Form}+",
    "each form is evaluated in turn, and its value is written on a line",
)
.of("Program");

pub(crate) const WRAPPED: Production =
    row(L1, "wrapped-forms", "(Level {Form}*)", "the forms, as a program of L1, L2 or L3")
        .of("Program");

const EXPRESSION_FORM: Production =
    row(L1, "expression-form", "Expression", "an expression is a form").of("Form");

pub(crate) const DEFINE: Production = row(
    L1,
    "define-form",
    "(define Identifier Expression)",
    "(define x e) makes γ(x) = v, where ρ ⊢ e ⇒ v",
)
.of("Form");

pub(crate) const DEFINE_PROCEDURE: Production = row(
    L2,
    "define-procedure-form",
    "(define (Identifier {Identifier}*) Body)",
    "(define (f x1 ...) b) is (define f (lambda (x1 ...) b))",
)
.of("Form");

pub(crate) const NUMBER: Production = row(L1, "const-exp", "Number", "ρ ⊢ n ⇒ n");

pub(crate) const BOOLEAN: Production = row(L1, "bool-exp", "Boolean", "ρ ⊢ b ⇒ b");

pub(crate) const VAR: Production =
    row(L1, "var-exp", "Identifier", "ρ ⊢ x ⇒ ρ(x) if ρ binds x, and else γ(x)");

pub(crate) const CALL: Production = row(
    L1,
    "call-exp",
    "(Expression {Expression}*)",
    "ρ ⊢ (e0 e1 ... en) ⇒ v, where each ρ ⊢ ei ⇒ vi, and v0 gives v for v1 ... vn",
)
.in_role(Role::Call);

pub(crate) const LAMBDA: Production = row(
    L2,
    "lambda-exp",
    "(lambda ({Identifier}*) Body)",
    "ρ ⊢ (lambda (x1 ...) b) ⇒ (procedure (x1 ...) b ρ)",
);

pub(crate) const SEQUENCE: Production =
    row(L2, "sequence", "{Expression}+", "ρ ⊢ e1 ... en ⇒ vn, where each ρ ⊢ ei ⇒ vi in turn")
        .of("Body");

pub(crate) const IF: Production = row(
    L2,
    "if-exp",
    "(if Expression Expression Expression)",
    "ρ ⊢ (if e1 e2 e3) ⇒ v, where ρ ⊢ e1 ⇒ v1 ≠ #f and ρ ⊢ e2 ⇒ v, or ρ ⊢ e1 ⇒ #f and ρ ⊢ e3 ⇒ v",
);

pub(crate) const COND: Production = row(
    L2,
    "cond-exp",
    "(cond {(Expression {Expression}*)}*)",
    "ρ ⊢ (cond (t1 e1 ...) ...) ⇒ the last value of the first clause whose test is not #f; \
     if there is none, it has no value",
);

pub(crate) const COND_ELSE: Production = row(
    L2,
    "cond-else-exp",
    "(cond {(Expression {Expression}*)}* (else {Expression}+))",
    "as cond, where the test else always holds",
);

pub(crate) const AND: Production = row(
    L2,
    "and-exp",
    "(and {Expression}*)",
    "ρ ⊢ (and e1 ... en) ⇒ #f at the first ei that gives #f, and else the value of en, or #t if n = 0",
);

pub(crate) const OR: Production = row(
    L2,
    "or-exp",
    "(or {Expression}*)",
    "ρ ⊢ (or e1 ... en) ⇒ the first value that is not #f, and else #f",
);

pub(crate) const STRING: Production = row(L3, "string-exp", "String", "ρ ⊢ s ⇒ s");

pub(crate) const QUOTE: Production = row(L3, "quote-exp", "(quote Datum)", "ρ ⊢ (quote d) ⇒ d");

pub(crate) const QUOTE_MARK: Production = row(L3, "quote-mark-exp", "'Datum", "ρ ⊢ 'd ⇒ d");

pub(crate) const LET: Production = row(
    L3,
    "let-exp",
    "(let ({(Identifier Expression)}*) Body)",
    "(let ((x1 e1) ...) b) is ((lambda (x1 ...) b) e1 ...)",
);

/// What substitution puts in a variable's place. No program is written with it.
pub(crate) const VALUE: Production = row(L2, "value-exp", "Value", "ρ ⊢ v ⇒ v");
