//! Exercises, and which of them a list of switches turns on.

use crate::{Globals, Language, nearest};
use front::{Error, Grammar, Result};

/// One of the book's exercises, as a switch.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Exercise {
    /// Its number, by which a parser asks the grammar whether it is on.
    pub number: &'static str,
    /// Its name, which may be empty.
    pub name: &'static str,
    /// What it brings, in one line.
    pub about: &'static str,
    /// Whether it changes the language and does not just add to it. Then `all` leaves it out.
    pub changes: bool,
    /// The exercises that it turns on.
    pub needs: &'static [&'static str],
    /// The exercise that it contradicts, and why.
    pub conflict: Option<(&'static str, &'static str)>,
    /// More exercises that it contradicts, for the same reason.
    pub other_conflicts: &'static [&'static str],
    /// Whether it makes a variable's meaning unknown until the program runs.
    pub binds_dynamically: bool,
    /// The kinds of value that it adds.
    pub values: &'static [&'static str],
    /// The kinds of value that it takes away.
    pub removed_values: &'static [&'static str],
    /// What it does to the grammar. Every switch is already recorded there.
    pub amend: fn(&mut Grammar),
    /// What it adds to the initial environment.
    pub bind: fn(&Grammar, &mut Globals),
    /// The source file that holds it.
    pub file: &'static str,
}

impl Exercise {
    /// An exercise that adds to a language.
    #[track_caller]
    pub const fn new(
        number: &'static str,
        name: &'static str,
        about: &'static str,
        amend: fn(&mut Grammar),
    ) -> Exercise {
        Exercise {
            number,
            name,
            about,
            changes: false,
            needs: &[],
            conflict: None,
            other_conflicts: &[],
            binds_dynamically: false,
            values: &[],
            removed_values: &[],
            amend,
            bind: |_, _| {},
            file: std::panic::Location::caller().file(),
        }
    }

    /// Whether `grammar` has it switched on.
    #[inline]
    pub fn is_on(&self, grammar: &Grammar) -> bool {
        grammar.has(self.number)
    }

    /// The same, as one that changes the language.
    pub const fn changing(self) -> Exercise {
        Exercise { changes: true, ..self }
    }

    /// The same, turning on others.
    pub const fn needing(self, needs: &'static [&'static str]) -> Exercise {
        Exercise { needs, ..self }
    }

    /// The same, contradicting the exercise `number` for the reason `why`.
    pub const fn against(self, number: &'static str, why: &'static str) -> Exercise {
        Exercise { conflict: Some((number, why)), ..self }
    }

    /// The same, contradicting these as well, for the reason that `against` gave.
    pub const fn and_against(self, other_conflicts: &'static [&'static str]) -> Exercise {
        Exercise { other_conflicts, ..self }
    }

    /// The same, adding kinds of value.
    pub const fn adding_values(self, values: &'static [&'static str]) -> Exercise {
        Exercise { values, ..self }
    }

    /// The same, taking kinds of value away.
    pub const fn removing_values(self, removed_values: &'static [&'static str]) -> Exercise {
        Exercise { removed_values, ..self }
    }

    /// The same, adding to the initial environment.
    pub const fn binding(self, bind: fn(&Grammar, &mut Globals)) -> Exercise {
        Exercise { bind, ..self }
    }

    /// The same, as one under which names cannot be resolved before the run.
    pub const fn binding_dynamically(self) -> Exercise {
        Exercise { binds_dynamically: true, ..self }
    }
}

impl std::fmt::Display for Exercise {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        match self.name {
            "" => write!(f, "exercise {}", self.number),
            name => write!(f, "exercise {} ({name})", self.number),
        }
    }
}

impl Language {
    /// The exercises that `switches` turn on: those that add first, then those that change.
    #[doc(hidden)]
    pub fn exercises_for(&self, switches: &[String]) -> Result<Vec<Exercise>> {
        let mut numbers = Vec::new();
        let mut asked: Vec<&str> = switches.iter().map(String::as_str).collect();
        while let Some(switch) = asked.pop() {
            if switch == "all" {
                asked.extend(self.exercises.iter().filter(|e| !e.changes).map(|e| e.number));
                continue;
            }
            let exercise = self.exercise(switch)?;
            if !numbers.contains(&exercise.number) {
                numbers.push(exercise.number);
                asked.extend(exercise.needs);
            }
        }
        let mut on = self.exercises.clone();
        on.retain(|exercise| numbers.contains(&exercise.number));
        on.sort_by_key(|exercise| exercise.changes);
        for exercise in &on {
            let Some((first, why)) = exercise.conflict else { continue };
            if let Some(other) =
                [&first].into_iter().chain(exercise.other_conflicts).find(|n| numbers.contains(n))
            {
                let other = self.exercise(other)?;
                return Err(Error::usage(format!("{exercise} contradicts {other}: {why}")));
            }
        }
        Ok(on)
    }

    /// The grammar in force with `exercises` on.
    pub(crate) fn grammar_with(&self, exercises: &[Exercise]) -> Grammar {
        let mut grammar = self.grammar.clone();
        exercises.iter().for_each(|exercise| grammar.switch_on(exercise.number));
        exercises.iter().for_each(|exercise| (exercise.amend)(&mut grammar));
        (self.amend)(&mut grammar);
        grammar
    }

    /// The first exercise that reserves `word`, unless the language does so itself.
    pub fn exercise_reserving(&self, word: &str) -> Option<&Exercise> {
        let reserves = |exercise: &&Exercise| {
            self.grammar_with(&[**exercise]).keywords_beyond(&self.grammar).contains(&word)
        };
        self.exercises.iter().filter(|_| self.grammar.keyword(word).is_none()).find(reserves)
    }

    /// Whether `--with` takes `switch`.
    pub fn has_switch(&self, switch: &str) -> bool {
        switch == "all" || self.exercise(switch).is_ok()
    }

    /// Whether these switches can all be on together.
    pub fn allows(&self, switches: &[String]) -> bool {
        self.exercises_for(switches).is_ok()
    }

    fn exercise(&self, switch: &str) -> Result<&Exercise> {
        let found = self
            .exercises
            .iter()
            .find(|e| switch == e.number || switch == e.name && !switch.is_empty());
        found.ok_or_else(|| {
            let error = Error::usage(format!("{} has no exercise `{switch}`", self.name));
            match nearest(switch, self.exercises.iter().map(|e| e.name)) {
                Some(name) => error.with_help(format!("did you mean `{name}`?")),
                None => error,
            }
        })
    }
}
