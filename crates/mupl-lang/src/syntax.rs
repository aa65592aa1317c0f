//! The tree of mupl-lang and its productions. Most forms are the stages' own, written anew.

use front::tree::ScopeKind;
use front::{Describe, Form, Identifier, Node, Production};
use proc_lang::syntax::Lambda;
use std::rc::Rc;

/// An expression, and the production that it was written with.
pub(crate) struct Exp {
    pub(crate) production: &'static Production,
    pub(crate) meaning: Meaning,
}

pub(crate) enum Meaning {
    /// What a form of LET or PROC means.
    Proc(proc_lang::syntax::Exp<Exp>),
    Bool(bool),
    /// A `fun` that can call itself by `name`.
    NamedFun {
        name: Identifier,
        lambda: Rc<Lambda<Exp>>,
    },
    IfGreater([Node<Exp>; 4]),
    Unit,
    IsUnit(Node<Exp>),
}

const fn row(node: &'static str, text: &'static str, rule: &'static str) -> Production {
    Production::new("mupl-lang", node, text, rule)
}

/// A constructor is the word after the parenthesis. `fun` has two productions, the named last.
#[rustfmt::skip]
pub(crate) static PRODUCTIONS: [Production; 22] = [
    row("const-exp", "(const Number)", "ρ ⊢ (const n) ⇒ (const n)"),
    row("int-exp", "(int Number)", "ρ ⊢ (int n) ⇒ (int n), a second spelling of (const n)"),
    row("minus-exp", "(negate Expression)",
        "ρ ⊢ (negate e) ⇒ (const -n), where ρ ⊢ e ⇒ (const n)"),
    row("add-exp", "(add Expression Expression)",
        "ρ ⊢ (add e1 e2) ⇒ (const n1+n2), where each ρ ⊢ ei ⇒ (const ni)"),
    row("mult-exp", "(multiply Expression Expression)",
        "ρ ⊢ (multiply e1 e2) ⇒ (const n1×n2), where each ρ ⊢ ei ⇒ (const ni)"),
    row("bool-exp", "(bool Boolean)", "ρ ⊢ (bool b) ⇒ (bool b)"),
    row("equal?-exp", "(eq-num Expression Expression)",
        "ρ ⊢ (eq-num e1 e2) ⇒ (bool #t) if n1 = n2 and else (bool #f), where each ρ ⊢ ei ⇒ (const ni)"),
    row("if-exp", "(if-then-else Expression Expression Expression)",
        "ρ ⊢ (if-then-else e1 e2 e3) ⇒ v, where ρ ⊢ e1 ⇒ (bool #t) and ρ ⊢ e2 ⇒ v, \
         or ρ ⊢ e1 ⇒ (bool #f) and ρ ⊢ e3 ⇒ v"),
    row("var-exp", "(var \"Identifier\")", "ρ ⊢ (var \"x\") ⇒ ρ(x)"),
    row("let-exp", "(mlet \"Identifier\" Expression Expression)",
        "ρ ⊢ (mlet \"x\" e1 e2) ⇒ v, where ρ ⊢ e1 ⇒ v1 and [x=v1]ρ ⊢ e2 ⇒ v"),
    row("proc-exp", "(fun #f \"Identifier\" Expression)",
        "ρ ⊢ (fun #f \"x\" e) ⇒ (procedure x e ρ)"),
    row("named-proc-exp", "(fun \"Identifier\" \"Identifier\" Expression)",
        "ρ ⊢ (fun \"f\" \"x\" e) ⇒ (procedure x e ρ'), where ρ' = [f=(procedure x e ρ')]ρ"),
    row("call-exp", "(call Expression Expression)",
        "ρ ⊢ (call e1 e2) ⇒ v, where ρ ⊢ e1 ⇒ (procedure x e ρ'), ρ ⊢ e2 ⇒ v2 and [x=v2]ρ' ⊢ e ⇒ v"),
    row("ifgreater-exp", "(ifgreater Expression Expression Expression Expression)",
        "ρ ⊢ (ifgreater e1 e2 e3 e4) ⇒ v, where ρ ⊢ e1 ⇒ (const n1), ρ ⊢ e2 ⇒ (const n2), \
         and ρ ⊢ e3 ⇒ v if n1 > n2 and else ρ ⊢ e4 ⇒ v"),
    row("cons-exp", "(apair Expression Expression)",
        "ρ ⊢ (apair e1 e2) ⇒ (apair v1 v2), where each ρ ⊢ ei ⇒ vi"),
    row("car-exp", "(fst Expression)", "ρ ⊢ (fst e) ⇒ v1, where ρ ⊢ e ⇒ (apair v1 v2)"),
    row("cdr-exp", "(snd Expression)", "ρ ⊢ (snd e) ⇒ v2, where ρ ⊢ e ⇒ (apair v1 v2)"),
    row("aunit-exp", "(aunit)", "ρ ⊢ (aunit) ⇒ (aunit)"),
    row("isaunit-exp", "(isaunit Expression)",
        "ρ ⊢ (isaunit e) ⇒ (const 1) if v is (aunit) and else (const 0), where ρ ⊢ e ⇒ v"),
    row("ifaunit-macro", "(ifaunit Expression Expression Expression)",
        "(ifaunit a e1 e2) is (ifgreater (isaunit a) (int 0) e1 e2)"),
    row("ifeq-macro", "(ifeq Expression Expression Expression Expression)",
        "(ifeq a b e1 e2) is (if-then-else (eq-num a b) e1 e2)"),
    row("mlet*-macro", "(mlet* Bindings Expression)",
        "(mlet* (list (cons \"x1\" e1) ...) e) is (mlet \"x1\" e1 (mlet ... e))"),
];

/// The words of a production: its constructor, and then one for each operand.
pub(crate) fn words(production: &Production) -> impl Iterator<Item = &'static str> + use<> {
    production.text.trim_matches(['(', ')']).split(' ')
}

/// The productions of `constructor`.
pub(crate) fn productions_of(
    constructor: &str,
) -> impl DoubleEndedIterator<Item = &'static Production> {
    PRODUCTIONS.iter().filter(move |production| words(production).next() == Some(constructor))
}

impl Describe for Exp {
    fn describe(&self) -> Form<'_> {
        let form = Form::new(self.production);
        match &self.meaning {
            Meaning::Proc(exp) => exp.describe().written_as(self.production),
            Meaning::Bool(truth) => form.atom(if *truth { "#t" } else { "#f" }),
            Meaning::NamedFun { name, lambda } => {
                let form = form.open(ScopeKind::Recursive, [name]).name(name);
                lambda.vars.iter().fold(form, Form::name).body(&lambda.vars, &lambda.body)
            }
            Meaning::IfGreater(parts) => parts.iter().fold(form, Form::child),
            Meaning::Unit => form,
            Meaning::IsUnit(exp) => form.child(exp),
        }
    }
}
