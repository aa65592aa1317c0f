//! The arrows: from a frame to the one that it extends, from a closure to the frame that it keeps,
//! and from a reference to its location.

use super::{Group, Shape, Style};
use crate::recording::Shown;
use rustc_hash::FxHashMap;

/// The edges of the frames, the edges of the locations, and the picture's own.
#[derive(Clone, Copy)]
pub(super) struct Columns {
    pub(super) left: i32,
    pub(super) right: i32,
    pub(super) store: i32,
    pub(super) end: i32,
    pub(super) width: i32,
}

/// Gathers the ends of arrows while the boxes are placed.
pub(super) struct Arrows {
    columns: Columns,
    /// The top and the bottom of each frame, and under no number, of the global variables.
    frames: FxHashMap<Option<usize>, [i32; 2]>,
    /// The middle of each location.
    locations: FxHashMap<usize, i32>,
    /// The top of a frame, and the frame that it extends.
    extensions: Vec<(i32, Option<usize>)>,
    /// Whether a value is in the store, its height, and the frame that it keeps.
    closures: Vec<(bool, i32, usize)>,
    /// The same, with the location that it leads to.
    references: Vec<(bool, i32, usize)>,
}

/// Where an arrow starts, and the height at which it ends.
type Ends = ([i32; 2], i32);

impl Arrows {
    pub(super) fn new(columns: Columns) -> Arrows {
        let (frames, locations, extensions, closures, references) = Default::default();
        Arrows { columns, frames, locations, extensions, closures, references }
    }

    /// The frame of `env`, or with none, that of the global variables.
    pub(super) fn add_frame(&mut self, env: Option<usize>, top: i32, height: i32) {
        self.frames.insert(env, [top, top + height]);
    }

    /// The frame at `top` extends `outer`, or with none, the global variables.
    pub(super) fn add_extension(&mut self, top: i32, outer: Option<usize>) {
        self.extensions.push((top, outer));
    }

    pub(super) fn add_location(&mut self, location: usize, middle: i32) {
        self.locations.insert(location, middle);
    }

    pub(super) fn add_value(&mut self, value: &Shown, is_stored: bool, y: i32) {
        match value {
            Shown::Text(_) => {}
            Shown::Pointer { locations, .. } => {
                self.references.extend(locations.iter().map(|&it| (is_stored, y, it)))
            }
            Shown::Closure { env, .. } | Shown::Record { env, .. } => {
                self.closures.push((is_stored, y, *env))
            }
        }
    }

    /// `locations`, each with the height of the first reference to it. Those that have none come last.
    pub(super) fn locations_in_order(&self, locations: &[usize]) -> Vec<(usize, Option<i32>)> {
        let first = |location| {
            self.references.iter().find(|(_, _, to)| *to == location).map(|(_, y, _)| *y)
        };
        let mut all: Vec<_> =
            locations.iter().map(|&location| (location, first(location))).collect();
        all.sort_by_key(|&(location, y)| (y.is_none(), y, location));
        all
    }

    pub(super) fn drawn(&self) -> Vec<(Group, i32)> {
        let Columns { left, right, store, end, width } = self.columns;
        let (mut all, mut extensions, mut stored) = (Vec::new(), Vec::new(), Vec::new());
        for &(top, outer) in &self.extensions {
            match self.frames.get(&outer) {
                Some(&[_, bottom]) if (0..30).contains(&(top - bottom)) => {
                    all.push(arrow(Style::Extends, vec![[left + 16, top], [left + 16, bottom]]));
                }
                Some([_, bottom]) => extensions.push(([left, top + 12], bottom - 8)),
                None => {}
            }
        }
        for &(is_stored, y, location) in &self.references {
            match self.locations.get(&location) {
                Some(&to) if is_stored => stored.push(([end, y + 4], to - 4)),
                Some(&to) => all.push(arrow(
                    Style::Refers,
                    vec![[right - 4, y], [right + 4, y], [store - 14, to], [store, to]],
                )),
                None => {}
            }
        }
        let closures = self.closures.iter().filter_map(|&(is_stored, y, env)| {
            let start = if is_stored { [store, y + 7] } else { [right - 4, y] };
            Some((start, self.frames.get(&Some(env))?[0] + 7))
        });
        all.extend(in_lanes(Style::Extends, extensions, left, 3));
        all.extend(in_lanes(Style::Keeps, closures.collect(), right, store - 16));
        all.extend(in_lanes(Style::Refers, stored, end, width - 2));
        all
    }
}

/// Arrows that go out to a lane and come back to `edge`. Those to one place share a lane, and
/// longer ones lie further out, as far as `limit`.
fn in_lanes(style: Style, mut arrows: Vec<Ends>, edge: i32, limit: i32) -> Vec<(Group, i32)> {
    arrows.sort_by_key(|([_, from], to)| -(from - to).abs());
    let mut lanes = Vec::new();
    for (_, to) in &arrows {
        lanes.extend(Some(*to).filter(|to| !lanes.contains(to)));
    }
    let (way, room) = ((limit - edge).signum(), (limit - edge).abs() - 12);
    let drawn = |(from, to): Ends| {
        let lane = lanes.iter().position(|lane| *lane == to).unwrap_or(0) as i32;
        let out = limit - way * (lane * 7).min(lane * room / lanes.len() as i32);
        arrow(style, vec![from, [out, from[1]], [out, to], [edge, to]])
    };
    arrows.into_iter().map(drawn).collect()
}

/// The last stretch of `points` is level or upright.
fn arrow(style: Style, mut points: Vec<[i32; 2]>) -> (Group, i32) {
    let top = points[0][1];
    points.iter_mut().for_each(|[_, y]| *y -= top);
    let last = points.len() - 1;
    let ([x0, y0], [x, y]) = (points[last - 1], points[last]);
    let [dx, dy] = [(x - x0).signum(), (y - y0).signum()];
    points[last] = [x - 6 * dx, y - 6 * dy];
    let corner = |side: i32| [x - 9 * dx + side * dy, y - 9 * dy + side * dx];
    let shapes =
        vec![(style, Shape::Line(points)), (style, Shape::Head([[x, y], corner(4), corner(-4)]))];
    (Group { name: String::new(), shapes }, top)
}
