//! The environments and the store at one step, as a picture. It is laid out once, here, and then
//! only written out: by the page's script, as SVG, or for TikZ.

mod arrows;
mod layout;
mod moment;
mod svg;
mod tikz;

pub(crate) use layout::Layout;
pub(crate) use moment::Moment;
pub(crate) use svg::listed as points;

use crate::Recording;
use front::{Error, Result, counted};

/// The size of the font, and the width of one of its characters, in a picture's units.
const FONT: i32 = 15;
const CHARACTER: i32 = 9;

/// A picture. Its origin is at the top left.
pub struct Picture {
    pub(crate) width: i32,
    pub(crate) height: i32,
    /// What the step's look-up does, if it has one.
    pub(crate) caption: String,
    /// Each group, and how far down its own origin is.
    pub(crate) groups: Vec<(Group, i32)>,
}

/// A frame, a location or an arrow.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Group {
    /// `ρ1`, say, or `ref 3`; an arrow has none.
    pub(crate) name: String,
    pub(crate) shapes: Vec<(Style, Shape)>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) enum Shape {
    Box {
        x: i32,
        y: i32,
        width: i32,
        height: i32,
        radius: i32,
    },
    /// `y` is the baseline. `whole` is the text before it was cut to fit, if it was.
    Text {
        x: i32,
        y: i32,
        text: String,
        whole: Option<String>,
    },
    Line(Vec<[i32; 2]>),
    /// An arrow's head.
    Head([[i32; 2]; 3]),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Style {
    Frame,
    /// The frame of the expression at hand.
    Current,
    /// Behind a frame that a look-up passes, and behind the binding that it finds.
    Passed,
    Found,
    /// The step's own value.
    Result,
    Location,
    /// The location that was written last.
    Written,
    Closure,
    Name,
    Plain,
    Note,
    Extends,
    Keeps,
    Refers,
}

/// How a style looks on paper: its fill and its ink as RGB, the width of its lines in tenths, and
/// whether they are dashed. The page has its own colours, for two themes.
struct Look(Option<u32>, u32, u32, bool);

impl Style {
    /// Its class on the page.
    pub(crate) fn class(self) -> &'static str {
        self.described().0
    }

    fn look(self) -> Look {
        self.described().1
    }

    fn described(self) -> (&'static str, Look) {
        const INK: u32 = 0x1a1f28;
        const FAINT: u32 = 0x586274;
        match self {
            Style::Frame => ("frame", Look(None, FAINT, 10, false)),
            Style::Current => ("frame current", Look(None, INK, 26, false)),
            Style::Passed => ("passed", Look(Some(0xe4e7ed), 0xe4e7ed, 0, false)),
            Style::Found => ("found", Look(Some(0xffeaa0), 0xffeaa0, 0, false)),
            Style::Result => ("result", Look(Some(0xcdf0d9), 0x0b6b37, 10, false)),
            Style::Location => ("location", Look(None, 0x1553b7, 10, false)),
            Style::Written => ("location written", Look(None, 0x1553b7, 26, false)),
            Style::Closure => ("closure", Look(None, 0x8a2db0, 15, false)),
            Style::Name => ("name", Look(None, FAINT, 0, false)),
            Style::Plain => ("plain", Look(None, INK, 0, false)),
            Style::Note => ("note", Look(None, FAINT, 0, false)),
            Style::Extends => ("extends", Look(None, FAINT, 16, false)),
            Style::Keeps => ("keeps", Look(None, 0x8a2db0, 16, true)),
            Style::Refers => ("refers", Look(None, 0x1553b7, 16, false)),
        }
    }
}

impl Picture {
    /// The picture at `step`, which counts from 1 as on the page.
    pub fn of(recording: &Recording, step: usize) -> Result<Picture> {
        if !(1..=recording.step_count()).contains(&step) {
            let steps = counted(recording.step_count(), "step");
            return Err(Error::usage(format!("there is no step {step}: the run has {steps}")));
        }
        let mut moment = Moment::new(recording);
        (1..step).for_each(|_| moment.advance());
        Ok(Layout::new(recording).picture(&moment))
    }
}
