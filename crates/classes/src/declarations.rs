//! The syntax of programs, classes and methods (section 9.3). `E` is the tree of expressions.

use crate::productions::{CLASS, METHOD, PROGRAM};
use front::parse::{
    Input, Parse, ParseProgram, Parsed, comma_list, distinct, expression, fail, identifier,
    keyword, while_at,
};
use front::tree::node;
use front::{Describe, Error, Form, Identifier, Node, Wanted};
use nom::Parser;
use nom::sequence::preceded;
use rustc_hash::FxHashMap;

/// The name of the class that every other descends from.
pub const OBJECT: &str = "object";

/// `class ... exp`, where `D` is the tree of declarations.
pub struct Program<D: 'static, E: 'static> {
    /// The declarations.
    pub classes: Vec<Node<D>>,
    /// The expression.
    pub exp: Node<E>,
}

/// `class name extends parent field ... method ...`
pub struct ClassDecl<E: 'static> {
    /// Its name.
    pub name: Identifier,
    /// Its parent's.
    pub parent: Identifier,
    /// The fields that it adds.
    pub fields: Vec<Identifier>,
    /// The methods that it adds or overrides.
    pub methods: Vec<Node<MethodDecl<E>>>,
}

/// `method name(var, ...) body`
pub struct MethodDecl<E: 'static> {
    /// Its name.
    pub name: Identifier,
    /// Its parameters.
    pub vars: Vec<Identifier>,
    /// Its body.
    pub body: Node<E>,
}

/// A declaration of this section or a later one.
pub trait Declaration: Describe {
    /// The words that start one.
    const WORDS: &[&str];

    /// What it declares.
    fn name(&self) -> &Identifier;

    /// The class that it extends, if it does.
    fn parent(&self) -> Option<&Identifier>;

    /// The fields that it adds.
    fn fields(&self) -> Vec<&Identifier>;
}

impl<E: Describe> Declaration for ClassDecl<E> {
    const WORDS: &[&str] = &["class"];

    fn name(&self) -> &Identifier {
        &self.name
    }

    fn parent(&self) -> Option<&Identifier> {
        Some(&self.parent)
    }

    fn fields(&self) -> Vec<&Identifier> {
        self.fields.iter().collect()
    }
}

impl<D: Declaration + Parse, E: Parse> ParseProgram for Program<D, E> {
    fn parse_program(input: Input<'_>) -> Parsed<'_, Node<Self>> {
        let (rest, classes) = while_at(D::WORDS, expression::<D>)(input)?;
        let names = || classes.iter().map(|class| class.exp.name());
        distinct(names())?;
        if let Some(name) = names().find(|it| it.name.as_str() == OBJECT) {
            return fail(Error::syntax(
                name.span,
                "`object` is declared twice: every program has it",
            ));
        }
        if let word @ ("field" | "implements") = rest.keyword() {
            let help = format!("a class has its parts in order, and `{word}` comes sooner");
            return rest
                .wanted(&[Wanted::Expression])
                .map_err(|it| it.map(|it| it.with_help(help)));
        }
        let (rest, exp) = expression(rest)?;
        Ok((rest, node(rest.span_from(input), Program { classes, exp })))
    }
}

/// `class name extends parent`
pub fn heading(input: Input<'_>) -> Parsed<'_, (Identifier, Identifier)> {
    (preceded(keyword("class"), identifier), preceded(keyword("extends"), identifier)).parse(input)
}

impl<E: Parse> Parse for ClassDecl<E> {
    fn parse(input: Input<'_>) -> Parsed<'_, Self> {
        let fields = while_at(&["field"], preceded(keyword("field"), identifier));
        let methods = while_at(&["method"], expression::<MethodDecl<E>>);
        let (rest, ((name, parent), fields, methods)) = (heading, fields, methods).parse(input)?;
        distinct(&fields)?;
        Ok((rest, ClassDecl { name, parent, fields, methods }))
    }
}

impl<E: Parse> Parse for MethodDecl<E> {
    fn parse(input: Input<'_>) -> Parsed<'_, Self> {
        let (rest, (name, vars, body)) =
            (identifier, comma_list(identifier), expression).parse(input.advance())?;
        distinct(&vars)?;
        Ok((rest, MethodDecl { name, vars, body }))
    }
}

impl<D: Declaration, E: Describe> Describe for Program<D, E> {
    fn describe(&self) -> Form<'_> {
        let mut earlier = FxHashMap::default();
        let with_parents = self.classes.iter().enumerate().map(|(index, class)| {
            let parent = class.exp.parent().and_then(|parent| earlier.get(&parent.name).copied());
            earlier.insert(class.exp.name().name, index);
            (parent, class)
        });
        Form::new(&PROGRAM)
            .repeat(with_parents, |form, (parent, class)| {
                form.class(parent, class.exp.fields(), class)
            })
            .child(&self.exp)
    }
}

impl<E: Describe> Describe for ClassDecl<E> {
    fn describe(&self) -> Form<'_> {
        Form::new(&CLASS)
            .word(self.name)
            .word(self.parent)
            .repeat(&self.fields, Form::name)
            .repeat(&self.methods, Form::child)
    }
}

impl<E: Describe> Describe for MethodDecl<E> {
    fn describe(&self) -> Form<'_> {
        Form::new(&METHOD)
            .word(self.name)
            .repeat(&self.vars, Form::name)
            .body(&self.vars, &self.body)
    }
}
