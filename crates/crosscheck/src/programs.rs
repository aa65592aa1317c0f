//! The text of a language's programs, with the switches and aliases in force.

use front::{Error, Name, Phrase, Result, Source, lex};
use generator::{Generator, Recipes, Respelling, Style};
use language::{Language, Options, Session};

/// Writes the programs of one language.
pub struct Programs {
    pub(crate) session: Session,
    pub(crate) recipes: Recipes,
    /// The same language, less the aliases and the exercises that only respell.
    plain: Session,
    respellings: Vec<Respelling>,
    /// The initial bindings that a program may use.
    pub(crate) integers: Vec<Name>,
    /// The first words of the forms that the user has left out.
    pub(crate) left_out: Vec<String>,
}

impl Programs {
    /// Fails if the options make no sense, or the language has no recipes.
    pub fn new(language: &Language, options: &Options, style: Style) -> Result<Programs> {
        let programs = Programs::of_any(language, options, style)?;
        if language.recipes.is_empty() {
            return Err(Error::usage(
                "programs are generated only for the book's languages, in their source form",
            ));
        }
        Ok(programs)
    }

    /// The same, for one who will ask it for no program, and so needs no recipes.
    #[doc(hidden)]
    pub fn of_any(language: &Language, options: &Options, style: Style) -> Result<Programs> {
        let session = Session::new(language, options)?;
        let mut respellings = Recipes::new(&language.recipes, session.grammar(), style).respellings;
        respellings.retain(|(number, _)| session.grammar().has(number));
        let numbers = session.exercises().iter().map(|exercise| exercise.number);
        let kept = numbers.filter(|number| respellings.iter().all(|(other, _)| other != number));
        let mut plain = kept.fold(Options::new(), Options::with);
        let without_forms = Session::new(language, &plain)?;
        let mut recipes = Recipes::new(&language.recipes, without_forms.grammar(), style);
        session
            .forms()
            .iter()
            .flat_map(|forms| forms.shapes())
            .for_each(|shape| recipes.shape(shape));
        // A form's right side may need one of those exercises. Its programs are then not respelt.
        plain.forms = options.forms.clone();
        let plain = if plain.forms.is_empty() {
            without_forms
        } else {
            Session::new(language, &plain).unwrap_or(without_forms)
        };
        let integers = session.globals().iter().filter(|(_, value)| value.integer().is_some());
        Ok(Programs {
            recipes,
            integers: integers.map(|(name, _)| *name).filter(|_| style.initial_bindings).collect(),
            respellings: respellings.into_iter().map(|(_, respelling)| respelling).collect(),
            left_out: Vec::new(),
            session,
            plain,
        })
    }

    /// A session of its language and options.
    pub fn session(&self) -> &Session {
        &self.session
    }

    /// The program that `choices` lead to. Fewer or smaller choices give a simpler one.
    pub fn text(&self, choices: &[u8]) -> String {
        self.written(choices, |g| g.program())
    }

    pub(crate) fn written(
        &self,
        choices: &[u8],
        write: impl FnOnce(&mut Generator<'_>) -> String,
    ) -> String {
        let integers: Vec<_> = self.integers.iter().map(|name| name.as_str()).collect();
        let mut generator = Generator::new(&self.recipes, &integers, choices);
        let source = Source::new("", write(&mut generator));
        let tree = (!self.respellings.is_empty()).then(|| self.plain.parse_quietly(&source));
        self.aliased(match tree {
            Some(Ok(tree)) => self.respelt(&*tree, &source, &mut generator),
            _ => source.text().to_owned(),
        })
    }

    fn respelt(&self, phrase: &dyn Phrase, source: &Source, g: &mut Generator<'_>) -> String {
        let form = phrase.form();
        let children = form.children();
        let parts: Vec<_> = children.iter().map(|child| self.respelt(*child, source, g)).collect();
        self.respellings.iter().find_map(|respell| respell(g, &form, &parts)).unwrap_or_else(|| {
            let (mut text, mut end) = (String::new(), phrase.span().start());
            for (child, part) in children.iter().zip(&parts) {
                text.extend([&source.text()[end..child.span().start()], part]);
                end = child.span().end();
            }
            text + &source.text()[end..phrase.span().end()]
        })
    }

    /// `text`, in the user's own words.
    fn aliased(&self, mut text: String) -> String {
        if self.session.options().aliases.is_empty() {
            return text;
        }
        let (grammar, source) = (self.session.grammar(), Source::new("", &text));
        let tokens: Vec<_> = lex::tokens(&source, &grammar.without_aliases()).collect();
        for token in tokens.iter().rev() {
            if let Some(theirs) = grammar.alias_of(source.slice(token.span)) {
                // A word in place of a symbol must not run into its neighbours.
                let gap = |next: Option<char>| {
                    if next.is_some_and(|c| c.is_alphanumeric() || c == '?') { " " } else { "" }
                };
                let before = gap(text[..token.span.start()].chars().next_back());
                let after = gap(text[token.span.end()..].chars().next());
                text.replace_range(token.span.bytes(), &format!("{before}{theirs}{after}"));
            }
        }
        text
    }

    /// The number of tokens in `text`.
    pub fn size(&self, text: &str) -> usize {
        lex::tokens(&Source::new("", text), self.session.grammar()).count()
    }
}
