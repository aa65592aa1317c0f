//! An expanded interface: what a module has, in order, and with which types.

pub use typing::type_error;

use crate::expressions::Take;
use front::{Error, ErrorKind, Identifier, Name, Result, Span, Text};
use language::unknown;
use rustc_hash::FxHashMap;
use std::fmt::{self, Write};
use typing::Type;

// helper
/// One declaration, expanded: a value with its type, or the name of a type with what that stands for.
/// `Members` is a list of them, in which no two have one name.
#[derive(Clone)]
pub struct Member {
    /// Its name.
    pub name: Identifier,
    /// Its whole declaration or definition.
    pub span: Span,
    /// Whether `from m take` reaches it as a type, and not as an expression.
    pub is_type: bool,
    /// That type.
    pub ty: Type,
}

/// The members of one interface or body.
#[derive(Clone)]
pub struct Members {
    /// The interface or body.
    pub span: Span,
    in_order: Vec<Member>,
    places: FxHashMap<Name, usize>,
}

impl Member {
    /// The book's `val-decl`, for the declaration or definition at `span`.
    #[doc(hidden)]
    pub fn val_decl(name: Identifier, ty: Type, span: Span) -> Member {
        Member { name, span, is_type: false, ty }
    }

    /// "value" or "type".
    pub fn kind(&self) -> &'static str {
        if self.is_type { "type" } else { "value" }
    }
}

impl Members {
    #[doc(hidden)]
    pub fn new(span: Span) -> Members {
        Members { span, in_order: Vec::new(), places: FxHashMap::default() }
    }

    /// Of two members of one name, a run would take one and the check the other.
    #[doc(hidden)]
    pub fn add(&mut self, member: Member) -> Result<()> {
        if let Some(first) = self.get(member.name.name) {
            let error = type_error(
                format!("there are two members called {}", member.name.quoted()),
                member.name.span,
            );
            return Err(error.with_label("the second").with_related(first.name.span, "the first"));
        }
        self.places.insert(member.name.name, self.in_order.len());
        self.in_order.push(member);
        Ok(resources::memory::check()?)
    }

    /// The member called `name`.
    pub fn get(&self, name: Name) -> Option<&Member> {
        self.places.get(&name).map(|&place| &self.in_order[place])
    }

    /// The same members, with the types that `change` makes of theirs.
    pub fn with_types(&self, mut change: impl FnMut(&Type) -> Result<Type>) -> Result<Members> {
        let mut changed = self.clone();
        changed.in_order.iter_mut().try_for_each(|it| change(&it.ty).map(|ty| it.ty = ty))?;
        Ok(changed)
    }

    /// The book's `lookup-variable-name-in-decls`.
    pub(crate) fn lookup_variable_name(&self, take: &Take) -> Result<Type> {
        self.take(take, false)
    }

    /// The same for the name of a type.
    pub(crate) fn lookup_type_name(&self, take: &Take) -> Result<Type> {
        self.take(take, true)
    }

    fn take(&self, Take { module, member }: &Take, is_type: bool) -> Result<Type> {
        let wanted = if is_type { "type" } else { "value" };
        match self.get(member.name) {
            Some(found) if found.is_type == is_type => Ok(found.ty.clone()),
            Some(found) => {
                let message = format!("{} is a {}, not a {wanted}", member.quoted(), found.kind());
                Err(type_error(message, member.span).with_related(found.span, "declared here"))
            }
            None => {
                let lack = format!("the interface of {} has no {wanted}", module.id.quoted());
                let alike = self.in_order.iter().filter(|it| it.is_type == is_type);
                Err(unknown(ErrorKind::Type, &lack, member, alike.map(|it| it.name.name.as_str())))
            }
        }
    }

    // helper
    /// The book's `<:-decls`: each declared member must be among these, in the same order, and
    /// `fit` there. The order is tried last, so that an error can say that nothing else is wrong.
    pub fn check_fit(
        &self,
        declared: &Members,
        mut fit: impl FnMut(&Member, &Member) -> Result<()>,
    ) -> Result<()> {
        let mut pairs = Vec::new();
        for wanted in &declared.in_order {
            let &place = self.places.get(&wanted.name.name).ok_or_else(|| self.lacks(wanted))?;
            fit(&self.in_order[place], wanted)?;
            pairs.push((place, wanted));
        }
        match pairs.windows(2).find(|pair| pair[0].0 > pair[1].0) {
            Some(pair) => Err(self.out_of_order(pair[0], pair[1])),
            None => Ok(()),
        }
    }

    /// Each is a member's place among these, and its declaration.
    fn out_of_order(
        &self,
        (later, first): (usize, &Member),
        (earlier, second): (usize, &Member),
    ) -> Error {
        let [one, other] = [first, second].map(|member| member.name.quoted());
        type_error(
            format!("{other} must come after {one}, as it does in the interface"),
            self.in_order[earlier].name.span,
        )
        .with_label("this comes too soon")
        .with_related(self.in_order[later].name.span, format!("it must follow {one}"))
        .with_related(second.span, format!("it is declared after {one} here"))
        .with_help("only the order is wrong: every member is there, with the right type")
    }

    fn lacks(&self, wanted: &Member) -> Error {
        let lack = format!("the module does not fit its interface: it has no {}", wanted.kind());
        let names = self.in_order.iter().map(|it| it.name.name.as_str());
        unknown(ErrorKind::Type, &lack, &wanted.name, names)
            .with_label("declared here")
            .with_related(self.span, format!("{} is not among these", wanted.name.quoted()))
    }

    /// Writes `[member ...]`, with `between` between them.
    pub fn write(
        &self,
        between: &str,
        out: &mut Text,
        write: impl Fn(&Member, &mut Text) -> fmt::Result,
    ) -> fmt::Result {
        out.write_char('[')?;
        for (index, member) in self.in_order.iter().enumerate() {
            out.write_str(if index > 0 { between } else { "" })?;
            write(member, out)?;
        }
        out.write_char(']')
    }
}
