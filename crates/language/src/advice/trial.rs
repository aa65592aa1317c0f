//! Trying hints. A change is made to a copy of the program, which is then read again.

use super::common;
use super::flaws::{self, Flaw};
use super::hint::{Change, Hint, Weight, edited};
use super::mistake::Mistake;
use crate::Session;
use front::scopes::Scopes;
use front::{Error, ErrorKind, Source, Span};
use rustc_hash::FxHashMap;

/// The most hints that are shown together.
const LONGEST_CHAIN: usize = 6;
/// The bytes that may be read for one error, and the least that one reading is charged.
const BUDGET: usize = 32 << 20;
const LEAST_CHARGE: usize = 64 << 10;

/// The search for the hints that mend one error.
pub(super) struct Trial {
    /// How often the program had each flaw beside that error. No hint is blamed for those.
    old: FxHashMap<Flaw, usize>,
    budget: usize,
}

/// The program after one more hint.
struct Attempt {
    session: Option<Session>,
    source: Source,
    /// Its first new error, if it has one.
    error: Option<Error>,
    scopes: Option<Scopes>,
    /// Whether all that is new about it is names that were never declared.
    has_only_unknowns: bool,
}

impl Trial {
    pub(super) fn new(flaws: impl Iterator<Item = Flaw>) -> Trial {
        let mut old = FxHashMap::default();
        flaws.for_each(|flaw| *old.entry(flaw).or_default() += 1);
        Trial { old, budget: BUDGET }
    }

    /// The first of `hints` that mends the program, and those that it needs with it; or else the
    /// first that gets past the error.
    pub(super) fn run(mut self, hints: &[Hint], at: &Mistake<'_>) -> Option<Vec<Hint>> {
        // A long chain can reach a right program by a roundabout way, so the short ones go first.
        let mended = [2, LONGEST_CHAIN].into_iter().find_map(|most| self.mend(hints, at, most));
        let fallbacks = [Trial::guess, Trial::get_past_surely, Trial::mend_the_first_of_several];
        mended.or_else(|| {
            fallbacks.into_iter().find_map(|search| {
                self.budget = BUDGET / 2;
                search(&mut self, hints, at)
            })
        })
    }

    /// A last resort that mends the program alone.
    fn guess(&mut self, hints: &[Hint], at: &Mistake<'_>) -> Option<Vec<Hint>> {
        let mut guesses =
            hints.iter().filter(|it| matches!(it.weight, Weight::Slip | Weight::Guess));
        let works = |hint: &&Hint| self.attempt(hint, at).is_some_and(|it| it.error.is_none());
        guesses.find(works).map(|hint| vec![hint.clone()])
    }

    fn get_past_surely(&mut self, hints: &[Hint], at: &Mistake<'_>) -> Option<Vec<Hint>> {
        // One token further proves little.
        self.get_past(hints, at, further(at, 2), 1)
    }

    /// For a text with more mistakes after this one: a hint, and those that mend the rest; or a
    /// slip after which the text is right for some way, unless a remark says more.
    fn mend_the_first_of_several(&mut self, hints: &[Hint], at: &Mistake<'_>) -> Option<Vec<Hint>> {
        let has_remark = hints.iter().any(|hint| hint.weight == Weight::Remark);
        let mut alone = None;
        for hint in hints.iter().filter(|it| matches!(it.weight, Weight::Likely | Weight::Slip)) {
            let Some(attempt) = self.attempt(hint, at) else { continue };
            let next = attempt.error.as_ref().and_then(Error::span).map_or(0, |span| span.start());
            let gets_past = |tokens| next >= hint.moved(further(at, tokens));
            let is_slip = hint.weight == Weight::Slip;
            // The chains that start with a likely hint, and need no guess, have been tried.
            let rest = |hints: &[Hint], at: &Mistake<'_>| {
                let chain = is_slip.then(|| self.mend(hints, at, LONGEST_CHAIN - 1)).flatten();
                chain.or_else(|| gets_past(3).then(|| self.guess(hints, at))?)
            };
            if let Some(rest) = gets_past(1).then(|| attempt.go_on(at.session, rest)).flatten() {
                return Some([vec![hint.clone()], rest].concat());
            }
            alone = alone.or((is_slip && !has_remark && gets_past(3)).then(|| vec![hint.clone()]));
        }
        alone
    }

    /// A chain of at most `most` hints after which the program has no new flaw.
    fn mend(&mut self, hints: &[Hint], at: &Mistake<'_>, most: usize) -> Option<Vec<Hint>> {
        let mut failed = Vec::new();
        for hint in
            hints.iter().take_while(|hint| matches!(hint.weight, Weight::Sure | Weight::Likely))
        {
            match self.attempt(hint, at) {
                Some(Attempt { error: None, .. }) => return Some(vec![hint.clone()]),
                attempt => failed.extend(attempt.map(|attempt| (hint, attempt))),
            }
        }
        for (hint, attempt) in failed.iter().filter(|_| most > 1) {
            let is_stuck = attempt.stops_before(start_of(at) + 1);
            let leads_on = match hint.change {
                Change::Text(_) => true,
                Change::Switch(_) => !is_stuck || hint.weight == Weight::Sure,
                _ => false,
            };
            let rest = |hints: &[Hint], at: &Mistake<'_>| self.mend(hints, at, most - 1);
            if leads_on && let Some(rest) = attempt.go_on(at.session, rest) {
                return Some([vec![(*hint).clone()], rest].concat());
            }
        }
        None
    }

    /// A sure hint, or a rewrite and a second hint, after which the program is right up to the
    /// byte `frontier`. `length` counts the hints of the chain, with this one.
    fn get_past(
        &mut self,
        hints: &[Hint],
        at: &Mistake<'_>,
        frontier: usize,
        length: usize,
    ) -> Option<Vec<Hint>> {
        hints.iter().take_while(|hint| hint.weight == Weight::Sure).find_map(|hint| {
            let attempt = self.attempt(hint, at)?;
            let frontier = hint.moved(frontier);
            let is_syntax =
                attempt.error.as_ref().is_some_and(|error| error.kind() == ErrorKind::Syntax);
            let reads_on = at.variable.is_none()
                && if is_syntax {
                    !attempt.stops_before(frontier)
                } else {
                    attempt.has_only_unknowns
                };
            if reads_on {
                return Some(vec![hint.clone()]);
            }
            let rest =
                |hints: &[Hint], at: &Mistake<'_>| self.get_past(hints, at, frontier, length + 1);
            let is_rewrite = matches!(hint.change, Change::Text(_));
            let rest = (length == 1 && is_rewrite).then(|| attempt.go_on(at.session, rest))??;
            Some([vec![hint.clone()], rest].concat())
        })
    }

    fn attempt(&mut self, hint: &Hint, at: &Mistake<'_>) -> Option<Attempt> {
        let (language, options) = (at.session.language(), at.session.options().clone());
        let (session, source) = match &hint.change {
            Change::None => return None,
            Change::Text(edits) => (None, Source::new("", edited(at.source.text(), edits)?)),
            Change::Switch(exercise) => {
                (Some(at.session.like(language, options.with(exercise.number))?), at.source.clone())
            }
            Change::Dialect(dialect) => {
                (Some(at.session.like(&(dialect.language)(), options)?), at.source.clone())
            }
        };
        self.budget = self.budget.checked_sub(source.text().len().max(LEAST_CHARGE))?;
        let (error, scopes, new) = match flaws::of(session.as_ref().unwrap_or(at.session), &source)
        {
            Err(error) => (Some(error), None, Vec::new()),
            Ok((scopes, mut flaws)) => {
                let mut old = self.old.clone();
                flaws.retain(|(_, flaw)| match old.get_mut(flaw) {
                    Some(count) if *count > 0 => {
                        *count -= 1;
                        false
                    }
                    _ => true,
                });
                (flaws.first().map(|(span, flaw)| error_of(*flaw, *span)), Some(scopes), flaws)
            }
        };
        let has_only_unknowns =
            scopes.is_some() && new.iter().all(|(_, flaw)| matches!(flaw, Flaw::Unknown(_)));
        Some(Attempt { session, source, error, scopes, has_only_unknowns })
    }
}

impl Attempt {
    fn stops_before(&self, byte: usize) -> bool {
        let is_before = |error: &Error| error.span().is_none_or(|span| span.start() < byte);
        self.error
            .as_ref()
            .is_some_and(|error| error.kind() == ErrorKind::Syntax && is_before(error))
    }

    /// Gives the hints for its own error to `search`.
    fn go_on(
        &self,
        unchanged: &Session,
        search: impl FnOnce(&[Hint], &Mistake<'_>) -> Option<Vec<Hint>>,
    ) -> Option<Vec<Hint>> {
        let (error, session) = (self.error.as_ref()?, self.session.as_ref().unwrap_or(unchanged));
        let scopes = self.scopes.as_ref().filter(|_| error.kind() == ErrorKind::Unbound);
        let at = Mistake::new(session, &self.source, error.span()?, scopes);
        search(&common::all(error, &at), &at)
    }
}

fn error_of(flaw: Flaw, span: Span) -> Error {
    if flaw == Flaw::Count {
        Error::new(ErrorKind::Arity, "").at(span)
    } else {
        Error::unbound(span)
    }
}

fn start_of(at: &Mistake<'_>) -> usize {
    at.bytes(at.here..at.here + 1).start
}

/// The byte at which the token starts that is `tokens` after the one at fault.
fn further(at: &Mistake<'_>, tokens: usize) -> usize {
    at.bytes(at.here + tokens..at.here + tokens + 1).start.max(start_of(at) + 1)
}
