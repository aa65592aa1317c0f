//! What the closures of one program keep, on two sides.

use crate::Recording;
use crate::recording::Shown;
use front::{Span, counted};
use std::collections::BTreeMap;

/// The most procedures that are listed, and the most bindings for each.
const MOST: usize = 12;

/// The procedures whose first closures keep different numbers of bindings, with those bindings.
pub(super) fn kept(sides: [(&str, &Recording); 2]) -> String {
    let [left, right] = sides.map(|(_, recording)| first_closures(recording));
    let both = left.iter().filter_map(|(span, &one)| Some((*span, [one, *right.get(span)?])));
    let count = |side: usize, env| bindings(sides[side].1, env).map(|(_, count)| count);
    let differing: Vec<_> = both
        .filter(|(_, [(_, a), (_, b)])| count(0, *a).zip(count(1, *b)).is_some_and(|(a, b)| a != b))
        .collect();
    let mut text = String::new();
    for (span, closures) in differing.iter().take(MOST) {
        let (source, body) = (&sides[0].1.source, &sides[0].1.exps[closures[0].0].text);
        text += &format!(
            "  the procedure whose body is <<{body}>>, at {}\n",
            source.position(span.start())
        );
        for ((label, recording), (_, env)) in sides.iter().zip(closures) {
            let (shown, count) = bindings(recording, *env).unwrap_or_default();
            let more = if count > shown.len() { ", ..." } else { "" };
            text += &format!(
                "    {label}: {} [{}{more}]\n",
                counted(count, "binding"),
                shown.join(", ")
            );
        }
    }
    if differing.len() > MOST {
        text += &format!("  and {} more\n", differing.len() - MOST);
    }
    if text.is_empty() { text } else { format!("\nWhat the closures keep\n{text}") }
}

/// By the place of each body: that body, and the environment of the first closure that has it.
fn first_closures(recording: &Recording) -> BTreeMap<Span, (usize, usize)> {
    let closures = recording.values.iter().rev().filter_map(|value| match value {
        Shown::Closure { body, env, .. } => Some((recording.exps[*body].span, (*body, *env))),
        _ => None,
    });
    closures.collect()
}

/// The first few bindings of `env` and of those that it extends, and how many there are in all.
fn bindings(recording: &Recording, env: usize) -> Option<(Vec<String>, usize)> {
    let frames = || recording.chain(env).map(|env| &recording.envs[env]);
    let binding = |(name, value): &(String, usize)| {
        let value = if let Shown::Closure { .. } = recording.values[*value] {
            "#<procedure>".to_owned()
        } else {
            recording.value(*value)
        };
        if name.is_empty() { value } else { format!("{name}={value}") }
    };
    let count = frames().map(|env| env.names.len()).sum();
    (!recording.envs[env].is_opaque)
        .then(|| (frames().flat_map(|env| &env.bindings).take(MOST).map(binding).collect(), count))
}
