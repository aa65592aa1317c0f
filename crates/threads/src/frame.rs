//! The frames that THREADS adds (section 5.5).

use crate::syntax::Exp;
use continuations::continuation::View;
use exceptions::unop::UnopArg;
use front::{Node, Span};
use implicit_refs::environment::Env;
use implicit_refs::store::Location;
use machine::FrameView;
use values::{Reference, Value};

pub(crate) type Cont = continuations::continuation::Cont<Exp, Frame>;
pub(crate) type Bounce = continuations::tail_call::Bounce<Exp, Env, Cont>;

/// Each span is where an operand stands, in case its value is of the wrong kind.
#[derive(Clone)]
pub(crate) enum Frame {
    Letrec(continuations::frame::Frame<Exp, Env>),
    UnopArg(UnopArg),
    SetRhs(Location),
    /// `next` is the index of the part to go on with.
    Begin {
        exp: Node<Exp>,
        next: usize,
        env: Env,
    },
    Spawn(Span),
    Wait(Span),
    Signal(Span),
    EndMainThread,
    EndSubthread,
    /// That of `spawn` under exercise 5.53.
    Exercise(Span),
}

impl From<continuations::frame::Frame<Exp, Env>> for Frame {
    #[inline(always)]
    fn from(frame: continuations::frame::Frame<Exp, Env>) -> Frame {
        Frame::Letrec(frame)
    }
}

impl View for Frame {
    fn view(&self) -> FrameView {
        match self {
            Frame::Letrec(frame) => frame.view(),
            Frame::UnopArg(frame) => frame.view(),
            Frame::SetRhs(location) => {
                FrameView::new("set-rhs-cont").value(&Value::Ref(Reference(location.number())))
            }
            Frame::Begin { exp, next, env } => {
                let view = exp.exp.part_of_begin(*next).into_iter();
                let view = view.fold(FrameView::new("begin-cont"), FrameView::exp);
                let has_more = exp.exp.part_of_begin(next + 1).is_some();
                if has_more { view.word("...").env(env) } else { view.env(env) }
            }
            Frame::Spawn(_) | Frame::Exercise(_) => FrameView::new("spawn-cont"),
            Frame::Wait(_) => FrameView::new("wait-cont"),
            Frame::Signal(_) => FrameView::new("signal-cont"),
            Frame::EndMainThread => FrameView::new("end-main-thread-cont"),
            Frame::EndSubthread => FrameView::new("end-subthread-cont"),
        }
    }
}
