//! A language's types, and what a session does with them.

use crate::{Program, Session};
use front::{Error, Phrase, Result, Source};
use std::rc::Rc;
use typing::{Context, Derivation, Detail, Type};
use values::Value;

/// How a language checks a program, and what it then runs.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub struct TypeSystem {
    /// The program's type.
    pub check: fn(&Program<'_>, &mut Context) -> Result<Type>,
    /// The program without its types, as the tree that the variants run.
    pub erase: fn(&Program<'_>) -> Result<Rc<dyn Phrase>>,
}

impl TypeSystem {
    /// A type system.
    pub fn new(
        check: fn(&Program<'_>, &mut Context) -> Result<Type>,
        erase: fn(&Program<'_>) -> Result<Rc<dyn Phrase>>,
    ) -> TypeSystem {
        TypeSystem { check, erase }
    }
}

/// The type of a value that no checked program gave, if that can be seen from the value.
pub(crate) fn of_value(value: &Value) -> Option<Type> {
    match value {
        Value::Int(_) | Value::Big(_) => Some(Type::int()),
        Value::Bool(_) => Some(Type::bool()),
        _ => None,
    }
}

impl Session {
    /// The program's type. Nothing is run, and the session is left as it was.
    pub fn type_of(&self, source: &Source) -> Result<Type> {
        let check = self.type_system()?.check;
        self.with_source(source, |program| check(program, &mut self.new_context()))
    }

    /// The same, as text.
    pub fn type_to_text(&self, source: &Source) -> Result<String> {
        let ty = self.type_of(source)?;
        self.guarded(source, || {
            typing::Printer::default().whole(&ty).map_err(|error| {
                error.with_first_help("the program has a type, but as text that is very large")
            })
        })
    }

    /// The expanded interface of each of the program's modules.
    pub fn interfaces(&self, source: &Source) -> Result<Vec<String>> {
        let (check, mut context) = (self.type_system()?.check, self.new_context());
        context.interfaces = Some(Vec::new());
        self.with_source(source, |program| check(program, &mut context))?;
        Ok(context.interfaces.unwrap_or_default())
    }

    /// The judgments of the check. This fails only if the check cannot start.
    pub fn derive_type(&self, source: &Source, detail: Detail) -> Result<Derivation> {
        let check = self.type_system()?.check;
        let mut context = self.new_context().recording(detail, self.globals().names());
        let error = self.with_source(source, |program| check(program, &mut context)).err();
        let mut derivation = context.into_derivation();
        match error {
            Some(error) if derivation.judgments.is_empty() => return Err(error),
            error => derivation.error = error,
        }
        Ok(derivation)
    }

    fn type_system(&self) -> Result<TypeSystem> {
        let language = self.language();
        language.types.ok_or_else(|| Error::usage(format!("{} has no types", language.name)))
    }
}
