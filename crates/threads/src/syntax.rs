//! The syntax that THREADS adds (section 5.5).

use crate::productions::{CONST_LIST, MUTEX, SET, SIGNAL, SPAWN, THREAD_IDS, UNOPS, WAIT, YIELD};
use continuations::Tree;
use exceptions::lists::ConstList;
use exceptions::unop::{self, UnopExp};
use explicit_refs::syntax::{Effect, Exp as Refs};
use front::parse::{Input, Parse, Parsed, expression, keyword, parenthesized};
use front::{Describe, Form, Node};
use implicit_refs::syntax::Exp as Implicit;
use nom::Parser;

/// A THREADS expression.
pub(crate) enum Exp {
    /// A form of LETREC, `begin` or `set`.
    Implicit(Implicit<Exp>),
    /// `[n, ...]`
    ConstList(ConstList),
    /// `print(exp1)`, and the operators of EXCEPTIONS
    Unop(UnopExp<Exp>),
    Spawn(Node<Exp>),
    Yield,
    Mutex,
    Wait(Node<Exp>),
    Signal(Node<Exp>),
    /// `spawn`, as exercise 5.53 has it.
    NumberedSpawn(Node<Exp>),
}

impl Parse for Exp {
    fn parse(input: Input<'_>) -> Parsed<'_, Exp> {
        let unop = unop::parse(input, &unop::UNOPS).or_else(|| unop::parse(input, &UNOPS));
        if let Some(parsed) = unop {
            return parsed.map(|(rest, exp)| (rest, Exp::Unop(exp)));
        }
        let operation = |form| parenthesized(expression).map(form).parse(input.advance());
        let nullary = || (keyword("("), keyword(")")).parse(input.advance());
        match input.keyword() {
            "[" => {
                ConstList::parse(input.advance(), "]").map(|(rest, it)| (rest, Exp::ConstList(it)))
            }
            "spawn" if input.grammar().has(THREAD_IDS) => {
                operation(Exp::NumberedSpawn as fn(Node<Exp>) -> Exp)
            }
            "spawn" => operation(Exp::Spawn),
            "yield" => nullary().map(|(rest, _)| (rest, Exp::Yield)),
            "mutex" => nullary().map(|(rest, _)| (rest, Exp::Mutex)),
            "wait" => operation(Exp::Wait),
            "signal" => operation(Exp::Signal),
            _ => implicit_refs::syntax::parse.map(Exp::Implicit).parse(input),
        }
    }
}

impl Describe for Exp {
    fn describe(&self) -> Form<'_> {
        match self {
            Exp::Implicit(exp @ Implicit::Assign { .. }) => exp.describe().written_as(&SET),
            Exp::Implicit(exp) => exp.describe(),
            Exp::ConstList(list) => list.describe(&CONST_LIST),
            Exp::Unop(exp) => exp.describe(),
            Exp::Spawn(exp1) | Exp::NumberedSpawn(exp1) => Form::new(&SPAWN).child(exp1),
            Exp::Yield => Form::new(&YIELD),
            Exp::Mutex => Form::new(&MUTEX),
            Exp::Wait(exp1) => Form::new(&WAIT).child(exp1),
            Exp::Signal(exp1) => Form::new(&SIGNAL).child(exp1),
        }
    }
}

impl Tree for Exp {
    #[inline(always)]
    fn as_letrec(&self) -> Option<&letrec_lang::syntax::Exp<Exp>> {
        if let Exp::Implicit(Implicit::Refs(Refs::Letrec(exp))) = self { Some(exp) } else { None }
    }
}

impl Exp {
    /// The part with this index, if it is a `begin` and has one.
    #[inline(always)]
    pub(crate) fn part_of_begin(&self, index: usize) -> Option<&Node<Exp>> {
        let Exp::Implicit(Implicit::Refs(Refs::Effect(Effect::Begin { exp1, exps }))) = self else {
            return None;
        };
        index.checked_sub(1).map_or(Some(exp1), |later| exps.get(later))
    }
}
