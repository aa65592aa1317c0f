//! The way that a look-up goes: the frames that it passes, and the binding that it finds.

use super::{Action, Env, Recording};
use crate::lines::spelling;
use front::tree::Field;
use front::{ErrorKind, Form, Name, listed};

/// The most frames that are named as passed.
const MOST_NAMED: usize = 4;

/// What an expression looks up.
#[derive(Clone, Copy)]
pub(crate) enum Sought {
    Name(Name),
    Address(usize),
}

pub(crate) struct Lookup {
    pub(crate) sought: Sought,
    /// The innermost first.
    pub(crate) passed: Vec<usize>,
    pub(crate) found: Found,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Found {
    /// The row may be past those that the recording keeps.
    In {
        env: usize,
        row: usize,
    },
    /// Among the global variables, with this value.
    Global(usize),
    Nowhere,
}

impl Sought {
    pub(super) fn by(form: &Form) -> Option<Sought> {
        match form.fields() {
            [Field::Address(address)] => Some(Sought::Address(*address)),
            _ => form.sought().map(Sought::Name),
        }
    }

    pub(crate) fn text(self) -> String {
        match self {
            Sought::Name(name) => spelling(name.as_str()),
            Sought::Address(address) => address.to_string(),
        }
    }
}

impl Recording {
    /// The look-up that the step `number` is about, if there is one and it can be followed.
    pub(crate) fn lookup_at(&self, number: usize) -> Option<Lookup> {
        let index = self.judgment_at(number);
        let (judgment, action) =
            (&self.judgments[index], self.steps.get(number).map(|step| &step.action));
        let is_unbound = self.stuck == Some(index)
            && self.error().is_some_and(|it| it.kind() == ErrorKind::Unbound);
        if !matches!(action, Some(Action::Enter | Action::Return(_))) && !is_unbound {
            return None;
        }
        let sought = self.exps[judgment.exp].sought?;
        let (mut passed, mut bindings_passed) = (Vec::new(), 0);
        for env in self.chain(judgment.env) {
            let Env { names, is_opaque, .. } = &self.envs[env];
            let row = match sought {
                _ if *is_opaque => return None,
                Sought::Address(_) if !self.counts_bindings => return None,
                Sought::Address(address) => {
                    Some(address - bindings_passed).filter(|row| *row < names.len())
                }
                Sought::Name(name) => names.iter().position(|own| *own == Some(name)),
            };
            if let Some(row) = row {
                return Some(Lookup { sought, passed, found: Found::In { env, row } });
            }
            bindings_passed += names.len();
            passed.push(env);
        }
        let found = if is_unbound { Found::Nowhere } else { Found::Global(judgment.value?) };
        Some(Lookup { sought, passed, found })
    }

    /// `env`, the environment that it extends, and so on.
    pub(crate) fn chain(&self, env: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(env), |&env| self.envs[env].outer)
    }
}

impl Lookup {
    /// `x is found in ρ1, past ρ3 and ρ2`
    pub(crate) fn caption(&self) -> String {
        let mut passed: Vec<_> =
            self.passed.iter().take(MOST_NAMED).map(|env| format!("ρ{env}")).collect();
        passed.extend(
            (self.passed.len() > MOST_NAMED)
                .then(|| format!("{} more", self.passed.len() - MOST_NAMED)),
        );
        let sought = match self.sought {
            Sought::Address(address) => format!("address {address}"),
            Sought::Name(_) => self.sought.text(),
        };
        let place = match self.found {
            Found::In { env, .. } => format!("ρ{env}"),
            Found::Global(_) => "γ".to_owned(),
            Found::Nowhere => return format!("{sought} is not in {}", listed(passed, "or")),
        };
        let past = if passed.is_empty() { "" } else { ", past " };
        format!("{sought} is found in {place}{past}{}", listed(passed, "and"))
    }
}
