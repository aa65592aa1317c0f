//! What a session does with a language's types.

use super::Session;
use crate::{Globals, Program, TypeSystem};
use front::{Error, Phrase, Result, Source};
use std::rc::Rc;
use typing::{Context, Derivation, Detail, Type};
use values::Value;

/// In a language with types: the tree to run, and unless it is to go unchecked, its type.
type Checked = (Option<Rc<dyn Phrase>>, Option<Type>);

/// The type of a value that no checked program gave, if that can be seen from the value.
pub(super) fn of_value(value: &Value) -> Option<Type> {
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

    /// The judgments of the check. This fails only if the check cannot start, or at a limit.
    pub fn derive_type(&self, source: &Source, detail: Detail) -> Result<Derivation> {
        let check = self.type_system()?.check;
        let mut context = self.new_context().recording(detail, self.globals().names());
        context.show_as_written(self.origins(source));
        let error = self.with_source(source, |program| check(program, &mut context)).err();
        let mut derivation = self.guarded(source, || context.into_derivation())?;
        match error {
            Some(error) if derivation.judgments.is_empty() => return Err(error),
            error => derivation.error = error,
        }
        Ok(derivation)
    }

    /// Checks a program that is about to run, and keeps what that settles for the later ones.
    pub(super) fn checked(&mut self, source: &Source) -> Result<Checked> {
        let Some(types) = self.language.types else { return Ok((None, None)) };
        let mut context = self.new_context();
        let (ty, erased) = self.with_source(source, |program| {
            let ty = (!self.options.is_unchecked).then(|| (types.check)(program, &mut context));
            Ok((ty.transpose()?, (types.erase)(program)?))
        })?;
        let (settled, declared) = (std::mem::take(&mut context.settled), context.declared.take());
        drop(context);
        if declared.is_some() {
            Rc::make_mut(&mut self.global_types).declared = declared;
        }
        for (name, ty) in settled {
            Rc::make_mut(&mut self.global_types).bind(name, Some(ty));
        }
        Ok((Some(erased), ty))
    }

    /// The start of a check of types, with those of its bindings.
    pub fn new_context(&self) -> Context {
        Context::new(self.global_types.clone())
    }

    /// Parses `source`, types and all, and gives it to `work`. The program has no globals, as a
    /// checker finds their types in its context.
    pub(super) fn with_source<T>(
        &self,
        source: &Source,
        work: impl FnOnce(&Program<'_>) -> Result<T>,
    ) -> Result<T> {
        self.guarded(source, || {
            let (grammar, globals, options) =
                (self.running_grammar(), &mut Globals::default(), &self.options);
            let prepared = Some((self.language.parser)(source, grammar)?);
            work(&Program {
                source,
                grammar,
                globals,
                options,
                resolves_names: false,
                language: &self.language,
                prepared,
            })
        })
    }

    fn type_system(&self) -> Result<TypeSystem> {
        let language = self.language();
        language.types.ok_or_else(|| Error::usage(format!("{} has no types", language.name)))
    }
}
