//! The page's picture for each step. Most steps share most of theirs, so each part is written once.

use super::json::list;
use crate::Recording;
use crate::picture::{Group, Layout, Moment, Picture, Shape, Style, points};
use front::Text;
use resources::memory;
use rustc_hash::FxHashMap;
use serde_json::{Value, json};
use std::fmt::{self, Write};
use std::hash::Hash;

pub(super) fn write(recording: &Recording, out: &mut Text) -> fmt::Result {
    let (layout, mut moment) = (Layout::new(recording), Moment::new(recording));
    let (mut groups, mut pictures, mut of_steps) =
        (FxHashMap::default(), FxHashMap::default(), Vec::new());
    let mut width = 0;
    for _ in 0..recording.step_count() {
        let Picture { width: own, height, caption, groups: own_groups } = layout.picture(&moment);
        let placed: Vec<_> = own_groups
            .into_iter()
            .flat_map(|(group, top)| [numbered(group, &mut groups) as i32, top])
            .collect();
        of_steps.push(numbered((height, caption, placed), &mut pictures));
        memory::check().or_else(|exhausted| out.give_up(exhausted))?;
        moment.advance();
        width = own;
    }
    let group = |Group { name, shapes }| json!([name, Vec::from_iter(shapes.iter().map(shape))]);
    list(out, "groups", in_order(groups).map(group))?;
    list(out, "pictures", in_order(pictures).map(|picture| json!(picture)))?;
    list(out, "pictureOfStep", of_steps.into_iter().map(Value::from))?;
    writeln!(out, "\"pictureWidth\":{width},")
}

fn numbered<T: Hash + Eq>(item: T, all: &mut FxHashMap<T, usize>) -> usize {
    let next = all.len();
    *all.entry(item).or_insert(next)
}

fn in_order<T>(all: FxHashMap<T, usize>) -> impl Iterator<Item = T> {
    let mut all = Vec::from_iter(all);
    all.sort_unstable_by_key(|(_, number)| *number);
    all.into_iter().map(|(item, _)| item)
}

fn shape((style, shape): &(Style, Shape)) -> Value {
    let class = style.class();
    match shape {
        Shape::Box { x, y, width, height, radius } => {
            json!(["rect", class, x, y, width, height, radius])
        }
        Shape::Text { x, y, text, whole } => json!(["text", class, x, y, text, whole]),
        Shape::Line(own) => json!(["polyline", class, points(own)]),
        Shape::Head(own) => json!(["polygon", class, points(own)]),
    }
}
