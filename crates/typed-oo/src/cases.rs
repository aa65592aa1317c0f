//! The expressions of TYPED-OO side by side, as the book's `cases` has them.

use crate::syntax::{Annotation, Exp, Test, assignment};
use classes::syntax::Own;
use front::{Identifier, Node};

type Part<'e> = &'e Node<Exp>;

pub(crate) enum Case<'e> {
    /// A form that keeps its rule of CHECKED.
    Checked(&'e checked::syntax::Exp<Exp, Annotation>),
    Call {
        rator: Part<'e>,
        rands: &'e [Node<Exp>],
    },
    Assign {
        var: &'e Identifier,
        exp1: Part<'e>,
    },
    Sum {
        exp1: Part<'e>,
        exp2: Part<'e>,
    },
    NewObject {
        class_name: &'e Identifier,
        rands: &'e [Node<Exp>],
    },
    SelfExp,
    MethodCall {
        obj_exp: Part<'e>,
        method_name: &'e Identifier,
        rands: &'e [Node<Exp>],
    },
    SuperCall {
        method_name: &'e Identifier,
        rands: &'e [Node<Exp>],
    },
    Cast {
        exp: Part<'e>,
        class_name: &'e Identifier,
    },
    InstanceOf {
        exp: Part<'e>,
    },
}

impl Exp {
    pub(crate) fn cases(&self) -> Case<'_> {
        match self {
            Exp::Checked(checked::syntax::Exp::Call(call)) => {
                let (rator, rands) = call.parts();
                Case::Call { rator, rands }
            }
            Exp::Checked(form) => Case::Checked(form),
            Exp::Implicit(form) => {
                let (var, exp1) = assignment(form);
                Case::Assign { var, exp1 }
            }
            Exp::Classes(form) => match &**form {
                Own::Sum { exp1, exp2 } => Case::Sum { exp1, exp2 },
                Own::New { class_name, rands, .. } => Case::NewObject { class_name, rands },
                Own::Myself(_) => Case::SelfExp,
                Own::Send { obj_exp, method_name, rands } => {
                    Case::MethodCall { obj_exp, method_name, rands }
                }
                Own::Super { method_name, rands, .. } => Case::SuperCall { method_name, rands },
                _ => unreachable!("CLASSES has no other form"),
            },
            Exp::Test(test) => match &**test {
                Test { is_cast: true, exp, class_name } => Case::Cast { exp, class_name },
                Test { exp, .. } => Case::InstanceOf { exp },
            },
        }
    }
}
