//! Which words and forms a program has, and those that it must do without.

use crate::Programs;
use front::{Error, Phrase, Production, Result, Source, lex, listed};
use std::collections::HashSet;

impl Programs {
    /// The one of the recipes' extras that is asked all the same, where a program can have input.
    pub(crate) const READ: &str = "read";

    /// The same, with no form that starts with one of `words`. Fails if no form can start with one.
    #[doc(hidden)]
    pub fn without(mut self, words: &[&str]) -> Result<Programs> {
        let (language, grammar) = (self.session.language(), self.session.grammar());
        let mut known = Vec::from_iter(grammar.productions().iter().filter_map(first_word));
        let operators = self.session.globals().iter().filter(|(_, it)| it.integer().is_none());
        known.extend(operators.map(|(name, _)| name.as_str()));
        for word in words.iter().map(|word| grammar.unaliased(word)) {
            if !known.contains(&word) && language.exercise_reserving(word).is_none() {
                let mut seen = HashSet::new();
                let known = known.iter().filter(|it| seen.insert(**it)).map(|it| format!("`{it}`"));
                return Err(Error::usage(format!(
                    "no form of {} starts with `{word}`",
                    language.name
                ))
                .with_help(format!("its forms start with {}", listed(known, "and"))));
            }
            self.recipes.avoid(word);
            self.left_out.push(word.to_owned());
        }
        Ok(self)
    }

    /// The productions that are not among `used`, though the user has not left them out.
    #[doc(hidden)]
    pub fn unused(&self, used: &HashSet<&str>) -> Vec<&Production> {
        let is_left_out = |form| first_word(form).is_some_and(|word| self.is_left_out(word));
        let productions = self.session.grammar().productions().iter();
        productions.filter(|form| !used.contains(form.name) && !is_left_out(form)).collect()
    }

    /// The productions of the program `text`; none, if we cannot read it.
    #[doc(hidden)]
    pub fn forms_in(&self, text: &str) -> Vec<&'static str> {
        let source = Source::new("", text);
        let tree = self.session.parse_quietly(&source);
        tree.map_or(Vec::new(), |tree| forms_of(&*tree))
    }

    /// Whether it has a word that the book does not ask for, or that the user has left out.
    pub(crate) fn has_a_word_left_out(&self, tree: &dyn Phrase, source: &Source) -> bool {
        let is_extra = |word: &str| word != Self::READ && self.recipes.extras.contains(&word);
        // A bracket is in many forms that do not start with it.
        let is_bracket = |word: &&str| ["(", "[", "{"].contains(word);
        let starts = tree.descendants().filter_map(|part| first_word(part.form().production()));
        let mut words = self.words_of(source).filter(|word| !is_bracket(word));
        words.any(|word| is_extra(word) || self.is_left_out(word))
            || !self.left_out.is_empty() && starts.filter(is_bracket).any(|it| self.is_left_out(it))
    }

    /// Its tokens, in our own words.
    pub(crate) fn words_of<'a>(&'a self, source: &'a Source) -> impl Iterator<Item = &'a str> {
        let grammar = self.session.grammar();
        lex::tokens(source, grammar).map(|token| grammar.unaliased(source.slice(token.span)))
    }

    fn is_left_out(&self, word: &str) -> bool {
        self.left_out.iter().any(|other| other == word)
    }
}

pub(crate) fn forms_of(tree: &dyn Phrase) -> Vec<&'static str> {
    let mut forms = Vec::from_iter(tree.descendants().map(|it| it.form().production().name));
    forms.sort_unstable();
    forms.dedup();
    forms
}

fn first_word(form: &Production) -> Option<&'static str> {
    form.keywords().first().copied().filter(|word| form.text.starts_with(word))
}
