//! The frames that EXCEPTIONS adds (section 5.4).

use crate::exercises;
use crate::syntax::Exp;
use crate::unop::UnopArg;
use continuations::continuation::View;
use front::{Name, Node};
use machine::FrameView;
use values::List;

#[derive(Clone)]
pub(crate) enum Frame {
    Letrec(continuations::frame::Frame<Exp, List>),
    UnopArg(UnopArg),
    Try { var: Name, handler_exp: Node<Exp>, env: List },
    Raise1,
    Exercise(Box<exercises::Frame<Exp>>),
}

impl From<continuations::frame::Frame<Exp, List>> for Frame {
    #[inline(always)]
    fn from(frame: continuations::frame::Frame<Exp, List>) -> Frame {
        Frame::Letrec(frame)
    }
}

impl From<exercises::divide::Frame<Exp>> for Frame {
    fn from(frame: exercises::divide::Frame<Exp>) -> Frame {
        Frame::Exercise(Box::new(exercises::Frame::Divide(frame)))
    }
}

impl From<exercises::resume::Frame<Exp>> for Frame {
    fn from(frame: exercises::resume::Frame<Exp>) -> Frame {
        Frame::Exercise(Box::new(exercises::Frame::Resume(frame)))
    }
}

impl From<exercises::letcc::Frame<Exp>> for Frame {
    fn from(frame: exercises::letcc::Frame<Exp>) -> Frame {
        Frame::Exercise(Box::new(exercises::Frame::Letcc(frame)))
    }
}

impl exercises::Frames<Exp> for Frame {}

impl View for Frame {
    fn view(&self) -> FrameView {
        match self {
            Frame::Letrec(frame) => frame.view(),
            Frame::UnopArg(frame) => frame.view(),
            Frame::Try { var, handler_exp, env } => {
                FrameView::new("try-cont").word(var).exp(handler_exp).env(env)
            }
            Frame::Raise1 => FrameView::new("raise1-cont"),
            Frame::Exercise(frame) => frame.view(),
        }
    }
}
