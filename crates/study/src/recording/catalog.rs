//! Gives each expression, environment and value of a run one index and one short text.

use super::{Env, Exp, Shown, Sought};
use crate::lines::{printable, spelling};
use front::print::Origins;
use front::tree::NodeId;
use front::{Grammar, Name, Phrase, Result, abridged, print};
use resources::{memory, stack};
use rustc_hash::FxHashMap;
use std::ops::Range;
use std::rc::Rc;
use typing::Detail;
use values::{Inspect, Notation, Rib, Value};

pub(super) struct Catalog {
    pub(super) exps: Vec<Exp>,
    pub(super) envs: Vec<Env>,
    pub(super) values: Vec<Shown>,
    /// The step that is being recorded.
    pub(super) step: usize,
    /// How many bindings have been looked at, which is what recording costs.
    pub(super) work: usize,
    grammar: Grammar,
    origins: Option<Rc<dyn Origins>>,
    pub(super) detail: Detail,
    // An id is an address. So each is kept with its owner, lest another come to have it.
    known_exps: FxHashMap<NodeId, (Range<usize>, Rc<dyn Phrase>)>,
    /// The empty environment has no rib, and so no id.
    known_envs: FxHashMap<Option<usize>, (usize, Rc<dyn Inspect>)>,
    known_values: FxHashMap<Shown, usize>,
}

impl Catalog {
    pub(super) fn new(
        grammar: Grammar,
        origins: Option<Rc<dyn Origins>>,
        detail: Detail,
    ) -> Catalog {
        let (exps, envs, values, known_exps, known_envs, known_values) = Default::default();
        Catalog {
            exps,
            envs,
            values,
            step: 0,
            work: 0,
            grammar,
            origins,
            detail,
            known_exps,
            known_envs,
            known_values,
        }
    }

    /// `phrase`, as it is written.
    pub(super) fn exp(&mut self, phrase: Rc<dyn Phrase>) -> Result<usize> {
        Ok(self.rewritings(phrase)?.start)
    }

    /// The same, and then what each rewriting makes of it.
    pub(super) fn rewritings(&mut self, phrase: Rc<dyn Phrase>) -> Result<Range<usize>> {
        if let Some((indices, _)) = self.known_exps.get(&phrase.id()) {
            return Ok(indices.clone());
        }
        let (first, id, span) = (self.exps.len(), phrase.id(), phrase.span().marked(0));
        for (own, text) in print::rewritings(&*phrase, self.detail.longest, self.origins.as_deref())
        {
            // An exercise may have restated the rule that the form knows.
            let production = *self.grammar.production(own.name).unwrap_or(own);
            push(
                &mut self.exps,
                Exp { id, span, text: printable(&text), production, sought: None },
            )?;
        }
        self.exps.last_mut().into_iter().for_each(|exp| exp.sought = Sought::by(&phrase.form()));
        self.known_exps.insert(id, (first..self.exps.len(), phrase));
        Ok(first..self.exps.len())
    }

    /// All the ribs that have not been seen before make one environment, as `[x=1, y=2]ρ` is one
    /// extension however it is represented.
    pub(super) fn env(&mut self, env: Rc<dyn Inspect>, notation: Notation) -> Result<usize> {
        let mut next = self.rib(&*env);
        let id = next.as_ref().map(|rib| rib.id);
        if let Some((index, _)) = self.known_envs.get(&id) {
            return Ok(*index);
        }
        let is_opaque = next.as_ref().is_some_and(|rib| rib.is_opaque);
        let (mut kept, mut names, mut outer) = (Vec::new(), Vec::new(), None);
        while let Some(rib) = next {
            names.extend(rib.bindings.iter().map(|(name, _)| *name));
            kept.extend(rib.bindings.into_iter().take(self.detail.widest - kept.len()));
            let Some(rest) = rib.rest else { break };
            next = self.rib(&*rest);
            outer = self.known_envs.get(&next.as_ref().map(|rib| rib.id)).map(|(index, _)| *index);
            next = next.filter(|_| outer.is_none());
        }
        // It is named before its values are, since a recursive procedure leads back to it.
        let new = Env { bindings: Vec::new(), names, is_opaque, outer, step: self.step };
        let index = push(&mut self.envs, new)?;
        self.known_envs.insert(id, (index, env));
        for (name, value) in kept {
            let value = stack::deeper(|| self.value(&value, notation))?;
            self.envs[index].bindings.push((spelling(name.map_or("", Name::as_str)), value));
        }
        Ok(index)
    }

    fn rib(&mut self, env: &dyn Inspect) -> Option<Rib> {
        env.rib().inspect(|rib| self.work += rib.bindings.len())
    }

    pub(super) fn value(&mut self, value: &Value, notation: Notation) -> Result<usize> {
        let shown = match value {
            Value::Proc(procedure) if let Some(view) = procedure.view() => Shown::Closure {
                head: format!("{} {}", procedure.kind(), parameters(&view.parameters)),
                body: self.exp(view.body)?,
                env: self.env(view.env, notation)?,
            },
            Value::Datum(datum) if let Some((head, env)) = datum.bindings() => {
                Shown::Record { head: spelling(&head), env: self.env(env, notation)? }
            }
            _ => {
                let (view, references) = match value {
                    Value::Ref(reference) => (None, vec![*reference]),
                    Value::Datum(datum) => (datum.view(), datum.references()),
                    _ => (None, Vec::new()),
                };
                let text =
                    view.unwrap_or_else(|| printable(&notation.brief(value, self.detail.longest)));
                let locations: Vec<_> = references.iter().map(|reference| reference.0).collect();
                if locations.is_empty() {
                    Shown::Text(text)
                } else {
                    Shown::Pointer { text, locations }
                }
            }
        };
        if let Some(index) = self.known_values.get(&shown) {
            return Ok(*index);
        }
        let index = push(&mut self.values, shown.clone())?;
        self.known_values.insert(shown, index);
        Ok(index)
    }
}

/// `x `, `(x y) ` or nothing, ready to stand before a closure's body.
fn parameters(names: &[Name]) -> String {
    let first: Vec<String> = names.iter().take(60).map(|name| spelling(name.as_str())).collect();
    match &first[..] {
        [] => String::new(),
        [name] => format!("{name} "),
        _ => format!("({}) ", abridged(&first.join(" "))),
    }
}

/// Adds `item` within the memory limit, and gives its index.
pub(super) fn push<T>(items: &mut Vec<T>, item: T) -> Result<usize> {
    memory::reserve(items, 1)?;
    items.push(item);
    Ok(items.len() - 1)
}
