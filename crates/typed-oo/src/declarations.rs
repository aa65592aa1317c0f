//! The syntax of classes and interfaces (section 9.5).

use crate::productions::{ABSTRACT_METHOD, CLASS, INTERFACE, METHOD};
use crate::syntax::{Annotation, Exp};
use checked::exercises::multi::parameters;
use checked::syntax::Parameter;
use classes::declarations::{Declaration, heading};
use front::parse::{Input, Parse, Parsed, distinct, expression, identifier, keyword, while_at};
use front::{Describe, Form, Identifier, Node, Production};
use nom::Parser;
use nom::sequence::preceded;

pub(crate) type Program = classes::declarations::Program<ClassDecl, Exp>;

pub(crate) enum ClassDecl {
    Class(Class),
    /// `interface name method ...`
    Interface {
        name: Identifier,
        methods: Vec<Node<Signature>>,
    },
}

/// `class name extends parent implements interface ... field ty var ... method ...`
pub(crate) struct Class {
    pub(crate) name: Identifier,
    pub(crate) parent: Identifier,
    pub(crate) interfaces: Vec<Identifier>,
    pub(crate) fields: Vec<(Node<Annotation>, Identifier)>,
    pub(crate) methods: Vec<Node<MethodDecl>>,
}

/// `method result_type name(var : ty, ...)`
pub(crate) struct Signature {
    pub(crate) result_type: Node<Annotation>,
    pub(crate) name: Identifier,
    pub(crate) parameters: Vec<Parameter<Annotation>>,
}

/// A signature, and a body.
pub(crate) struct MethodDecl {
    pub(crate) signature: Signature,
    pub(crate) body: Node<Exp>,
}

impl Declaration for ClassDecl {
    const WORDS: &[&str] = &["class", "interface"];

    fn name(&self) -> &Identifier {
        let (ClassDecl::Class(Class { name, .. }) | ClassDecl::Interface { name, .. }) = self;
        name
    }

    fn parent(&self) -> Option<&Identifier> {
        self.class().map(|class| &class.parent)
    }

    fn fields(&self) -> Vec<&Identifier> {
        self.class().iter().flat_map(|class| &class.fields).map(|(_, var)| var).collect()
    }
}

impl ClassDecl {
    pub(crate) fn class(&self) -> Option<&Class> {
        if let ClassDecl::Class(class) = self { Some(class) } else { None }
    }
}

impl Parse for ClassDecl {
    fn parse(input: Input<'_>) -> Parsed<'_, Self> {
        if input.keyword() == "interface" {
            let methods = while_at(&["method"], expression::<Signature>);
            let (rest, (name, methods)) = (identifier, methods).parse(input.advance())?;
            return Ok((rest, ClassDecl::Interface { name, methods }));
        }
        let (rest, ((name, parent), interfaces, fields, methods)) = (
            heading,
            while_at(&["implements"], preceded(keyword("implements"), identifier)),
            while_at(&["field"], preceded(keyword("field"), (expression, identifier))),
            while_at(&["method"], expression::<MethodDecl>),
        )
            .parse(input)?;
        distinct(fields.iter().map(|(_, var)| var))?;
        Ok((rest, ClassDecl::Class(Class { name, parent, interfaces, fields, methods })))
    }
}

impl Parse for Signature {
    fn parse(input: Input<'_>) -> Parsed<'_, Self> {
        (keyword("method"), expression, identifier, parameters)
            .map(|(_, result_type, name, parameters)| Signature { result_type, name, parameters })
            .parse(input)
    }
}

impl Parse for MethodDecl {
    fn parse(input: Input<'_>) -> Parsed<'_, Self> {
        (Signature::parse, expression)
            .map(|(signature, body)| MethodDecl { signature, body })
            .parse(input)
    }
}

impl Signature {
    pub(crate) fn vars(&self) -> impl Iterator<Item = &Identifier> {
        self.parameters.iter().map(|parameter| &parameter.var)
    }

    fn describe_as(&self, production: &'static Production) -> Form<'_> {
        Form::new(production)
            .child(&self.result_type)
            .atom(self.name.name)
            .repeat(&self.parameters, Parameter::describe)
    }
}

impl Describe for ClassDecl {
    fn describe(&self) -> Form<'_> {
        match self {
            ClassDecl::Class(class) => Form::new(&CLASS)
                .atom(class.name.name)
                .atom(class.parent.name)
                .repeat(&class.interfaces, |form, interface| form.atom(interface.name))
                .repeat(&class.fields, |form, (ty, var)| form.child(ty).name(var))
                .repeat(&class.methods, Form::child),
            ClassDecl::Interface { name, methods } => {
                Form::new(&INTERFACE).atom(name.name).repeat(methods, Form::child)
            }
        }
    }
}

impl Describe for Signature {
    fn describe(&self) -> Form<'_> {
        self.describe_as(&ABSTRACT_METHOD)
    }
}

impl Describe for MethodDecl {
    fn describe(&self) -> Form<'_> {
        self.signature.describe_as(&METHOD).body(self.signature.vars(), &self.body)
    }
}
