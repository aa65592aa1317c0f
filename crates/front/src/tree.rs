//! Syntax trees, and the one description that each form gives of itself.
//!
//! A form says what its fields are and which names each child sees. Printing, scopes, free
//! variables and lexical addresses are all worked out from that, for every language at once.

use crate::{Identifier, Name, Production, Result, Span};
use resources::Deep;
use std::any::Any;
use std::fmt::Display;
use std::ops::ControlFlow::{self, Break, Continue};
use std::rc::Rc;

/// A subexpression. It is shared, as a closure keeps its body.
pub type Node<E> = Rc<Located<E>>;

/// An expression and its place.
pub struct Located<E: 'static> {
    /// Where it stands in the source.
    pub span: Span,
    /// The expression.
    pub exp: Deep<E>,
}

/// Puts `exp` at `span`.
#[inline]
pub fn node<E>(span: Span, exp: E) -> Node<E> {
    Rc::new(Located { span, exp: Deep::new(exp) })
}

/// An expression that can describe itself.
pub trait Describe: Sized + 'static {
    /// Its production, its fields in the order of the text, and the scopes that it opens.
    fn describe(&self) -> Form<'_>;
}

/// A node of any language's tree.
pub trait Phrase: Any {
    /// Where it stands in the source.
    fn span(&self) -> Span;
    /// What it is made of.
    fn form(&self) -> Form<'_>;
    /// What tells it from every other node that is alive.
    fn id(&self) -> NodeId;
}

impl dyn Phrase {
    /// The expression, if this is a node of the tree `E`.
    pub fn exp<E: Describe>(&self) -> Option<&E> {
        (self as &dyn Any).downcast_ref::<Located<E>>().map(|node| &*node.exp)
    }

    /// This node and all below it, each before its children.
    pub fn descendants(&self) -> impl Iterator<Item = &dyn Phrase> {
        let mut waiting = vec![self];
        std::iter::from_fn(move || {
            let phrase = waiting.pop()?;
            waiting.extend(phrase.form().children().into_iter().rev());
            Some(phrase)
        })
    }
}

/// Makes a subexpression of the tree `F` from one of the tree `E`.
pub type Rebuild<'a, E, F> = dyn FnMut(&Node<E>) -> Result<Node<F>> + 'a;

/// A node's identity.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct NodeId(usize);

impl<E: Describe> Phrase for Located<E> {
    fn span(&self) -> Span {
        self.span
    }

    fn form(&self) -> Form<'_> {
        self.exp.describe()
    }

    #[inline]
    fn id(&self) -> NodeId {
        NodeId(std::ptr::from_ref(self).addr())
    }
}

/// What fills one hole of a production.
#[derive(Clone)]
#[non_exhaustive]
pub enum Field<'e> {
    /// A literal, as it prints.
    Atom(String),
    /// A name where it is declared.
    Name(Identifier),
    /// A use of a variable.
    Variable(Identifier),
    /// A use of a variable by its lexical address: the number of bindings to pass.
    Address(usize),
    /// A subexpression.
    Child(Child<'e>),
    /// The fields of each turn of a `{...}*`.
    Repeat(Vec<Vec<Field<'e>>>),
}

/// A subexpression, and the scope it is in.
#[derive(Clone, Copy)]
pub struct Child<'e> {
    /// The subexpression.
    pub phrase: &'e dyn Phrase,
    /// Which of its form's scopes it is in, if any.
    pub(crate) rib: Option<usize>,
}

/// What a scope is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ScopeKind {
    /// Names for values worked out outside it, as in `let`.
    Plain,
    /// Names for procedures that lie inside it, as in `letrec`.
    Recursive,
    /// A procedure's parameters.
    Procedure,
    /// The fields of a class. It lies in its parent's scope, or in none at all.
    Fields,
    /// A module's name. It is no variable, and hides none.
    #[doc(hidden)]
    Module,
}

/// The variables that one scope declares.
#[derive(Clone)]
pub enum Declared {
    /// By name.
    Named(Vec<Identifier>),
    /// By number alone.
    Nameless(usize),
}

/// A scope that a form opens. `outer` is an earlier one of the same form, if it lies in one.
#[derive(Clone)]
pub(crate) struct Rib {
    pub(crate) declared: Declared,
    pub(crate) kind: ScopeKind,
    pub(crate) outer: Option<usize>,
}

/// One expression, described. It is built in the order of its text:
///
/// ```text
/// Form::new(&LET).name(var).child(exp1).scope([var]).child(body)
/// ```
pub struct Form<'e> {
    production: &'static Production,
    fields: Vec<Field<'e>>,
    pub(crate) ribs: Vec<Rib>,
    /// Which of `ribs` the next child is in.
    current: Option<usize>,
    sought: Option<Name>,
    /// The modules that it uses, each by the name that an environment binds.
    pub(crate) modules: Vec<Identifier>,
    words: Vec<Identifier>,
}

// Every tree has its own copy of each `describe`. So that those stay short, and quick to compile,
// the work is done in a few functions that are neither generic nor inlined.
impl<'e> Form<'e> {
    /// A form of `production`, with no fields yet.
    #[inline(never)]
    pub fn new(production: &'static Production) -> Self {
        let (fields, ribs, modules, words) = Default::default();
        Form { production, fields, ribs, current: None, sought: None, modules, words }
    }

    /// The same fields and scopes, as another language writes them.
    pub fn written_as(self, production: &'static Production) -> Self {
        Form { production, ..self }
    }

    /// The same scopes and names, with other fields.
    pub(crate) fn with_fields<'f>(&self, fields: Vec<Field<'f>>) -> Form<'f> {
        let (ribs, modules, words) = (self.ribs.clone(), self.modules.clone(), self.words.clone());
        let Form { production, current, sought, .. } = *self;
        Form { production, fields, ribs, current, sought, modules, words }
    }

    #[inline(never)]
    fn field(mut self, field: Field<'e>) -> Self {
        self.fields.push(field);
        self
    }

    /// Adds a literal.
    pub fn atom(self, atom: impl Display) -> Self {
        self.any_atom(&atom)
    }

    #[inline(never)]
    fn any_atom(self, atom: &dyn Display) -> Self {
        self.field(Field::Atom(atom.to_string()))
    }

    /// Adds a name that is no variable, such as a class's, as a literal.
    #[doc(hidden)]
    #[inline(never)]
    pub fn word(mut self, word: Identifier) -> Self {
        self.words.push(word);
        self.atom(word.name)
    }

    /// Those names, with their places.
    #[doc(hidden)]
    pub fn words(&self) -> &[Identifier] {
        &self.words
    }

    /// Adds a name that is being declared.
    pub fn name(self, name: &Identifier) -> Self {
        self.field(Field::Name(*name))
    }

    /// Adds a use of a variable.
    pub fn variable(self, variable: &Identifier) -> Self {
        self.field(Field::Variable(*variable))
    }

    /// Says that it looks `name` up in the environment, though that is no variable of the program's.
    pub fn seeking(self, name: Name) -> Self {
        Form { sought: Some(name), ..self }
    }

    /// Says that it uses a module, whose name stands before any of its subexpressions.
    #[doc(hidden)]
    pub fn using(mut self, module: Identifier) -> Self {
        self.modules.push(module);
        self
    }

    /// The name that it looks up in the environment, if it does.
    pub fn sought(&self) -> Option<Name> {
        let variable =
            |field: &Field| if let Field::Variable(var) = field { Some(var.name) } else { None };
        self.sought.or_else(|| self.fields.iter().find_map(variable))
    }

    /// Adds a use of a variable by its lexical address.
    pub fn address(self, address: usize) -> Self {
        self.field(Field::Address(address))
    }

    /// Adds a subexpression, which sees every scope opened so far.
    pub fn child<E: Describe>(self, child: &'e Node<E>) -> Self {
        self.any_child(&**child)
    }

    #[inline(never)]
    fn any_child(self, phrase: &'e dyn Phrase) -> Self {
        let rib = self.current;
        self.field(Field::Child(Child { phrase, rib }))
    }

    /// Adds a procedure's body, which alone sees the `parameters`.
    pub fn body<E: Describe>(self, parameters: impl Into<Declared>, body: &'e Node<E>) -> Self {
        self.any_body(parameters.into(), &**body)
    }

    #[inline(never)]
    fn any_body(self, parameters: Declared, body: &'e dyn Phrase) -> Self {
        let outer = self.current;
        Form { current: outer, ..self.open(ScopeKind::Procedure, parameters).any_child(body) }
    }

    /// Opens a scope, which the children added after it see.
    pub fn scope(self, declared: impl Into<Declared>) -> Self {
        self.open(ScopeKind::Plain, declared)
    }

    /// Opens a scope of any kind.
    pub fn open(self, kind: ScopeKind, declared: impl Into<Declared>) -> Self {
        self.any_scope(kind, declared.into())
    }

    #[inline(never)]
    fn any_scope(mut self, kind: ScopeKind, declared: Declared) -> Self {
        self.ribs.push(Rib { declared, kind, outer: self.current });
        Form { current: Some(self.ribs.len() - 1), ..self }
    }

    /// Adds a class, which sees its `fields` and what its `parent` sees, and nothing else. A
    /// parent is given by the number of scopes that this form had opened before its own.
    pub fn class<E: Describe>(
        self,
        parent: Option<usize>,
        fields: impl Into<Declared>,
        class: &'e Node<E>,
    ) -> Self {
        let current = self.current;
        let inside = Form { current: parent, ..self }.open(ScopeKind::Fields, fields);
        Form { current, ..inside.child(class) }
    }

    /// Adds a `{...}*`, with the fields that `each` adds for each item.
    pub fn repeat<T>(
        self,
        items: impl IntoIterator<Item = T>,
        each: impl Fn(Self, T) -> Self,
    ) -> Self {
        let mut items = items.into_iter();
        self.any_repetition(&mut |form| match items.next() {
            Some(item) => Continue(each(form, item)),
            None => Break(form),
        })
    }

    #[inline(never)]
    fn any_repetition(mut self, turn: &mut dyn FnMut(Self) -> ControlFlow<Self, Self>) -> Self {
        let (fields, mut turns) = (std::mem::take(&mut self.fields), Vec::new());
        loop {
            self.fields.reserve_exact(1);
            match turn(self) {
                Continue(form) => self = form,
                Break(form) => return Form { fields, ..form }.field(Field::Repeat(turns)),
            }
            turns.push(std::mem::take(&mut self.fields));
        }
    }

    /// The scopes of its own that `child` lies in, the outermost first.
    #[doc(hidden)]
    pub fn scopes_round(&self, child: &Child<'_>) -> Vec<(ScopeKind, &Declared)> {
        let ribs = std::iter::successors(child.rib, |&rib| self.ribs[rib].outer);
        let mut scopes =
            Vec::from_iter(ribs.map(|rib| (self.ribs[rib].kind, &self.ribs[rib].declared)));
        scopes.reverse();
        scopes
    }

    /// Its production.
    pub fn production(&self) -> &'static Production {
        self.production
    }

    /// Whether it opens a scope of variables or declares a name.
    pub fn binds(&self) -> bool {
        self.ribs.iter().any(|rib| rib.kind != ScopeKind::Module)
            || self.fields.iter().any(|field| matches!(field, Field::Name(_)))
    }

    /// Its fields, one for each hole or repetition of the production's text.
    pub fn fields(&self) -> &[Field<'e>] {
        &self.fields
    }

    /// Its fields, with every repetition spelt out.
    pub fn leaves(&self) -> Vec<&Field<'e>> {
        fn gather<'f, 'e>(fields: &'f [Field<'e>], leaves: &mut Vec<&'f Field<'e>>) {
            for field in fields {
                match field {
                    Field::Repeat(turns) => turns.iter().for_each(|turn| gather(turn, leaves)),
                    leaf => leaves.push(leaf),
                }
            }
        }
        let mut leaves = Vec::new();
        gather(&self.fields, &mut leaves);
        leaves
    }

    /// Its subexpressions, in order.
    pub fn children(&self) -> Vec<&'e dyn Phrase> {
        let child = |field: &Field<'e>| match field {
            Field::Child(child) => Some(child.phrase),
            _ => None,
        };
        self.leaves().into_iter().filter_map(child).collect()
    }
}

impl<'i, I: IntoIterator<Item = &'i Identifier>> From<I> for Declared {
    fn from(names: I) -> Declared {
        named(&mut names.into_iter())
    }
}

#[inline(never)]
fn named(names: &mut dyn Iterator<Item = &Identifier>) -> Declared {
    Declared::Named(names.copied().collect())
}
