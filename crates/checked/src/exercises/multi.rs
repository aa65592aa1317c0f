//! Exercise 7.5: any number of bindings, parameters, operands and procedures.

use crate::procedures::{Declaration, Parameter, declaration, parameter};
use crate::productions;
use front::parse::{Input, Parse, Parsed, comma_list, distinct, until};
use front::{Grammar, Production, Rebuild, Result};
use language::Exercise;
use let_lang::exercises::Exp::MultiLet;
use let_lang::exercises::multi_let::{self, Bindings};
use let_lang::syntax::Exp as LetExp;
use proc_lang::exercises::multi_arg;

/// Exercise 7.5.
pub const EXERCISE: Exercise =
    Exercise::new("7.5", "multi", "any number of bindings, parameters and procedures", amend);

fn amend(grammar: &mut Grammar) {
    for untyped in [multi_let::EXERCISE, multi_arg::EXERCISE] {
        grammar.switch_on(untyped.number);
        (untyped.amend)(grammar);
    }
    grammar.add([PROC, LETREC, PROC_TYPE]);
    grammar.add_typing([
        (
            "let-exp",
            "Γ ⊢ let x1 = e1 ... in e : t, where each Γ ⊢ ei : ti and [x1=t1,...]Γ ⊢ e : t",
        ),
        ("call-exp", "Γ ⊢ (e0 e1 ...) : r, where Γ ⊢ e0 : (t1 * ... -> r) and each Γ ⊢ ei : ti"),
    ]);
}

/// Whether procedures have lists of parameters, by this exercise or a later one like it.
pub(crate) fn is_on(grammar: &Grammar) -> bool {
    multi_arg::EXERCISE.is_on(grammar)
}

pub(crate) const PROC: Production = productions::PROC
    .restated(
        "exercise 7.5",
        "proc ({Identifier : Type}*(,)) Expression",
        "ρ ⊢ proc (x1, ...) e ⇒ (procedure (x1 ...) e ρ)",
    )
    .typed("Γ ⊢ proc (x1 : t1, ...) e : (t1 * ... -> r), where [x1=t1,...]Γ ⊢ e : r");

pub(crate) const LETREC: Production = productions::LETREC
    .restated(
        "exercise 7.5",
        "letrec {Type Identifier({Identifier : Type}*(,)) = Expression}* in Expression",
        "ρ ⊢ letrec f1(x1, ...) = e1 ... in e ⇒ v, where ρ' = [f1=(procedure (x1 ...) e1 ρ'),...]ρ and ρ' ⊢ e ⇒ v",
    )
    .typed("Γ ⊢ letrec r1 f1(x1 : t1, ...) = e1 ... in e : u, where Γ' = [f1=(t1 * ... -> r1),...]Γ, \
            each [x1=t1,...]Γ' ⊢ ei : ri and Γ' ⊢ e : u");

pub(crate) const PROC_TYPE: Production = productions::PROC_TYPE.restated(
    "exercise 7.5",
    "({Type}*(*) -> Type)",
    "the procedures from the first types to the last",
);

/// `(var : ty, ...)`
pub fn parameters<A: Parse>(input: Input<'_>) -> Parsed<'_, Vec<Parameter<A>>> {
    let (rest, parameters) = comma_list(parameter)(input)?;
    distinct(parameters.iter().map(|parameter| &parameter.var))?;
    Ok((rest, parameters))
}

/// Any number of them, and then `in`.
pub(crate) fn declarations<E: Parse, A: Parse>(
    input: Input<'_>,
) -> Parsed<'_, Vec<Declaration<E, A>>> {
    until("in", "a result type", |input| declaration(parameters, input))(input)
}

/// The bindings of `exp`, if it is a `let` of this exercise.
pub fn bindings<E>(exp: &LetExp<E>) -> Option<&Bindings<E>> {
    let LetExp::Exercise(exp) = exp else { return None };
    if let MultiLet(bindings) = &**exp { Some(bindings) } else { None }
}

pub(crate) fn only_bindings<E>(exp: &LetExp<E>) -> &Bindings<E> {
    bindings(exp).expect("the grammar has no other form of LET's exercises")
}

pub(crate) fn erase_let<E, F>(exp: &LetExp<E>, f: &mut Rebuild<E, F>) -> Result<LetExp<F>> {
    let Bindings { vars, exps, body } = only_bindings(exp);
    let exps = exps.iter().map(&mut *f).collect::<Result<_>>()?;
    Ok(LetExp::Exercise(Box::new(MultiLet(Bindings { vars: vars.clone(), exps, body: f(body)? }))))
}
