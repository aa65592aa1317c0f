//! The syntax of modules (section 8.1). A part that the later sections add to is a parameter:
//! `I` is the tree of interfaces, `B` of bodies, and `D` of declarations or of definitions.

use crate::expressions::{Annotation, Exp, ModuleName};
use crate::productions::{BODY, INTERFACE, MODULE, PROGRAM, VAL_DECL, VAL_DEFN};
use front::parse::{
    Input, Parse, ParseProgram, Parsed, expression, identifier, keyword, until, while_at,
};
use front::tree::{ScopeKind, node};
use front::{Describe, Form, Identifier, Node};
use nom::Parser;
use nom::sequence::preceded;

/// `module ... exp`
pub(crate) struct Program<I: 'static, B: 'static> {
    pub(crate) modules: Vec<Node<ModuleDefn<I, B>>>,
    pub(crate) exp: Node<Exp>,
}

/// `module name interface iface body body`
pub(crate) struct ModuleDefn<I: 'static, B: 'static> {
    pub(crate) name: ModuleName,
    pub(crate) iface: Node<I>,
    pub(crate) body: Node<B>,
}

/// `[declaration ...]`
pub struct Interface<D: 'static>(pub Vec<Node<D>>);

/// `var : ty`
#[non_exhaustive]
pub struct ValDecl {
    /// The name.
    #[doc(hidden)]
    pub var: Identifier,
    /// Its type.
    #[doc(hidden)]
    pub ty: Node<Annotation>,
}

/// `[definition ...]`
pub struct Body<D: 'static>(pub Vec<Node<D>>);

/// `var = exp`
#[non_exhaustive]
pub struct ValDefn {
    /// The name.
    #[doc(hidden)]
    pub var: Identifier,
    /// Its value.
    #[doc(hidden)]
    pub exp: Node<Exp>,
}

/// A definition of this section or a later one.
pub trait Defines: Parse {
    /// Itself, if what it defines is a value.
    fn value(&self) -> Option<&ValDefn>;
}

impl Defines for ValDefn {
    fn value(&self) -> Option<&ValDefn> {
        Some(self)
    }
}

impl<I: Parse, B: Parse> ParseProgram for Program<I, B> {
    fn parse_program(input: Input<'_>) -> Parsed<'_, Node<Self>> {
        let (rest, (modules, exp)) =
            (while_at(&["module"], expression), expression).parse(input)?;
        Ok((rest, node(rest.span_from(input), Program { modules, exp })))
    }
}

impl<I: Parse, B: Parse> Parse for ModuleDefn<I, B> {
    fn parse(input: Input<'_>) -> Parsed<'_, Self> {
        (ModuleName::parse, keyword("interface"), expression, keyword("body"), expression)
            .map(|(name, _, iface, _, body)| ModuleDefn { name, iface, body })
            .parse(input.advance())
    }
}

impl<D: Parse> Parse for Interface<D> {
    fn parse(input: Input<'_>) -> Parsed<'_, Self> {
        preceded(keyword("["), until("]", "a declaration", expression)).map(Interface).parse(input)
    }
}

impl Parse for ValDecl {
    fn parse(input: Input<'_>) -> Parsed<'_, Self> {
        (identifier, keyword(":"), expression).map(|(var, _, ty)| ValDecl { var, ty }).parse(input)
    }
}

impl<D: Defines> Parse for Body<D> {
    fn parse(input: Input<'_>) -> Parsed<'_, Self> {
        preceded(keyword("["), until("]", "a definition", expression)).map(Body).parse(input)
    }
}

impl Parse for ValDefn {
    fn parse(input: Input<'_>) -> Parsed<'_, Self> {
        (identifier, keyword("="), expression)
            .map(|(var, _, exp)| ValDefn { var, exp })
            .parse(input)
    }
}

/// A module is seen by those after it, and by the expression.
impl<I: Describe, B: Describe> Describe for Program<I, B> {
    fn describe(&self) -> Form<'_> {
        Form::new(&PROGRAM)
            .repeat(&self.modules, |form, defn| {
                form.child(defn).open(ScopeKind::Module, [&defn.exp.name.placed()])
            })
            .child(&self.exp)
    }
}

impl<I: Describe, B: Describe> Describe for ModuleDefn<I, B> {
    fn describe(&self) -> Form<'_> {
        Form::new(&MODULE).atom(self.name.id.name).child(&self.iface).child(&self.body)
    }
}

impl<D: Describe> Describe for Interface<D> {
    fn describe(&self) -> Form<'_> {
        Form::new(&INTERFACE).repeat(&self.0, Form::child)
    }
}

impl Describe for ValDecl {
    fn describe(&self) -> Form<'_> {
        Form::new(&VAL_DECL).atom(self.var.name).child(&self.ty)
    }
}

/// A definition sees the values that are defined before it.
impl<D: Defines> Describe for Body<D> {
    fn describe(&self) -> Form<'_> {
        let before = std::iter::once(None).chain(self.0.iter().map(|defn| defn.exp.value()));
        Form::new(&BODY).repeat(before.zip(&self.0), |form, (before, defn)| match before {
            Some(ValDefn { var, .. }) => form.scope([var]).child(defn),
            None => form.child(defn),
        })
    }
}

impl Describe for ValDefn {
    fn describe(&self) -> Form<'_> {
        Form::new(&VAL_DEFN).name(&self.var).child(&self.exp)
    }
}
