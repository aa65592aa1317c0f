//! The programs that a seed leads to: each probe once, and then ever larger random programs.

use crate::fair::Fair;
use crate::interpreter::{Answer, Interpreter, ask};
use crate::{Programs, Question, Test};
use fastrand::Rng;
use front::{Error, Result};
use generator::Probe;
use std::collections::HashSet;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::time::Duration;

/// Sizes, in tokens.
const SHORT: usize = 30;
const LONGEST: usize = 160;
/// After this many programs in a row that are unfair or not new, the forms are too few for more.
const MOST_IN_VAIN: usize = 20_000;

impl Programs {
    /// The tests for `seed`, without end and with no two alike.
    pub fn tests(&self, seed: u64) -> impl Iterator<Item = Test> + '_ {
        self.all(seed).filter(|it| !it.question.reads).filter_map(|it| it.test)
    }

    /// The same, with their types, and with those that only a checker or an interpreter that has
    /// input can be asked.
    #[doc(hidden)]
    pub fn questions(&self, seed: u64) -> impl Iterator<Item = Question> + '_ {
        self.all(seed).map(|it| it.question)
    }

    /// The program that any interpreter must be able to run.
    #[doc(hidden)]
    pub fn simplest(&self) -> Option<Question> {
        let program = self.written(&[], |g| g.simplest());
        Some(self.fair("", false, program)?.question.narrowed(false))
    }

    /// Fails if `other` cannot run it.
    #[doc(hidden)]
    pub fn require_the_simplest(
        &self,
        other: &mut dyn Interpreter,
        timeout: Duration,
    ) -> Result<()> {
        let answer = self.simplest().map(|it| ask(&it, other, timeout)).transpose()?;
        let Some(Answer::Wrong(miss)) = answer else { return Ok(()) };
        let program = &miss.question.program;
        Err(Error::usage(format!("your interpreter cannot run the program `{program}`"))
            .with_help(format!("it gave {}", miss.reply)))
    }

    /// `probe`, with numbers in its holes. Some numbers may make it unfair, so a few are tried.
    pub(crate) fn filled(&self, probe: &Probe, random: &mut Rng) -> Option<Fair> {
        let shape = probe.shape.map(|index| self.recipes.shapes[index].production);
        let (tries, length) = if shape.is_some() { (60, 200) } else { (4, 8) };
        let is_about_it = |fair: &Fair| {
            shape.is_none_or(|production| {
                fair.question.forms.contains(&production)
                    && fair.test.as_ref().is_some_and(|test| test.expected.is_ok())
                    && self.size(&fair.question.program) <= LONGEST
            })
        };
        (0..tries).find_map(|_| {
            let text = self.written(&choices(random, length), |g| g.probe(probe));
            self.fair(probe.aim, probe.is_of_types, text).filter(is_about_it)
        })
    }

    fn all(&self, seed: u64) -> impl Iterator<Item = Fair> + '_ {
        let mut random = Rng::with_seed(seed);
        let mut probes = self.recipes.probes.clone();
        probes.sort_by_cached_key(|_| random.u64(..));
        let mut first = Vec::new();
        probes.retain(|probe| self.filled(probe, &mut random).map(|it| first.push(it)).is_some());
        // A mistake that a short probe shows should not be left to a long one, nor should the
        // book's own hide a reader's.
        first.sort_by_key(|Fair { question, .. }| {
            (question.departure.is_some(), self.size(&question.program) > SHORT)
        });
        probes.retain(|probe| !probe.is_of_types);
        let later = (0..).map(move |turn: usize| {
            let choices = choices(&mut random, 12 + (turn / 4).min(100));
            let fair = match probes.get(turn / 8 % probes.len().max(1)) {
                Some(probe) if turn.is_multiple_of(8) => {
                    self.fair(probe.aim, false, self.written(&choices, |g| g.grown_probe(probe)))
                }
                _ => self.fair("random", false, self.text(&choices)),
            };
            fair.filter(|it| self.is_telling(it))
        });
        let (mut seen, mut in_vain) = (HashSet::new(), 0);
        let new = first.into_iter().map(Some).chain(later).map_while(move |fair| {
            let new = fair.filter(|it| seen.insert(digest(&it.question.program)));
            in_vain = if new.is_some() { 0 } else { in_vain + 1 };
            (in_vain < MOST_IN_VAIN).then_some(new)
        });
        new.flatten()
    }

    /// Whether it is of a size to read, and enough of it is evaluated to be worth a run. Of an error
    /// and an endless loop, the book does not always say which comes first. So it must not fail.
    fn is_telling(&self, fair: &Fair) -> bool {
        let size = self.size(&fair.question.program);
        fair.test.as_ref().is_some_and(|test| test.expected.is_ok())
            && size <= LONGEST
            && fair.values.len() >= 5.max(size / 6)
    }
}

fn choices(random: &mut Rng, count: usize) -> Vec<u8> {
    (0..count).map(|_| random.u8(..)).collect()
}

fn digest(text: &str) -> u64 {
    let mut hasher = DefaultHasher::new();
    text.hash(&mut hasher);
    hasher.finish()
}
