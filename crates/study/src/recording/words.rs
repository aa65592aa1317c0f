//! The parts of a recording, as the views write them.

use super::{Action, Cont, Judgment, Kept, Recording, Shown, Step};
use front::{Result, Text};
use machine::Schedule;
use std::fmt::{self, Display, Write};

impl Recording {
    /// `7`, or `(procedure x <<-(x, 1)>> ρ0)`.
    pub(crate) fn value(&self, value: usize) -> String {
        match &self.values[value] {
            Shown::Text(text) | Shown::Pointer { text, .. } => text.clone(),
            Shown::Closure { head, body, env } => {
                format!("({head}<<{}>> ρ{env})", self.exps[*body].text)
            }
            Shown::Record { head, env } => format!("({head} ρ{env})"),
        }
    }

    /// `[x=7, y=2]`: what an environment adds. It is written a binding at a time, since in full
    /// detail it may be larger than the memory limit.
    pub(crate) fn bindings(&self, env: usize) -> impl Display {
        let env = &self.envs[env];
        fmt::from_fn(move |out| {
            if env.is_opaque {
                return out.write_str("#<opaque>");
            }
            out.write_str("[")?;
            let mut comma = "";
            for (name, value) in &env.bindings {
                let equals = if name.is_empty() { "" } else { "=" };
                write!(out, "{comma}{name}{equals}{}", self.value(*value))?;
                comma = ", ";
            }
            if env.omitted() > 0 {
                write!(out, "{comma}and {} more", env.omitted())?;
            }
            out.write_str("]")
        })
    }

    /// `ρ1 = [x=7]ρ0`.
    pub(crate) fn definition(&self, env: usize) -> impl Display {
        let outer = self.envs[env].outer.map(|outer| format!("ρ{outer}")).unwrap_or_default();
        fmt::from_fn(move |out| write!(out, "ρ{env} = {}{outer}", self.bindings(env)))
    }

    /// That of each environment, within the memory limit.
    pub(crate) fn definitions(&self) -> Result<Vec<String>> {
        let text = |env| Text::whole(|out| write!(out, "{}", self.definition(env)));
        (0..self.envs.len()).map(text).collect()
    }

    /// `(diff1-cont <<3>> ρ0 κ1)`.
    pub(crate) fn cont(&self, cont: usize) -> String {
        let Cont { name, parts, rest, .. } = &self.conts[cont];
        let parts = parts.iter().map(|part| match part {
            Kept::Exp(exp) => format!(" <<{}>>", self.exps[*exp].text),
            Kept::Env(env) => format!(" ρ{env}"),
            Kept::Value(value) => format!(" {}", self.value(*value)),
            Kept::Word(word) => format!(" {word}"),
        });
        format!("({name}{})", parts.chain(rest.map(|rest| format!(" κ{rest}"))).collect::<String>())
    }

    /// `(value-of <<x>> ρ1)`, or `(value-of/k <<x>> ρ1 κ2)`.
    pub(crate) fn value_of(&self, judgment: usize) -> String {
        let Judgment { exp, env, cont, .. } = self.judgments[judgment];
        match cont {
            None => format!("(value-of <<{}>> ρ{env})", self.exps[exp].text),
            Some(cont) => format!("(value-of/k <<{}>> ρ{env} κ{cont})", self.exps[exp].text),
        }
    }

    /// The scheduler's state at a step, if there are threads.
    pub(crate) fn schedule_at(&self, step: usize) -> Option<&Schedule> {
        let so_far = self.schedules.partition_point(|(from, _)| *from <= step);
        self.schedules[..so_far].last().map(|(_, schedule)| schedule)
    }

    /// The [effect](Self::effect) of the step `number`; after news of the threads, their queues.
    pub(crate) fn event(&self, number: usize) -> Option<String> {
        let step = &self.steps[number];
        let schedule =
            self.schedule_at(number).filter(|_| matches!(step.action, Action::Note { .. }));
        let queues = schedule.into_iter().flat_map(|schedule| &schedule.queues);
        let queues = queues.map(|(name, threads)| {
            format!("; {name}: {}", if threads.is_empty() { "none" } else { threads })
        });
        Some(self.effect(step)? + &queues.collect::<String>())
    }

    /// `σ1 = [#<ref 0>=7]σ0` or `output "7\n"`, for a step that has such an effect.
    pub(crate) fn effect(&self, step: &Step) -> Option<String> {
        match &step.action {
            Action::Write { location, value, store, .. } => {
                Some(format!("σ{store} = [#<ref {location}>={}]σ{}", self.value(*value), store - 1))
            }
            Action::Output(text) => Some(format!("output {text:?}")),
            Action::Note { text, .. } => Some(text.clone()),
            Action::Enter | Action::Return(_) => None,
        }
    }
}
