//! Where everything goes. The frames stand in a column, the oldest first. Each location stands in a
//! second column, level with the first reference to it if it can.

use super::arrows::{Arrows, Columns};
use super::moment::{Chosen, MOST_GLOBALS, Moment};
use super::{CHARACTER, Group, Picture, Shape, Style};
use crate::Recording;
use crate::recording::{Action, Found, Lookup, Shown};
use front::Text;
use std::fmt::Write;
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

const ROW: i32 = 26;
/// Inside a frame, and between two.
const PADDING: i32 = 4;
const GAP: i32 = 18;
/// The room for arrows: left of the frames, between the columns, and right of the locations.
const LANES: [i32; 3] = [26, 54, 22];
/// The most characters that the rows of a frame and a location have between them.
const WIDEST: usize = 36;

/// The columns, which are the same at every step of a recording, so that nothing jumps about.
pub(crate) struct Layout<'r> {
    recording: &'r Recording,
    columns: Columns,
    /// The characters for the name of a frame, and of a location.
    titles: [i32; 2],
}

/// A frame, ready to be placed.
struct Frame {
    /// None for the global variables, and for the step's value.
    env: Option<usize>,
    name: String,
    style: Style,
    /// Each label, and the value after it; or a remark.
    rows: Vec<(String, Option<usize>)>,
    is_passed: bool,
    found: Option<usize>,
}

impl<'r> Layout<'r> {
    pub(crate) fn new(recording: &'r Recording) -> Layout<'r> {
        let lengths: Vec<_> = (0..recording.values.len())
            .map(|value| text_of(recording, value, WIDEST).width())
            .collect();
        let bindings =
            recording.envs.iter().flat_map(|env| &env.bindings).map(|(name, value)| (name, *value));
        let globals = recording.globals.iter().map(|(_, name, value)| (name, *value));
        let results = recording.steps.iter().filter_map(|step| match step.action {
            Action::Return(value) if !matches!(recording.values[value], Shown::Text(_)) => {
                Some(lengths[value])
            }
            _ => None,
        });
        let rows = bindings
            .chain(globals)
            .map(|(name, value)| name.width() + 3 + lengths[value])
            .chain(results);
        let row = rows.max().unwrap_or(0).max(18);
        let (mut cell, mut last) = (0, 0);
        for step in &recording.steps {
            if let Action::Write { location, value, .. } = step.action {
                (cell, last) = (cell.max(lengths[value]).max(4), last.max(location));
            }
        }
        // Each column has what it needs, or at least half.
        let cell = cell.min((WIDEST / 2).max(WIDEST.saturating_sub(row)));
        let row = row.min(WIDEST - cell);
        let titles = [recording.envs.len().to_string().len() + 1, last.to_string().len()]
            .map(|it| it as i32);
        let left = LANES[0];
        let right = left + (titles[0] + row as i32 + 3) * CHARACTER;
        let store = right + LANES[1];
        let end = if cell == 0 { store } else { store + (titles[1] + cell as i32 + 3) * CHARACTER };
        let width = if cell == 0 { end } else { end + LANES[2] };
        Layout { recording, columns: Columns { left, right, store, end, width }, titles }
    }

    pub(crate) fn picture(&self, moment: &Moment) -> Picture {
        let lookup = self.recording.lookup_at(moment.step);
        let chosen = moment.chosen(lookup.as_ref());
        let (mut groups, mut arrows, mut top) = (Vec::new(), Arrows::new(self.columns), PADDING);
        for frame in self.frames(moment, &chosen, lookup.as_ref()) {
            let height = frame.rows.len().max(1) as i32 * ROW + 2 * PADDING;
            // Nothing leads to the step's own value.
            if frame.style != Style::Result {
                arrows.add_frame(frame.env, top, height);
            }
            if let Some(env) = frame.env {
                arrows.add_extension(top, self.recording.envs[env].outer);
            }
            for (row, (_, value)) in frame.rows.iter().enumerate() {
                if let Some(value) = *value {
                    arrows.add_value(&self.recording.values[value], false, top + middle(row));
                }
            }
            groups.push((self.frame(&frame, height), top));
            top += height + GAP;
        }
        let mut bottom = 0;
        for (location, wanted) in arrows.locations_in_order(&chosen.locations) {
            let wanted = wanted.unwrap_or(middle(0));
            let (middle, value) = (wanted.max(bottom + ROW / 2), moment.store[&location]);
            arrows.add_location(location, middle);
            arrows.add_value(&self.recording.values[value], true, middle);
            groups.push((
                self.location(location, value, moment.recent.front() == Some(&location)),
                middle,
            ));
            bottom = middle + ROW / 2;
        }
        if moment.store.len() > chosen.locations.len() {
            let more = format!("+{} more", moment.store.len() - chosen.locations.len());
            groups.push((
                Group {
                    name: String::new(),
                    shapes: vec![text(Style::Note, self.columns.store, 0, more)],
                },
                bottom + ROW / 2,
            ));
            bottom += ROW;
        }
        groups.extend(arrows.drawn());
        let caption = lookup.map(|lookup| lookup.caption()).unwrap_or_default();
        Picture {
            width: self.columns.width,
            height: (top - GAP).max(bottom) + PADDING,
            caption,
            groups,
        }
    }

    fn frames(&self, moment: &Moment, chosen: &Chosen, lookup: Option<&Lookup>) -> Vec<Frame> {
        let found = lookup.map(|lookup| lookup.found);
        let bare = |name: &str, style, rows| Frame {
            env: None,
            name: name.to_owned(),
            style,
            rows,
            is_passed: false,
            found: None,
        };
        let mut frames = Vec::new();
        if !chosen.globals.is_empty() {
            let mut rows: Vec<_> = chosen
                .globals
                .iter()
                .map(|(name, value)| (format!("{name} = "), Some(*value)))
                .collect();
            let more = moment.global_names.len().saturating_sub(MOST_GLOBALS);
            rows.push((
                if more > 0 { format!("and {more} more") } else { "and the primitives".to_owned() },
                None,
            ));
            let sought =
                lookup.filter(|it| matches!(it.found, Found::Global(_))).map(|it| it.sought.text());
            let row = chosen.globals.iter().position(|(name, _)| Some(name) == sought.as_ref());
            frames.push(Frame {
                found: row,
                is_passed: found == Some(Found::Nowhere),
                ..bare("γ", Style::Frame, rows)
            });
        }
        frames.extend(chosen.frames.iter().map(|&env| {
            let rows = self.rows(env, moment.env(), &chosen.frames);
            Frame {
                env: Some(env),
                name: format!("ρ{env}"),
                style: if env == moment.env() { Style::Current } else { Style::Frame },
                is_passed: lookup.is_some_and(|lookup| lookup.passed.contains(&env)),
                found: match found {
                    Some(Found::In { env: home, row }) if home == env => {
                        Some(row.min(self.recording.envs[env].bindings.len()))
                    }
                    _ => None,
                },
                rows,
            }
        }));
        frames.extend(
            moment
                .result()
                .map(|value| bare("⇒", Style::Result, vec![(String::new(), Some(value))])),
        );
        frames
    }

    /// Each binding with its name, or if it has none, with its address from `current`.
    fn rows(&self, env: usize, current: usize, drawn: &[usize]) -> Vec<(String, Option<usize>)> {
        let (all, own) = (&self.recording.envs, &self.recording.envs[env]);
        let mut first = None;
        if self.recording.counts_bindings
            && own.bindings.first().is_some_and(|(name, _)| name.is_empty())
        {
            let mut passed = 0;
            for inner in self.recording.chain(current).take_while(|&inner| inner >= env) {
                first = (inner == env).then_some(passed);
                passed += all[inner].names.len();
            }
        }
        let row = |(row, (name, value)): (usize, &(String, usize))| match first {
            Some(first) => (format!("{}: ", first + row), Some(*value)),
            None if name.is_empty() => (String::new(), Some(*value)),
            None => (format!("{name} = "), Some(*value)),
        };
        let remarks = [
            own.bindings
                .is_empty()
                .then(|| if own.is_opaque { "opaque" } else { "no bindings" }.to_owned()),
            (own.omitted() > 0).then(|| format!("and {} more", own.omitted())),
            own.outer
                .filter(|outer| !drawn.contains(outer))
                .map(|outer| format!("extends ρ{outer}")),
        ];
        own.bindings
            .iter()
            .enumerate()
            .map(row)
            .chain(remarks.into_iter().flatten().map(|it| (it, None)))
            .collect()
    }

    fn frame(&self, frame: &Frame, height: i32) -> Group {
        let Columns { left, right, .. } = self.columns;
        let outline = Shape::Box { x: left, y: 0, width: right - left, height, radius: 5 };
        let found = |row| Shape::Box {
            x: left + 3,
            y: middle(row) - ROW / 2,
            width: right - left - 6,
            height: ROW,
            radius: 3,
        };
        let mut shapes = Vec::from_iter(frame.is_passed.then(|| (Style::Passed, outline.clone())));
        shapes.extend(frame.found.map(|row| (Style::Found, found(row))));
        shapes.extend([
            (frame.style, outline),
            text(Style::Name, left + 7, middle(0), frame.name.clone()),
        ]);
        let x = left + (self.titles[0] + 2) * CHARACTER - 2;
        for (row, (label, value)) in frame.rows.iter().enumerate() {
            match value {
                Some(value) => shapes.extend(self.binding(label, *value, [x, right], middle(row))),
                None => shapes.push(text(Style::Note, x, middle(row), label.clone())),
            }
        }
        Group { name: frame.name.clone(), shapes }
    }

    fn location(&self, location: usize, value: usize, is_written: bool) -> Group {
        let Columns { store, end, .. } = self.columns;
        let divide = store + (self.titles[1] + 1) * CHARACTER;
        let part = |left, right| Shape::Box {
            x: left,
            y: -ROW / 2,
            width: right - left,
            height: ROW,
            radius: 0,
        };
        let style = if is_written { Style::Written } else { Style::Location };
        let mut shapes = vec![(style, part(store, end)), (Style::Location, part(store, divide))];
        shapes.push(text(Style::Name, store + CHARACTER / 2, 0, location.to_string()));
        shapes.extend(self.binding("", value, [divide + CHARACTER, end], 0));
        Group { name: format!("ref {location}"), shapes }
    }

    /// A label and a value, between two edges. What keeps an environment is drawn in a capsule.
    fn binding(
        &self,
        label: &str,
        value: usize,
        [left, right]: [i32; 2],
        y: i32,
    ) -> Vec<(Style, Shape)> {
        let room = ((right - left) / CHARACTER - 1) as usize;
        let needed = text_of(self.recording, value, room).width().min(room / 2);
        let (name, sign) = label.split_at(label.find(" = ").unwrap_or(label.len()));
        let for_name = room.saturating_sub(needed + sign.len()).max(2);
        // Of `class.field`, it is the class that gives way.
        let short = match name.split_once('.') {
            Some((class, field)) if field.width() + 3 <= for_name => {
                format!("{}.{field}", shortened(class, for_name - field.width() - 1))
            }
            _ => shortened(name, for_name),
        } + sign;
        let shown = text_of(self.recording, value, room.saturating_sub(short.width()));
        let x = left + short.width() as i32 * CHARACTER;
        // Only the memory limit cuts this short.
        let whole =
            Text::brief(usize::MAX, |out| write!(out, "{label}{}", self.recording.value(value)));
        let mut shapes = Vec::new();
        if matches!(self.recording.values[value], Shown::Closure { .. } | Shown::Record { .. }) {
            shapes.push((
                Style::Closure,
                Shape::Box { x: x - 5, y: y - 10, width: right - x + 1, height: 20, radius: 10 },
            ));
        }
        let text = short + &shown;
        shapes.push((
            Style::Plain,
            Shape::Text { x: left, y: y + 5, whole: (text != whole).then_some(whole), text },
        ));
        shapes
    }
}

/// The height of the middle of a frame's row.
fn middle(row: usize) -> i32 {
    PADDING + row as i32 * ROW + ROW / 2
}

fn text(style: Style, x: i32, middle: i32, text: String) -> (Style, Shape) {
    (style, Shape::Text { x, y: middle + 5, text, whole: None })
}

/// A value in few words. A closure gives up its body first, to fit in `room`.
fn text_of(recording: &Recording, value: usize, room: usize) -> String {
    let text = match &recording.values[value] {
        Shown::Text(text) => text,
        Shown::Pointer { text, .. } => text.trim_start_matches("#<").trim_end_matches('>'),
        Shown::Record { head, env } => &format!("{head} ρ{env}"),
        Shown::Closure { head, body, env } => {
            let (head, env) = (head.replacen("procedure", "proc", 1), format!("ρ{env}"));
            let body = &recording.exps[*body].text;
            &match room.saturating_sub(head.width() + env.width() + "<<>> ".len()) {
                0..3 if body.width() > 2 || room < head.width() + env.width() + 7 => head + &env,
                left => format!("{head}<<{}>> {env}", shortened(body, left)),
            }
        }
    };
    shortened(text, room)
}

fn shortened(text: &str, room: usize) -> String {
    let ends = text.chars().scan(0, |width, c| {
        *width += c.width().unwrap_or(0);
        Some((c, *width))
    });
    if ends.clone().all(|(_, width)| width <= room) {
        return text.to_owned();
    }
    ends.take_while(|(_, width)| *width < room).map(|(c, _)| c).chain(['…']).collect()
}
