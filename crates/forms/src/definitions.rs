//! All the forms of a session, and the grammars that they are read by.

use crate::file::{Entry, Example, File};
use crate::notation::on_one_line;
use crate::pattern::{Kind, Pattern};
use crate::right_side::{Part, RightSide, Word};
use front::{Error, Grammar, Name, Production, Result, Source, Span, abridged, listed};
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::{LazyLock, Mutex, PoisonError};

/// The kinds of value that `generate` can write with no help.
pub(crate) const KINDS: [&str; 5] = ["int", "bool", "proc", "list", "ref"];

#[derive(Debug)]
pub(crate) struct Definition {
    pub(crate) production: &'static Production,
    pub(crate) pattern: Pattern,
    pub(crate) makes: &'static str,
    pub(crate) right_side: Vec<Part>,
    /// What its tests are marked under.
    pub(crate) topic: &'static str,
    /// Its file, unless it is the language's own.
    pub(crate) file: Option<Source>,
    /// Its pattern and its right side there.
    pub(crate) spans: (Span, Span),
}

/// A language as one kind of text has it.
#[derive(Debug)]
pub(crate) struct Level {
    /// With the forms.
    pub(crate) grammar: Grammar,
    /// Without them.
    pub(crate) own: Grammar,
}

/// Forms whose productions are known, and which cannot yet read a program.
pub struct Draft(Forms);

/// The forms of a session.
#[derive(Debug)]
pub struct Forms {
    pub(crate) all: Vec<Definition>,
    /// Their indices, by the word that they start with.
    pub(crate) starts: FxHashMap<&'static str, Vec<usize>>,
    pub(crate) words: Vec<Word>,
    /// The language of a program, and that of the right sides, which may have more exercises.
    pub(crate) narrow: Level,
    pub(crate) wide: Level,
    /// The names of the initial environment.
    pub(crate) initial: Vec<Name>,
    /// The files' examples, in order.
    pub examples: Vec<Example>,
}

impl Draft {
    /// Reads `files`, each with the grammar of its right sides, and adds their forms to `grammar`.
    /// `wide` has the exercises of all of those.
    pub fn read(
        files: Vec<(File, Grammar)>,
        grammar: &mut Grammar,
        wide: &Grammar,
    ) -> Result<Draft> {
        let (narrow, wide) = (Level::of(grammar), Level::of(wide));
        let (all, starts, words, initial, examples) = Default::default();
        let mut forms = Forms { all, starts, words, narrow, wide, initial, examples };
        let mut names =
            FxHashSet::from_iter(forms.wide.grammar.productions().iter().map(|it| it.name));
        for (file, _) in &files {
            forms.add_patterns(file, &mut names).map_err(|error| mistake(error, &file.source))?;
        }
        let added = Vec::from_iter(
            forms.all.iter().filter(|it| it.file.is_some()).map(|it| *it.production),
        );
        grammar.add(added.clone());
        forms.wide.grammar.add(added.clone());
        for (File { source, .. }, mut own) in files {
            own.add(added.clone());
            forms.add_right_sides(&source, &own).map_err(|error| mistake(error, &source))?;
        }
        Ok(Draft(forms))
    }

    /// `grammar` is the same as before, but may have gained aliases.
    pub fn finish(self, grammar: &Grammar, initial: Vec<Name>) -> Forms {
        let narrow = Level { grammar: grammar.clone(), ..self.0.narrow };
        Forms { narrow, initial, ..self.0 }
    }
}

/// A mistake in a file is one of the request, and not of a program.
pub(crate) fn mistake(error: Error, file: &Source) -> Error {
    error.in_source(file).into_usage()
}

impl Level {
    fn of(grammar: &Grammar) -> Level {
        let mut own = grammar.clone();
        let rewritten = grammar.productions().iter().filter(|form| !form.means.is_empty());
        rewritten.for_each(|form| own.remove(form.name));
        Level { grammar: grammar.clone(), own }
    }
}

impl Forms {
    /// The productions that the files have added.
    pub fn productions(&self) -> impl Iterator<Item = &'static Production> {
        self.all.iter().filter(|form| form.file.is_some()).map(|form| form.production)
    }

    fn add_patterns(&mut self, file: &File, names: &mut FxHashSet<&'static str>) -> Result<()> {
        let source = &file.source;
        for entry in file.entries()? {
            let pattern = Pattern::read(source, entry.pattern)?;
            let stem =
                if pattern.start.starts_with(char::is_alphabetic) { pattern.start } else { "form" };
            let alike = self.starts.entry(pattern.start).or_default();
            let numbered = (alike.len().max(1) + 1..).map(|n| format!("{stem}-{n}-exp"));
            let mut choices =
                [format!("{stem}-exp")].into_iter().chain(numbered).map(|it| kept(&it));
            let production = file.production.unwrap_or_else(|| {
                let name = choices.find(|name| names.insert(name)).unwrap_or_default();
                production(name, &pattern, &entry, source)
            });
            let is_own = self.wide.own.keyword(pattern.start).is_some() || stem == "form";
            let topic = if is_own { production.name } else { pattern.start };
            let topic = alike.first().map_or(topic, |first| self.all[*first].topic);
            let example =
                |&(program, gives)| Example { topic, source: source.clone(), program, gives };
            self.examples.extend(entry.examples.iter().map(example));
            alike.push(self.all.len());
            self.all.push(Definition {
                production: interned(production),
                makes: entry.makes.map_or(Ok("int"), |span| kind_made(source, span))?,
                right_side: Vec::new(),
                file: file.production.is_none().then(|| source.clone()),
                spans: (entry.pattern, entry.means),
                pattern,
                topic,
            });
        }
        Ok(())
    }

    fn add_right_sides(&mut self, source: &Source, grammar: &Grammar) -> Result<()> {
        let made = FxHashSet::from_iter(self.all.iter().map(|form| form.makes).chain(KINDS));
        for form in self.all.iter_mut().filter(|form| source.holds(form.spans.0)) {
            let kinds = form.pattern.holes.values().map(|hole| hole.kind);
            let unknown =
                kinds.filter(|it| matches!(it.0, Kind::Expression(word) if !made.contains(word)));
            if let Some(span) = unknown.map(|(_, span)| span).min() {
                let known =
                    ["name", "number", "type"].iter().chain(&KINDS).map(|it| format!("`{it}`"));
                let help =
                    format!("a kind is {}, or a word that some form `makes`", listed(known, "or"));
                let message = format!("there is no kind `{}`", abridged(source.slice(span)));
                return Err(Error::syntax(span, message).with_help(help));
            }
            let mut reader = RightSide { source, pattern: &form.pattern, words: &mut self.words };
            form.right_side = reader.read(form.spans.1, grammar)?;
        }
        Ok(())
    }
}

fn kind_made(source: &Source, span: Span) -> Result<&'static str> {
    let text = source.slice(span);
    match (front::lex::word(text, &['-', '?']), Kind::named(text)) {
        (Ok(("", _)), Kind::Expression(kind)) => Ok(kind),
        _ => Err(Error::syntax(span, "expected a kind of value in one word, such as `bool`")),
    }
}

fn production(name: &'static str, pattern: &Pattern, entry: &Entry, source: &Source) -> Production {
    let [written, means] = [entry.pattern, entry.means].map(|span| on_one_line(source, span));
    let (origin, text) = (kept(source.name()), kept(pattern.text.trim_end()));
    let mut production =
        Production::new(origin, name, text, kept(&format!("{written} means {means}")));
    production.file = origin;
    production
}

fn kept(text: &str) -> &'static str {
    Name::new(text).as_str()
}

/// A tree's production lasts as long as the process. Each is stored once, however often it is read.
fn interned(production: Production) -> &'static Production {
    type Key = [&'static str; 3];
    static ALL: LazyLock<Mutex<FxHashMap<Key, &'static Production>>> =
        LazyLock::new(Mutex::default);
    let mut all = ALL.lock().unwrap_or_else(PoisonError::into_inner);
    let key = [production.origin, production.name, production.rule];
    all.entry(key).or_insert_with(|| Box::leak(Box::new(production)))
}
