//! Productions as data. A word is reserved because a production in force uses it.

use crate::lex::{self, Scanner};
use crate::parse::script::Rewriter;
use crate::{Phrase, Result, template};
use std::sync::{Arc, OnceLock};

/// One form of a language: its syntax, its meaning, and where it comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Production {
    /// The tree node's name in the book, such as `diff-exp`.
    pub name: &'static str,
    /// The left side.
    pub nonterminal: &'static str,
    /// The right side. A capitalised word is a hole; `{...}*`, `{...}+` and `{...}*(,)` repeat.
    pub text: &'static str,
    /// What it means.
    pub rule: &'static str,
    /// Its typing rule, in a language that has types; and else empty.
    pub typing: &'static str,
    /// The forms that it is [rewritten](Production::meaning) to; or else empty.
    pub means: &'static str,
    /// The section or exercise that brings it.
    pub origin: &'static str,
    /// The source file that defines it.
    pub file: &'static str,
    /// If its parts are laid out one under another: how many reserved words its first line has.
    pub outline: Option<usize>,
    /// The node that holds this one as its first field, and then this one's fields.
    pub(crate) holder: Option<&'static str>,
    /// What it is to a tool that follows procedures to their calls.
    #[doc(hidden)]
    pub role: Option<Role>,
}

/// What a form has to do with procedures.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// It stands for one, whose body is its last subexpression if it has any.
    Procedure,
    /// It calls its first subexpression with the others.
    Call,
}

impl Production {
    /// A production of `Expression`.
    #[track_caller]
    pub const fn new(
        origin: &'static str,
        name: &'static str,
        text: &'static str,
        rule: &'static str,
    ) -> Production {
        let file = std::panic::Location::caller().file();
        Production {
            name,
            nonterminal: "Expression",
            text,
            rule,
            typing: "",
            means: "",
            origin,
            file,
            outline: None,
            holder: None,
            role: None,
        }
    }

    /// The same form as an exercise or a later stage has it, written and meant anew.
    #[track_caller]
    pub const fn restated(
        self,
        origin: &'static str,
        text: &'static str,
        rule: &'static str,
    ) -> Production {
        let restated = Production::new(origin, self.name, text, rule);
        Production { nonterminal: self.nonterminal, role: self.role, ..restated }
    }

    /// The same, in a role.
    #[doc(hidden)]
    pub const fn in_role(self, role: Role) -> Production {
        Production { role: Some(role), ..self }
    }

    /// The same, with another left side.
    pub const fn of(self, nonterminal: &'static str) -> Production {
        Production { nonterminal, ..self }
    }

    /// The same, with a typing rule.
    pub const fn typed(self, typing: &'static str) -> Production {
        Production { typing, ..self }
    }

    /// The same, as only a new way to write `means`, which is a right side as a file of forms has one.
    /// There `$1` is its first hole, and so on. It then needs no tree, parser or clause.
    pub const fn meaning(self, means: &'static str) -> Production {
        Production { means, ..self }
    }

    /// The same, laid out with a line for each part. The first line has `words` reserved words.
    pub const fn outlined(self, words: usize) -> Production {
        Production { outline: Some(words), ..self }
    }

    /// Whether it is a way to write a type.
    pub fn is_of_type(&self) -> bool {
        self.nonterminal == "Type" || self.nonterminal.ends_with("-type")
    }

    /// The same, as an operator that the book's tree holds in a node called `holder`.
    pub const fn held_by(self, holder: &'static str) -> Production {
        Production { holder: Some(holder), ..self }
    }

    /// The tokens that it reserves, in order.
    pub fn keywords(&self) -> Vec<&'static str> {
        let mut words = Vec::new();
        template::literals(&template::pieces(self.text), &mut |word| words.push(word));
        words
    }
}

/// A rule of syntax that is checked on the finished tree.
pub type Check = fn(&dyn Phrase) -> Result<()>;

/// Enough that each letter has its own.
const BUCKETS: usize = 32;

/// The productions and switches in force, and the scanner that finds their tokens.
#[derive(Clone, Debug)]
pub struct Grammar {
    /// Finds its tokens.
    pub scanner: Scanner,
    /// Symbols that are scanned as identifiers.
    pub symbolic_names: Vec<&'static str>,
    productions: Vec<Production>,
    switches: Vec<&'static str>,
    checks: Vec<Check>,
    /// What reads its programs, where some of its forms are rewritten to others.
    #[doc(hidden)]
    pub rewriter: Option<Arc<dyn Rewriter>>,
    /// Words of the user's, and the words of ours that they stand for.
    pub(crate) aliases: Vec<(String, &'static str)>,
    /// The reserved words, by their first byte.
    keywords: OnceLock<Vec<Vec<&'static str>>>,
}

impl Grammar {
    /// A grammar with no productions yet.
    pub fn new(scanner: Scanner) -> Grammar {
        let (symbolic_names, productions, switches, checks, aliases, keywords) = Default::default();
        let rewriter = None;
        Grammar {
            scanner,
            symbolic_names,
            productions,
            switches,
            checks,
            rewriter,
            aliases,
            keywords,
        }
    }

    /// One that has no tokens either.
    #[doc(hidden)]
    pub fn empty() -> Grammar {
        Grammar::new(|_, _| Err(nom::Err::Error(())))
    }

    /// Adds productions. One that has the name of an earlier one takes its place.
    pub fn add(&mut self, productions: impl IntoIterator<Item = Production>) {
        self.keywords.take();
        for new in productions {
            match self.productions.iter_mut().find(|old| old.name == new.name) {
                Some(old) => *old = new,
                None => self.productions.push(new),
            }
        }
    }

    /// Gives each of `rules` to the production of its name, whose text stays as it is.
    pub fn restate(&mut self, rules: impl IntoIterator<Item = Production>) {
        for new in rules {
            let old = self.productions.iter_mut().filter(|old| old.name == new.name);
            old.for_each(|old| *old = Production { text: old.text, ..new });
        }
    }

    /// The same, for those productions whose rule is still a section's, and not an exercise's.
    pub fn restate_unchanged(&mut self, rules: impl IntoIterator<Item = Production>) {
        for new in rules {
            if self.production(new.name).is_some_and(|old| old.origin.starts_with("section")) {
                self.restate([new]);
            }
        }
    }

    /// Gives each typing rule to the production of the name beside it.
    pub fn add_typing(&mut self, rules: impl IntoIterator<Item = (&'static str, &'static str)>) {
        for (name, typing) in rules {
            self.productions
                .iter_mut()
                .filter(|it| it.name == name)
                .for_each(|it| it.typing = typing);
        }
    }

    /// Takes away the production called `name`, if it is there.
    pub fn remove(&mut self, name: &str) {
        self.keywords.take();
        self.productions.retain(|production| production.name != name);
    }

    /// Adds a rule that the finished tree must keep.
    pub fn add_check(&mut self, check: Check) {
        self.checks.push(check);
    }

    /// Holds `tree` to those rules.
    #[doc(hidden)]
    pub fn check(&self, tree: &dyn Phrase) -> Result<()> {
        self.checks.iter().try_for_each(|check| check(tree))
    }

    /// Lets the word or symbol `theirs` stand for `ours`.
    pub fn add_alias(&mut self, theirs: &str, ours: &'static str) {
        self.aliases.retain(|(old, _)| old != theirs);
        self.aliases.push((theirs.to_owned(), ours));
    }

    /// What the token `text` stands for: itself, unless it is an alias.
    #[inline]
    pub fn unaliased<'a>(&self, text: &'a str) -> &'a str {
        self.aliases.iter().find(|(theirs, _)| theirs == text).map_or(text, |(_, ours)| ours)
    }

    /// The user's latest word for `ours`, if there is one.
    pub fn alias_of(&self, ours: &str) -> Option<&str> {
        self.aliases.iter().rfind(|(_, word)| *word == ours).map(|(theirs, _)| theirs.as_str())
    }

    /// The same, with no aliases.
    pub fn without_aliases(&self) -> Grammar {
        Grammar { aliases: Vec::new(), ..self.clone() }
    }

    /// A grammar with no productions, but with this one's aliases.
    pub(crate) fn bare(&self) -> Grammar {
        Grammar { aliases: self.aliases.clone(), ..Grammar::new(self.scanner) }
    }

    /// Records that a switch is on, for parsers to ask about.
    pub fn switch_on(&mut self, switch: &'static str) {
        if !self.has(switch) {
            self.switches.push(switch);
        }
    }

    /// Whether a switch is on.
    #[inline(never)]
    pub fn has(&self, switch: &str) -> bool {
        self.switches.contains(&switch)
    }

    /// The productions in force.
    pub fn productions(&self) -> &[Production] {
        &self.productions
    }

    /// Whether a program has no value, and only prints.
    #[doc(hidden)]
    pub fn has_statements(&self) -> bool {
        self.productions.iter().any(|it| it.nonterminal == "Statement")
    }

    /// The production in force that is called `name`.
    pub fn production(&self, name: &str) -> Option<&Production> {
        self.productions.iter().find(|production| production.name == name)
    }

    /// The reserved word or symbol spelt `text`, if there is one.
    #[inline]
    pub fn keyword(&self, text: &str) -> Option<&'static str> {
        let alike = &self.keywords.get_or_init(|| self.index_keywords())
            [usize::from(*text.as_bytes().first()?) % BUCKETS];
        alike.iter().copied().find(|word| lex::same(word, text))
    }

    /// The words that it reserves and `other` does not. For a grammar that is asked only once, this
    /// is much quicker than [`keyword`](Grammar::keyword).
    #[doc(hidden)]
    pub fn keywords_beyond(&self, other: &Grammar) -> Vec<&'static str> {
        let is_shared = |text| other.productions.iter().any(|it| std::ptr::eq(it.text, text));
        let own = self.productions.iter().filter(|production| !is_shared(production.text));
        own.flat_map(Production::keywords).filter(|word| other.keyword(word).is_none()).collect()
    }

    fn index_keywords(&self) -> Vec<Vec<&'static str>> {
        let mut index = vec![Vec::<&'static str>::new(); BUCKETS];
        for production in &self.productions {
            template::literals(&template::pieces(production.text), &mut |word| {
                let alike = &mut index[usize::from(word.as_bytes()[0]) % BUCKETS];
                if !alike.iter().any(|other| lex::same(other, word)) {
                    alike.push(word);
                }
            });
        }
        index
    }
}
