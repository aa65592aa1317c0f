//! Exercise 7.9: lists, whose elements all have one type. They run as those of exercises 3.9 and 3.10.

use crate::productions::of_type;
use front::parse::{self, Input, Parse, Parsed, comma_list, expression, keyword, parenthesized};
use front::{Describe, Error, Form, Node, Production, Rebuild, Result, Span};
use language::Exercise;
use let_lang::borrowed::operation;
use let_lang::syntax::Exp as LetExp;
use nom::Parser;
use nom::sequence::{delimited, separated_pair};
use typing::{Blame, Type, TypeChecker};

/// Exercise 7.9.
pub const EXERCISE: Exercise = Exercise::new(
    "7.9",
    "lists",
    "`listof`, `list`, `cons`, `null?`, `car`, `cdr` and `emptylist`",
    |grammar| {
        grammar.add([LIST_TYPE, LIST, CONS, NULL, CAR, CDR, EMPTYLIST]);
    },
)
.adding_values(&["lists"]);

/// `listof t`
pub const LIST_TYPE: Production =
    of_type("exercise 7.9", "list-type", "listof Type", "the lists of that");

#[track_caller]
const fn form(
    name: &'static str,
    text: &'static str,
    rule: &'static str,
    typing: &'static str,
) -> Production {
    Production::new("exercise 7.9", name, text, rule).typed(typing)
}

/// `list(e, ...)`
pub const LIST: Production = form(
    "list-exp",
    "list(Expression {, Expression}*)",
    "list(v1, ..., vn) is (v1 ... vn)",
    "Γ ⊢ list(e1, ...) : listof t, where each Γ ⊢ ei : t",
);

const CONS: Production = form(
    "cons-exp",
    "cons(Expression, Expression)",
    "cons(v, (v1 ...)) is (v v1 ...)",
    "Γ ⊢ cons(e1, e2) : listof t, where Γ ⊢ e1 : t and Γ ⊢ e2 : listof t",
);

const NULL: Production = form(
    "null-exp",
    "null?(Expression)",
    "null?(v) is whether v is ()",
    "Γ ⊢ null?(e) : bool, where Γ ⊢ e : listof t",
);

const CAR: Production = form(
    "car-exp",
    "car(Expression)",
    "car((v1 v2 ...)) is v1",
    "Γ ⊢ car(e) : t, where Γ ⊢ e : listof t",
);

const CDR: Production = form(
    "cdr-exp",
    "cdr(Expression)",
    "cdr((v1 v2 ...)) is (v2 ...)",
    "Γ ⊢ cdr(e) : listof t, where Γ ⊢ e : listof t",
);

/// `emptylist[t]`
pub const EMPTYLIST: Production =
    form("emptylist-exp", "emptylist[Type]", "emptylist is ()", "Γ ⊢ emptylist[t] : listof t");

/// One of its forms.
pub struct Exp<E: 'static, A: 'static>(Case<E, A>);

enum Case<E: 'static, A: 'static> {
    List(Vec<Node<E>>),
    Cons(Node<E>, Node<E>),
    /// `null?`, `car` or `cdr`, and its operand.
    Asking(&'static str, Node<E>),
    Empty(Node<A>),
}

pub(super) fn parse<E: Parse, A: Parse>(input: Input<'_>) -> Parsed<'_, Exp<E, A>> {
    let (word, rest) = (input.keyword(), input.advance());
    let (rest, case) = match word {
        "list" => comma_list(expression).map(Case::List).parse(rest),
        "cons" => parenthesized(separated_pair(expression, keyword(","), expression))
            .map(|(exp1, exp2)| Case::Cons(exp1, exp2))
            .parse(rest),
        "emptylist" => {
            delimited(keyword("["), expression, keyword("]")).map(Case::Empty).parse(rest)
        }
        _ => parenthesized(expression).map(|exp1| Case::Asking(word, exp1)).parse(rest),
    }?;
    if matches!(&case, Case::List(exps) if exps.is_empty()) {
        let error = Error::syntax(rest.span_from(input), "`list` needs an element, to have a type");
        let help = input
            .grammar()
            .production(EMPTYLIST.name)
            .map(|it| format!("a list of none is `{}`", it.text));
        return parse::fail(help.into_iter().fold(error, Error::with_help));
    }
    Ok((rest, Exp(case)))
}

impl<E: Describe, A: Describe> Exp<E, A> {
    pub(super) fn describe(&self) -> Form<'_> {
        match &self.0 {
            Case::List(exps) => Form::new(&LIST).child(&exps[0]).repeat(&exps[1..], Form::child),
            Case::Cons(exp1, exp2) => Form::new(&CONS).child(exp1).child(exp2),
            Case::Asking("null?", exp1) => Form::new(&NULL).child(exp1),
            Case::Asking("car", exp1) => Form::new(&CAR).child(exp1),
            Case::Asking(_, exp1) => Form::new(&CDR).child(exp1),
            Case::Empty(ty) => Form::new(&EMPTYLIST).child(ty),
        }
    }

    pub(super) fn type_of<C: TypeChecker<Exp = E, Annotation = A>>(
        &self,
        span: Span,
        tenv: &C::Tenv,
        c: &mut C,
    ) -> Result<Type> {
        let list_of = |ty: Type| Type::word("listof", [ty]).of(span);
        Ok(match &self.0 {
            // typing: list-exp
            Case::List(exps) => {
                let ty = c.type_of(&exps[0], tenv)?.because(exps[0].span, "of the first element");
                for exp in &exps[1..] {
                    let other = c.type_of(exp, tenv)?;
                    c.check_equal(&other, &ty, Blame::At(exp.span))?;
                }
                list_of(ty)
            }
            // typing: cons-exp
            Case::Cons(exp1, exp2) => {
                let ty1 = c.type_of(exp1, tenv)?.because(exp1.span, "of the new element");
                let (ty, ty2) = (list_of(ty1), c.type_of(exp2, tenv)?);
                c.check_equal(
                    &ty2,
                    &ty.because(span.before(exp1.span), "this adds to a list"),
                    Blame::At(exp2.span),
                )?;
                ty
            }
            // typing: null-exp, car-exp, cdr-exp
            Case::Asking(word, exp1) => {
                let (ty, needs) =
                    (c.type_of(exp1, tenv)?, (span.before(exp1.span), "this looks into a list"));
                let [element] = c.parts_of(&ty, "listof", exp1.span, needs)?;
                match *word {
                    "null?" => Type::bool().of(span),
                    "car" => element,
                    _ => ty,
                }
            }
            // typing: emptylist-exp
            Case::Empty(ty) => list_of(c.annotation(ty, tenv)?),
        })
    }

    pub(super) fn erased<F>(&self, f: &mut Rebuild<E, F>) -> Result<LetExp<F>> {
        let (operator, operands) = match &self.0 {
            Case::List(exps) => ("list", exps.iter().map(f).collect::<Result<_>>()?),
            Case::Cons(exp1, exp2) => ("cons", vec![f(exp1)?, f(exp2)?]),
            Case::Asking(word, exp1) => (*word, vec![f(exp1)?]),
            Case::Empty(_) => ("emptylist", Vec::new()),
        };
        Ok(LetExp::Plain(operation(operator, operands).expect("the table has it")))
    }
}
