//! The annotated parts of a `proc` and a `letrec`. `A` is the tree of annotations.

use front::parse::{Input, Parse, Parsed, expression, identifier, keyword};
use front::tree::ScopeKind;
use front::{Describe, Form, Identifier, Node, Production};
use nom::Parser;

/// `(var : ty) body`
pub struct Lambda<E: 'static, A: 'static> {
    /// Its parameters: one, unless an exercise allows others.
    pub parameters: Vec<Parameter<A>>,
    /// Its body.
    pub body: Node<E>,
}

/// `var : ty`
pub struct Parameter<A: 'static> {
    /// Its name.
    pub var: Identifier,
    /// Its annotation.
    pub ty: Node<A>,
}

/// `result_type p_name(var : ty) = p_body`
pub struct Declaration<E: 'static, A: 'static> {
    /// The annotation for its result.
    pub result_type: Node<A>,
    /// The procedure's name.
    pub p_name: Identifier,
    /// Its parameter and body.
    pub lambda: Lambda<E, A>,
}

/// `letrec declaration in body`
pub struct Letrec<E: 'static, A: 'static> {
    /// Its procedures: one, unless an exercise allows others.
    pub procs: Vec<Declaration<E, A>>,
    /// Its body.
    pub body: Node<E>,
}

pub(crate) fn parameter<A: Parse>(input: Input<'_>) -> Parsed<'_, Parameter<A>> {
    (identifier, keyword(":"), expression).map(|(var, _, ty)| Parameter { var, ty }).parse(input)
}

/// A declaration whose parameters, with their parentheses, `parameters` reads.
pub(crate) fn declaration<'a, E: Parse, A: Parse>(
    parameters: fn(Input<'a>) -> Parsed<'a, Vec<Parameter<A>>>,
    input: Input<'a>,
) -> Parsed<'a, Declaration<E, A>> {
    (expression, identifier, parameters, keyword("="), expression)
        .map(|(result_type, p_name, parameters, _, body)| Declaration {
            result_type,
            p_name,
            lambda: Lambda { parameters, body },
        })
        .parse(input)
}

impl<A: Describe> Parameter<A> {
    /// Adds `parameter` to `form`.
    pub fn describe<'e>(form: Form<'e>, parameter: &'e Self) -> Form<'e> {
        form.name(&parameter.var).child(&parameter.ty)
    }
}

impl<E: Describe, A: Describe> Lambda<E, A> {
    /// Its parameters' names.
    pub fn vars(&self) -> impl Iterator<Item = &Identifier> {
        self.parameters.iter().map(|parameter| &parameter.var)
    }

    /// Adds its parameters, as a list if `is_listed`, and then its body to `form`.
    pub fn describe<'e>(&'e self, form: Form<'e>, is_listed: bool) -> Form<'e> {
        let form = match is_listed {
            true => form.repeat(&self.parameters, Parameter::describe),
            false => self.parameters.iter().fold(form, Parameter::describe),
        };
        form.body(self.vars(), &self.body)
    }
}

impl<E: Describe, A: Describe> Letrec<E, A> {
    pub(crate) fn describe<'e>(
        &'e self,
        production: &'static Production,
        is_listed: bool,
    ) -> Form<'e> {
        let form = Form::new(production)
            .open(ScopeKind::Recursive, self.procs.iter().map(|it| &it.p_name));
        let each = |form, Declaration { result_type, p_name, lambda }: &'e Declaration<E, A>| {
            lambda.describe(Form::child(form, result_type).name(p_name), is_listed)
        };
        let form = if is_listed {
            form.repeat(&self.procs, each)
        } else {
            self.procs.iter().fold(form, each)
        };
        form.child(&self.body)
    }
}
