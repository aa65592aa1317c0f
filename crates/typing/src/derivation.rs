//! The judgments `Γ ⊢ e : t` that a check made.

use crate::{Binding, Printer, Type};
use front::print::Origins;
use front::{Cause, Error, ErrorKind, Phrase, Result, abridged, counted, print};
use resources::memory;
use rustc_hash::FxHashSet;
use std::rc::Rc;

/// How much of a check or of an evaluation a view keeps.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Detail {
    /// The most steps.
    pub max_steps: usize,
    /// The most bytes of an expression, a type or a value.
    pub longest: usize,
    /// The most bindings of one environment.
    pub widest: usize,
}

impl Detail {
    /// The most steps that a view records, unless it is told otherwise.
    pub const DEFAULT_MAX_STEPS: usize = 10_000;

    /// Up to `max_steps` steps, each cut to what suits a line.
    pub fn new(max_steps: usize) -> Detail {
        Detail { max_steps, longest: 72, widest: 12 }
    }

    /// The same, with nothing cut.
    pub fn in_full(self) -> Detail {
        Detail { longest: usize::MAX, widest: usize::MAX, ..self }
    }

    /// The error for one more step than is allowed.
    pub fn limit(&self) -> Error {
        let message = format!("the trace limit of {} was reached", counted(self.max_steps, "step"));
        Error::new(ErrorKind::Limit, message)
            .with_help("raise the limit with `--max-trace`")
            .because(Cause::TraceLimit)
    }
}

/// A check, as far as it went.
#[derive(Default)]
#[non_exhaustive]
pub struct Derivation {
    /// Each comes before its premises.
    pub judgments: Vec<Judgment>,
    /// A line for each environment, such as `Γ1 = [x=int]Γ0`.
    pub legend: Vec<String>,
    /// The judgment that was under way when an error ended the check.
    pub stuck: Option<usize>,
    /// That error.
    pub error: Option<Error>,
}

/// One of them.
#[non_exhaustive]
pub struct Judgment {
    /// `Γ0 ⊢ x : `
    pub claim: String,
    /// `int`, or `?` for a type that was not found.
    pub ty: String,
    /// The name of its rule.
    pub rule: &'static str,
    /// The judgment that it is a premise of.
    pub conclusion: Option<usize>,
}

/// A derivation while it is being made.
pub(crate) struct Record {
    /// Each with the index of its environment, and its type once it has one.
    judgments: Vec<(Judgment, usize, Option<Type>)>,
    envs: Vec<Scope>,
    /// The environment that the next one extends.
    pub(crate) env: usize,
    current: Option<usize>,
    detail: Detail,
    pub(crate) origins: Option<Rc<dyn Origins>>,
    /// The judgments on forms that are rewritten. Each has the type of its one premise.
    rewritten: FxHashSet<usize>,
}

/// What an environment adds, and to which.
struct Scope {
    shown: Vec<Binding>,
    /// How many other bindings it has.
    more: usize,
    outer: Option<usize>,
}

impl Record {
    pub(crate) fn new(detail: Detail, globals: Vec<Binding>) -> Record {
        let (judgments, envs, origins, rewritten) = Default::default();
        let mut record =
            Record { judgments, envs, env: 0, current: None, detail, origins, rewritten };
        record.enter(true, globals.len(), globals.into_iter());
        record
    }

    pub(crate) fn enter(
        &mut self,
        is_apart: bool,
        count: usize,
        bindings: impl Iterator<Item = Binding>,
    ) {
        let shown: Vec<_> = bindings.take(self.detail.widest).collect();
        let (more, outer) = (count.saturating_sub(shown.len()), (!is_apart).then_some(self.env));
        self.envs.push(Scope { shown, more, outer });
        self.env = self.envs.len() - 1;
    }

    pub(crate) fn leave(&mut self) {
        self.env = self.envs[self.env].outer.unwrap_or_default();
    }

    pub(crate) fn begin(&mut self, exp: &dyn Phrase, env: usize) -> Result<()> {
        let steps = print::rewritings(exp, self.detail.longest, self.origins.as_deref());
        for (index, (production, claim)) in steps.into_iter().enumerate() {
            if self.judgments.len() >= self.detail.max_steps {
                return Err(self.detail.limit());
            }
            self.rewritten.extend(self.current.filter(|_| index > 0));
            memory::reserve(&mut self.judgments, 1)?;
            let (ty, rule, conclusion) = (String::new(), production.name, self.current);
            self.judgments.push((Judgment { claim, ty, rule, conclusion }, env, None));
            self.current = Some(self.judgments.len() - 1);
        }
        Ok(())
    }

    pub(crate) fn conclude(&mut self, ty: &Type) {
        while let Some((judgment, _, own)) =
            self.current.map(|current| &mut self.judgments[current])
        {
            (*own, self.current) = (Some(ty.clone()), judgment.conclusion);
            if !self.current.is_some_and(|outer| self.rewritten.contains(&outer)) {
                break;
            }
        }
    }

    pub(crate) fn types(&mut self) -> impl Iterator<Item = &mut Type> {
        let bound = self.envs.iter_mut().flat_map(|env| &mut env.shown).map(|(_, ty)| ty);
        self.judgments.iter_mut().flat_map(|(_, _, ty)| ty).chain(bound)
    }

    pub(crate) fn into_derivation(self) -> Result<Derivation> {
        let mut printer = Printer::default();
        let mut written = |ty: &Type| match self.detail.longest {
            usize::MAX => printer.whole(ty),
            longest => Ok(printer.within(longest, ty)),
        };
        let mut judgments = Vec::new();
        for (own, env, ty) in self.judgments {
            let ty = ty.map_or(Ok("?".to_owned()), |ty| written(&ty))?;
            judgments.push(Judgment { claim: format!("Γ{env} ⊢ {} : ", own.claim), ty, ..own });
        }
        let mut legend = Vec::new();
        for (index, Scope { shown, more, outer }) in self.envs.into_iter().enumerate() {
            let mut items = Vec::new();
            for (var, ty) in shown {
                let any = if ty.has_generics() { "∀" } else { "" };
                items.push(format!("{}={any}{}", abridged(var.as_str()), written(&ty)?));
            }
            items.extend((more > 0).then(|| format!("and {more} more")));
            let outer = outer.map(|outer| format!("Γ{outer}")).unwrap_or_default();
            legend.push(format!("Γ{index} = [{}]{outer}", items.join(", ")));
        }
        Ok(Derivation { judgments, legend, stuck: self.current, error: None })
    }
}
