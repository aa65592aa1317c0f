//! What a session can say of a program without running it.

use super::Session;
use crate::{Program, advice};
use front::scopes::Scopes;
use front::{Error, Phrase, Result, Source};
use resources::memory;
use std::rc::Rc;

impl Session {
    /// The program's tree.
    pub fn parse(&self, source: &Source) -> Result<Rc<dyn Phrase>> {
        self.guarded(source, || (self.language.parser)(source, &self.grammar))
    }

    /// Reads `source` as [`parse`](Session::parse) does, but spends nothing on hints.
    pub fn parse_quietly(&self, source: &Source) -> Result<Rc<dyn Phrase>> {
        let parse = || (self.language.parser)(source, &self.grammar);
        memory::limited(self.baseline, self.machine.limits().max_memory, parse)
    }

    /// The program's tree as the command `ast` prints it.
    pub fn ast(&self, source: &Source) -> Result<String> {
        self.guarded(source, || (self.language.ast)(self, source))
    }

    /// The program's translation, in a language that has one.
    pub fn translate(&self, source: &Source) -> Result<Rc<dyn Phrase>> {
        let translator = self
            .language
            .translator
            .ok_or_else(|| Error::usage(format!("{} has no translation", self.language.name)))?;
        self.with_program(source, translator)
    }

    /// The program's tree and its scopes.
    pub fn scopes(&self, source: &Source) -> Result<(Rc<dyn Phrase>, Scopes)> {
        self.require_lexical_scope("this command")?;
        let tree = self.parse(source)?;
        let scopes = self.guarded(source, || Scopes::of(&*tree, self.globals.names()))?;
        Ok((tree, scopes))
    }

    /// An error for each unbound variable, up to `most` of them, and how many there are in all.
    /// Where there is none, it is any error in the program's types.
    pub fn check(&self, source: &Source, most: usize) -> Result<(Vec<Error>, usize)> {
        let (_tree, scopes) = self.scopes(source)?;
        if self.language.types.is_some()
            && !self.options.is_unchecked
            && scopes.unbound().next().is_none()
        {
            let errors = Vec::from_iter(self.type_of(source).err());
            return Ok((errors.iter().take(most).cloned().collect(), errors.len()));
        }
        let explain =
            |span| advice::on(Error::unbound(span).in_source(source), self, source, Some(&scopes));
        let errors = scopes.unbound().take(most).map(|variable| explain(variable.span)).collect();
        Ok((errors, scopes.unbound().count()))
    }

    /// Gives `source` to a tool that works on programs without running them.
    pub fn with_program<T>(
        &self,
        source: &Source,
        tool: impl FnOnce(&Program<'_>) -> Result<T>,
    ) -> Result<T> {
        let (grammar, globals) = (self.running_grammar(), &mut self.globals.clone());
        let (options, resolves_names) = (&self.options, self.language.resolves_names);
        let prepared =
            self.language.types.map(|types| self.with_source(source, types.erase)).transpose()?;
        self.guarded(source, || {
            tool(&Program {
                source,
                grammar,
                globals,
                options,
                resolves_names,
                language: &self.language,
                prepared,
            })
        })
    }
}
