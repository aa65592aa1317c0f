//! The page's data on what the evaluator did, and by which rules.

use super::json::{bytes, list};
use crate::Recording;
use crate::recording::{Action, Exp, Judgment, Shown, Sought, Step};
use crate::source::clauses::{helpers_of, in_force};
use front::{Production, Text};
use language::Session;
use machine::Schedule;
use serde_json::{Value, json};
use std::fmt;

/// The most helpers that are shown under a clause.
const MOST_HELPERS: usize = 2;

/// `definitions` are those of the recording's environments.
pub(super) fn write(
    session: &Session,
    recording: &Recording,
    definitions: &[String],
    out: &mut Text,
) -> fmt::Result {
    let mut rules: Vec<Production> = Vec::new();
    let exp = |exp: &Exp| {
        if !rules.contains(&exp.production) {
            rules.push(exp.production);
        }
        let rule = rules.iter().position(|rule| *rule == exp.production);
        json!([exp.text, bytes(exp.span), rule, exp.sought.map(Sought::text)])
    };
    list(out, "exps", recording.exps.iter().map(exp))?;
    let clauses = in_force(session);
    let rule = |rule: &Production| {
        let own =
            clauses.iter().filter(|clause| (clause.job, clause.form) == ("clause", rule.name));
        // The functions that it calls say what it does, but the panel has no room for the types.
        let mut helpers = helpers_of(own.clone(), &clauses);
        helpers.retain(|helper| helper.text.contains("fn "));
        let own: Vec<_> = own
            .chain(helpers.into_iter().take(MOST_HELPERS))
            .map(|clause| json!([clause.path, clause.line, clause.text]))
            .collect();
        json!([rule.name, rule.origin, rule.rule, own])
    };
    list(out, "rules", rules.iter().map(rule))?;
    let envs = definitions.iter().zip(&recording.envs);
    list(out, "envs", envs.map(|(definition, env)| json!([definition, env.step])))?;
    list(out, "values", recording.values.iter().map(value))?;
    let conts = recording.conts.iter().enumerate();
    list(out, "conts", conts.map(|(index, cont)| json!([recording.cont(index), cont.depth])))?;
    let schedule = |(from, it): &(usize, Schedule)| json!([from, it.running, it.timer, it.queues]);
    list(out, "schedules", recording.schedules.iter().map(schedule))?;
    list(out, "judgments", recording.judgments.iter().map(judgment))?;
    let end = json!([recording.judgment_at(recording.steps.len()), "end"]);
    list(out, "steps", recording.steps.iter().map(step).chain([end]))
}

fn value(value: &Shown) -> Value {
    match value {
        Shown::Text(text) | Shown::Pointer { text, .. } => json!(text),
        Shown::Closure { head, body, env } => json!([head, body, env]),
        Shown::Record { head, env } => json!([head, null, env]),
    }
}

fn judgment(judgment: &Judgment) -> Value {
    let Judgment { exp, env, conclusion, cont, dropped, ends_a_call, .. } = judgment;
    let [is_tail, is_call, ends_a_call] =
        [judgment.is_tail(), judgment.is_call(), *ends_a_call].map(u8::from);
    json!([exp, env, conclusion, is_tail, is_call, ends_a_call, cont, dropped])
}

fn step(Step { judgment, action }: &Step) -> Value {
    match action {
        Action::Enter => json!([judgment, "enter"]),
        Action::Return(value) => json!([judgment, "return", value]),
        Action::Write { location, value, is_new, .. } => {
            json!([judgment, if *is_new { "new" } else { "write" }, value, location])
        }
        Action::Output(text) => json!([judgment, "output", text]),
        Action::Note { text, dropped } => json!([judgment, "note", text, dropped]),
    }
}
