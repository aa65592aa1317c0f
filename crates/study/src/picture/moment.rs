//! What holds at one step, and which of it is worth drawing.

use crate::Recording;
use crate::recording::{Action, Found, Lookup, Shown};
use rustc_hash::FxHashMap;
use std::collections::VecDeque;

const MOST_FRAMES: usize = 14;
const MOST_LOCATIONS: usize = 24;
/// The most locations that are drawn only because they were written lately.
const MOST_RECENT: usize = 6;
pub(super) const MOST_GLOBALS: usize = 12;

/// A recording, played as far as one step.
pub(crate) struct Moment<'r> {
    pub(super) recording: &'r Recording,
    pub(super) step: usize,
    /// The value in each location.
    pub(super) store: FxHashMap<usize, usize>,
    /// The locations that were written last, the latest first.
    pub(super) recent: VecDeque<usize>,
    /// The value of each global variable, and their names in order.
    pub(super) globals: FxHashMap<&'r str, usize>,
    pub(super) global_names: Vec<&'r str>,
    /// How many of the recording's definitions have been made.
    defined: usize,
    /// For each judgment, the nearest that waits while it is worked on.
    waiters: Vec<Option<usize>>,
}

/// What is drawn.
#[derive(Default)]
pub(super) struct Chosen {
    pub(super) frames: Vec<usize>,
    pub(super) locations: Vec<usize>,
    /// Each global variable, and its value.
    pub(super) globals: Vec<(String, usize)>,
}

enum Place {
    Frame(usize),
    Location(usize),
}

impl<'r> Moment<'r> {
    /// The first step.
    pub(crate) fn new(recording: &'r Recording) -> Moment<'r> {
        let mut waiters: Vec<Option<usize>> = Vec::with_capacity(recording.judgments.len());
        for judgment in &recording.judgments {
            let outer = judgment.conclusion;
            waiters.push(if judgment.is_tail() { outer.and_then(|it| waiters[it]) } else { outer });
        }
        let (store, recent, globals, global_names) = Default::default();
        let mut moment = Moment {
            recording,
            step: 0,
            store,
            recent,
            globals,
            global_names,
            defined: 0,
            waiters,
        };
        moment.take_effect();
        moment
    }

    pub(crate) fn advance(&mut self) {
        self.step += 1;
        self.take_effect();
    }

    fn take_effect(&mut self) {
        if let Some(&Action::Write { location, value, .. }) = self.action() {
            self.store.insert(location, value);
            self.recent.retain(|other| *other != location);
            self.recent.push_front(location);
            self.recent.truncate(MOST_RECENT);
        }
        while let Some((_, name, value)) =
            self.recording.globals.get(self.defined).filter(|it| it.0 <= self.step)
        {
            if self.globals.insert(name, *value).is_none() {
                self.global_names.push(name);
            }
            self.defined += 1;
        }
    }

    fn action(&self) -> Option<&'r Action> {
        self.recording.steps.get(self.step).map(|step| &step.action)
    }

    /// The environment of the expression at hand.
    pub(super) fn env(&self) -> usize {
        self.recording.judgments[self.recording.judgment_at(self.step)].env
    }

    /// The value that the step gives, if it leads to anything else in the picture.
    pub(super) fn result(&self) -> Option<usize> {
        let value = match self.action() {
            Some(Action::Return(value)) => *value,
            None if self.recording.outcome.is_ok() => {
                self.recording.judgments[self.recording.judgment_at(self.step)].value?
            }
            _ => return None,
        };
        (!matches!(self.recording.values[value], Shown::Text(_))).then_some(value)
    }

    /// What matters most: the end of any look-up, what is within reach, and then the pending work.
    pub(super) fn chosen(&self, lookup: Option<&Lookup>) -> Chosen {
        let mut chosen = Chosen { globals: self.globals_to_draw(lookup), ..Chosen::default() };
        if let Some(&Lookup { found: Found::In { env, .. }, .. }) = lookup {
            chosen.frames.push(env);
        }
        let passed =
            lookup.iter().flat_map(|it| &it.passed).take(MOST_FRAMES).map(|&env| Place::Frame(env));
        let written = self.recent.front().map(|&location| Place::Location(location));
        let values =
            self.result().into_iter().chain(chosen.globals.iter().map(|(_, value)| *value));
        let near = [Place::Frame(self.env())]
            .into_iter()
            .chain(passed)
            .chain(written)
            .chain(values.flat_map(|it| self.places(it)));
        self.add_reached(near.collect(), &mut chosen);
        let first = self.waiters[self.recording.judgment_at(self.step)];
        let waiting =
            std::iter::successors(first, |&judgment| self.waiters[judgment]).take(4 * MOST_FRAMES);
        self.add_reached(
            waiting.map(|it| Place::Frame(self.recording.judgments[it].env)).collect(),
            &mut chosen,
        );
        self.add_reached(
            self.recent.iter().map(|&location| Place::Location(location)).collect(),
            &mut chosen,
        );
        chosen.frames.sort_unstable();
        chosen
    }

    /// The latest definitions, and the variable that is being looked up, which may be a primitive.
    fn globals_to_draw(&self, lookup: Option<&Lookup>) -> Vec<(String, usize)> {
        let latest = &self.global_names[self.global_names.len().saturating_sub(MOST_GLOBALS)..];
        let mut rows: Vec<_> =
            latest.iter().map(|name| ((*name).to_owned(), self.globals[name])).collect();
        if let Some(Lookup { sought, found: Found::Global(value), .. }) = lookup
            && !latest.contains(&sought.text().as_str())
        {
            rows.push((sought.text(), *value));
        }
        rows
    }

    fn add_reached(&self, mut waiting: VecDeque<Place>, chosen: &mut Chosen) {
        let mut followed = Vec::new();
        while let Some(place) = waiting.pop_front() {
            match place {
                Place::Frame(env)
                    if !followed.contains(&env) && admit(env, &mut chosen.frames, MOST_FRAMES) =>
                {
                    followed.push(env);
                    let env = &self.recording.envs[env];
                    waiting.extend(env.outer.map(Place::Frame));
                    waiting.extend(env.bindings.iter().flat_map(|(_, value)| self.places(*value)));
                }
                Place::Location(location)
                    if let Some(&value) = self.store.get(&location)
                        && !chosen.locations.contains(&location)
                        && admit(location, &mut chosen.locations, MOST_LOCATIONS) =>
                {
                    waiting.extend(self.places(value));
                }
                _ => {}
            }
        }
    }

    /// What `value` leads to.
    fn places(&self, value: usize) -> Vec<Place> {
        match &self.recording.values[value] {
            Shown::Text(_) => Vec::new(),
            Shown::Pointer { locations, .. } => {
                locations.iter().map(|&it| Place::Location(it)).collect()
            }
            Shown::Closure { env, .. } | Shown::Record { env, .. } => vec![Place::Frame(*env)],
        }
    }
}

/// Adds `item` to `items` if there is room, and says whether it is then among them.
fn admit(item: usize, items: &mut Vec<usize>, most: usize) -> bool {
    if !items.contains(&item) && items.len() < most {
        items.push(item);
    }
    items.contains(&item)
}
