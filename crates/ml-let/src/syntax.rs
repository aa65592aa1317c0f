//! The tree of ml-let and its productions. Every form but `read` is one of LET's, written anew.

use front::{Describe, Form, Identifier, Node, Production};
use let_lang::borrowed;
use let_lang::syntax::{Exp as LetExp, Plain};
use values::Integer;

/// An expression. Parentheses leave no node, and so no judgment in a derivation.
pub(crate) enum Exp {
    /// A form of LET, and how ml-let writes it.
    Let(&'static Production, LetExp<Exp>),
    /// `read`
    Read,
}

const fn production(name: &'static str, text: &'static str, rule: &'static str) -> Production {
    Production::new("ml-let", name, text, rule)
}

pub(crate) const PRODUCTIONS: [Production; 9] =
    [CONST, VAR, ADD[0], SUB[0], GROUP, ISZERO[0], IF, LET, READ];

pub(crate) const CONST: Production = production("const-exp", "Number", "ρ ⊢ n ⇒ n");

pub(crate) const VAR: Production = production("var-exp", "Identifier", "ρ ⊢ x ⇒ ρ(x)");

/// Without parentheses, and then with them round the right operand, the left, and both.
pub(crate) const ADD: [Production; 4] = {
    let rule = "ρ ⊢ e1 + e2 ⇒ n1 + n2, where ρ ⊢ e1 ⇒ n1 and ρ ⊢ e2 ⇒ n2";
    [
        production("add-exp", "Expression + Expression", rule),
        production("add-exp", "Expression + (Expression)", rule),
        production("add-exp", "(Expression) + Expression", rule),
        production("add-exp", "(Expression) + (Expression)", rule),
    ]
};

/// In the same order as [`ADD`].
pub(crate) const SUB: [Production; 4] = {
    let rule = "ρ ⊢ e1 - e2 ⇒ n1 - n2, where ρ ⊢ e1 ⇒ n1 and ρ ⊢ e2 ⇒ n2";
    [
        production("diff-exp", "Expression - Expression", rule),
        production("diff-exp", "Expression - (Expression)", rule),
        production("diff-exp", "(Expression) - Expression", rule),
        production("diff-exp", "(Expression) - (Expression)", rule),
    ]
};

const GROUP: Production = production("group", "(Expression)", "(e) is e");

/// Without parentheses, and with them.
pub(crate) const ISZERO: [Production; 2] = {
    let rule = "ρ ⊢ iszero e ⇒ true if n = 0 and else false, where ρ ⊢ e ⇒ n";
    [
        production("zero?-exp", "iszero Expression", rule),
        production("zero?-exp", "iszero (Expression)", rule),
    ]
};

pub(crate) const IF: Production = production(
    "if-exp",
    "if Expression then Expression else Expression",
    "ρ ⊢ if e1 then e2 else e3 ⇒ v, where ρ ⊢ e1 ⇒ true and ρ ⊢ e2 ⇒ v, \
     or ρ ⊢ e1 ⇒ false and ρ ⊢ e3 ⇒ v",
);

pub(crate) const LET: Production = production(
    "let-exp",
    "let Identifier = Expression in Expression",
    "ρ ⊢ let x = e1 in e2 ⇒ v, where ρ ⊢ e1 ⇒ v1 and [x=v1]ρ ⊢ e2 ⇒ v",
);

pub(crate) const READ: Production =
    production("read-exp", "read", "ρ ⊢ read ⇒ n, where n is the next integer of the input");

impl Exp {
    pub(crate) fn constant(num: Integer) -> Exp {
        Exp::Let(&CONST, LetExp::Plain(Plain::Const(num)))
    }

    pub(crate) fn var(var: Identifier) -> Exp {
        Exp::Let(&VAR, LetExp::Var(var))
    }

    /// The `+` of exercise 3.7.
    pub(crate) fn add(exp1: Node<Exp>, exp2: Node<Exp>) -> Exp {
        let production = &ADD[grouping(&exp1.exp, &exp2.exp)];
        let sum = borrowed::operation("+", vec![exp1, exp2]).expect("the table has it");
        Exp::Let(production, LetExp::Plain(sum))
    }

    pub(crate) fn sub(exp1: Node<Exp>, exp2: Node<Exp>) -> Exp {
        Exp::Let(&SUB[grouping(&exp1.exp, &exp2.exp)], LetExp::Plain(Plain::Diff { exp1, exp2 }))
    }

    pub(crate) fn iszero(exp1: Node<Exp>) -> Exp {
        Exp::Let(&ISZERO[usize::from(!exp1.exp.is_atom())], LetExp::Plain(Plain::IsZero { exp1 }))
    }

    pub(crate) fn conditional(exp1: Node<Exp>, exp2: Node<Exp>, exp3: Node<Exp>) -> Exp {
        Exp::Let(&IF, LetExp::Plain(Plain::If { exp1, exp2, exp3 }))
    }

    pub(crate) fn binding(var: Identifier, exp1: Node<Exp>, body: Node<Exp>) -> Exp {
        Exp::Let(&LET, LetExp::Let { var, exp1, body })
    }

    fn is_atom(&self) -> bool {
        matches!(self, Exp::Read | Exp::Let(_, LetExp::Var(_) | LetExp::Plain(Plain::Const(_))))
    }

    fn reaches_right(&self) -> bool {
        matches!(self, Exp::Let(_, LetExp::Let { .. } | LetExp::Plain(Plain::If { .. })))
    }
}

/// Which of the four ways to write `+` or `-` reads back as these operands.
fn grouping(left: &Exp, right: &Exp) -> usize {
    2 * usize::from(left.reaches_right()) + usize::from(!right.is_atom())
}

impl Describe for Exp {
    fn describe(&self) -> Form<'_> {
        match self {
            Exp::Let(production, exp) => exp.describe().written_as(production),
            Exp::Read => Form::new(&READ),
        }
    }
}
