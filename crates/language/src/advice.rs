//! Hints for an error. They are worked out afterwards, from the source, so they cost a right
//! program nothing and are the same for every variant.

use crate::{Dialect, Exercise, Session};
use front::lex::{self, Class, Token};
use front::scopes::{Scopes, Use};
use front::{Error, ErrorKind, Grammar, Production, Source, Span, abridged};

/// A source is read again once for each exercise, so a longer one gets no hint about switches.
const LONGEST_TO_RETRY: usize = 1 << 20;
/// How many tokens before the error a hint may look at.
const LOOK_BACK: usize = 200;

/// What there is to know about the place of an error.
#[non_exhaustive]
pub struct Mistake<'a> {
    /// The session that met it.
    pub session: &'a Session,
    /// The source that holds it.
    pub source: &'a Source,
    /// The tokens that lead up to it, the nearest last.
    pub before: Vec<Token>,
    /// The token that it starts at, unless the text has ended.
    pub token: Option<Token>,
    /// Whether a hint will follow that names an exercise under which the text would read on.
    pub has_switch_hint: bool,
    /// For an unbound variable, the program's scopes and that use.
    pub variable: Option<(&'a Scopes, &'a Use)>,
}

impl<'a> Mistake<'a> {
    fn new(session: &'a Session, source: &'a Source, span: Span) -> Mistake<'a> {
        let mut before = std::collections::VecDeque::new();
        let mut tokens =
            lex::tokens(source, session.grammar()).filter(|t| t.class != Class::Comment);
        let token = tokens.find(|token| {
            let is_reached = token.span.start() >= span.start();
            if !is_reached {
                before.push_back(*token);
                before.drain(..before.len().saturating_sub(LOOK_BACK));
            }
            is_reached
        });
        Mistake {
            session,
            source,
            before: before.into(),
            token,
            has_switch_hint: false,
            variable: None,
        }
    }

    /// The text of `token`, in plain characters and not too long; empty for no token.
    pub fn text(&self, token: Option<&Token>) -> String {
        token.map_or(String::new(), |token| {
            abridged(&lex::plain_text(self.source.slice(token.span)))
        })
    }

    /// The hint for a `word` that would be reserved if it were in lower case.
    pub fn wrong_case(&self, word: &str) -> Option<String> {
        let keyword = self.session.grammar().keyword(&word.to_lowercase())?;
        (keyword != word)
            .then(|| format!("keywords are in lower case: write `{keyword}`, not `{word}`"))
    }

    /// The reserved word that is [`nearest`] to `word`.
    pub fn nearest_keyword(&self, word: &str) -> Option<&'static str> {
        nearest(word, self.session.grammar().productions().iter().flat_map(Production::keywords))
    }

    /// The first exercise that would reserve `word`, if nothing in force does.
    pub fn exercise_reserving(&self, word: &str) -> Option<&'a Exercise> {
        let mut all =
            self.exercises_to_try().filter(|_| self.session.grammar().keyword(word).is_none());
        all.find(|(_, grammar)| grammar.keyword(word).is_some()).map(|(exercise, _)| exercise)
    }

    /// Each exercise that is off, those that add first, with the grammar it gives.
    fn exercises_to_try(&self) -> impl Iterator<Item = (&'a Exercise, Grammar)> {
        let (language, grammar) = (self.session.language(), self.session.grammar());
        let on: Vec<String> = self.session.exercises().iter().map(|e| e.number.into()).collect();
        let off = language.exercises.iter().filter(|e| !grammar.has(e.number));
        let (adding, changing): (Vec<&Exercise>, Vec<_>) =
            off.partition(|exercise| !exercise.changes);
        adding.into_iter().chain(changing).filter_map(move |exercise| {
            let switches = [on.as_slice(), &[exercise.number.into()]].concat();
            Some((exercise, language.grammar_with(&language.exercises_for(&switches).ok()?)))
        })
    }
}

/// The candidate that is nearest to `word` in spelling, if one is near enough to be a slip.
pub fn nearest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let (word, length) = (word.to_lowercase(), word.chars().count());
    let allowed = if length < 2 { 0 } else { (length / 3).max(1) };
    let alike = |other: &&str| length < 100 && other.chars().count().abs_diff(length) <= allowed;
    let distance = |other: &'a str| (strsim::osa_distance(&word, &other.to_lowercase()), other);
    let best = candidates.into_iter().filter(alike).map(distance).min_by_key(|(far, _)| *far);
    best.filter(|(far, _)| *far <= allowed).map(|(_, other)| other)
}

/// `latest` is the source that was being worked on.
pub(crate) fn on(error: Error, session: &Session, latest: &Source) -> Error {
    if error.kind() == ErrorKind::Syntax && error.span().is_none() {
        return dialect_that_parses(session, latest).into_iter().fold(error, Error::with_help);
    }
    let (Some(span), Some(source)) = (error.span(), error.source_text().cloned()) else {
        return error;
    };
    match error.kind() {
        ErrorKind::Limit => error,
        ErrorKind::Unbound => {
            let tree = (session.language().parser)(&source, session.grammar());
            let scopes = tree.and_then(|tree| Scopes::of(&*tree, session.globals().names()));
            on_unbound(error, session, scopes.as_ref().ok())
        }
        kind => {
            let mut mistake = Mistake::new(session, &source, span);
            let switch =
                (kind == ErrorKind::Syntax).then(|| switch_that_parses(&mistake, span)).flatten();
            mistake.has_switch_hint = switch.is_some();
            switch.into_iter().fold((session.language().advise)(error, &mistake), Error::with_help)
        }
    }
}

pub(crate) fn on_unbound(error: Error, session: &Session, scopes: Option<&Scopes>) -> Error {
    let (Some(span), Some(source)) = (error.span(), error.source_text().cloned()) else {
        return error;
    };
    let mut mistake = Mistake::new(session, &source, span);
    mistake.variable = scopes.and_then(|all| Some((all, all.use_at(span)?)));
    let name = match mistake.variable.and_then(|(_, variable)| variable.name) {
        Some(name) => abridged(name.as_str()),
        None => abridged(source.slice(span)),
    };
    let error = error.with_message(format!("unbound variable `{name}`"));
    let error = error.with_label("no binding for this is in scope");
    if let Some(exercise) = mistake.exercise_reserving(&name) {
        return error.with_help(needs_switch(&format!("`{name}`"), exercise));
    }
    let error = (session.language().advise)(error, &mistake);
    let in_scope = mistake.variable.into_iter().flat_map(|(all, used)| all.visible(used.scope));
    match nearest(&name, in_scope.filter_map(|declared| Some(declared.name?.as_str()))) {
        Some(near) if error.help().is_empty() && near != name => {
            error.with_help(format!("did you mean `{near}`?"))
        }
        _ => error,
    }
}

/// A hint that names the first exercise under which the text reads on past the error.
fn switch_that_parses(mistake: &Mistake<'_>, span: Span) -> Option<String> {
    let Mistake { session, source, .. } = *mistake;
    if source.text().len() > LONGEST_TO_RETRY {
        return None;
    }
    // One token further proves little: `let x = 1 y` lacks its `in`, not exercise 3.16.
    let mut onwards = lex::tokens(source, session.grammar()).filter(|t| t.span >= span);
    let far_enough = onwards.nth(1).map(|token| token.span.end());
    mistake.exercises_to_try().find_map(|(exercise, grammar)| {
        let is_new = |word: &String| {
            grammar.keyword(word).is_some() && session.grammar().keyword(word).is_none()
        };
        let near = mistake.token.iter().chain(mistake.before.iter().rev());
        let word = near.map(|token| mistake.text(Some(token))).find(is_new);
        if exercise.changes && word.is_none() {
            return None;
        }
        let reads_on = match (session.language().parser)(source, &grammar) {
            Ok(_) => true,
            Err(later) if later.kind() != ErrorKind::Syntax => false,
            Err(later) => {
                let enough = if word.is_some() { Some(span.end()) } else { far_enough };
                later.span().zip(enough).is_some_and(|(later, enough)| later.start() >= enough)
            }
        };
        let what = word.map_or(exercise.about.to_owned(), |word| format!("`{word}`"));
        reads_on.then(|| needs_switch(&what, exercise))
    })
}

/// For a source that seems to hold only comments.
fn dialect_that_parses(session: &Session, source: &Source) -> Option<String> {
    let parses = |dialect: &&Dialect| {
        let language = (dialect.language)();
        (language.parser)(source, &language.grammar_with(session.exercises())).is_ok()
    };
    let dialect = session.language().dialects.iter().find(parses)?;
    Some(format!("it is a program under `--{}`", dialect.flag))
}

fn needs_switch(what: &str, exercise: &Exercise) -> String {
    format!("{what} is {exercise}: run with `--with {}`", exercise.number)
}
