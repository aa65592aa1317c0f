//! An evaluation as a tree of judgments `ρ ⊢ e ⇒ v`.
//!
//! A judgment is recorded before its premises. So going through them backwards works from the
//! leaves to the root, and no depth of tree needs recursion.

mod latex;
mod text;

pub use latex::latex;
pub use text::derivation;

use crate::Recording;
use front::ErrorKind;
use unicode_width::UnicodeWidthStr;

/// A judgment in words, and the name of its rule.
struct Inference {
    conclusion: String,
    rule: &'static str,
}

impl Inference {
    /// How wide it is with its rule's name, over premises that are `above` wide.
    fn width(&self, above: usize) -> usize {
        self.conclusion.width().max(above) + 1 + self.rule.width()
    }
}

struct Derivation<'r> {
    recording: &'r Recording,
    has_store: bool,
}

impl<'r> Derivation<'r> {
    fn new(recording: &'r Recording) -> Self {
        Derivation { recording, has_store: recording.writes().next().is_some() }
    }

    fn inference(&self, index: usize) -> Inference {
        let recording = self.recording;
        let judgment = &recording.judgments[index];
        let exp = &recording.exps[judgment.exp];
        let store = |store| if self.has_store { format!(", σ{store}") } else { String::new() };
        let before = store(judgment.stores.0);
        let result = match judgment.value {
            Some(value) => recording.value(value) + &store(judgment.stores.1),
            None if judgment.dropped.is_some() => "dropped".to_owned(),
            None => "?".to_owned(),
        };
        let rule = match recording.error().filter(|_| recording.stuck == Some(index)) {
            Some(error) if error.kind() == ErrorKind::Limit => "stopped here",
            Some(_) => "no rule applies",
            None => exp.production.name,
        };
        Inference {
            conclusion: format!("ρ{}{before} ⊢ {} ⇒ {result}", judgment.env, exp.text),
            rule,
        }
    }

    fn premises(&self, index: usize) -> &'r [usize] {
        &self.recording.judgments[index].premises
    }

    /// The root of each tree: one, unless the program is a sequence of forms or has threads.
    fn roots(&self) -> impl Iterator<Item = usize> {
        let judgments = &self.recording.judgments;
        (0..judgments.len()).filter(|&index| judgments[index].conclusion.is_none())
    }

    /// What each name of an environment or a store stands for.
    fn legend(&self) -> impl Iterator<Item = String> {
        let recording = self.recording;
        let envs = (0..recording.envs.len()).map(|env| recording.definition(env));
        let empty = self.has_store.then(|| "σ0 = []".to_owned());
        envs.chain(empty).chain(recording.writes().filter_map(|step| recording.effect(step)))
    }
}
