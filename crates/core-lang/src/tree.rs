//! Programs and their forms. Operands are evaluated from the left, and a variable never changes.

use crate::ops::{Meaning, Prim};
use crate::shapes::Shapes;
use front::{Error, Name, Node, Result, Span};
use machine::Machine;
use std::rc::Rc;
use values::Value;

/// An index into [`Program::names`]. Each is declared once in a program.
pub type Var = usize;

/// An expression, at the place in the source that an error in it is to have.
pub type Exp = Node<Form>;

pub enum Form {
    Const(Value),
    Var(Var),
    /// Each right side sees the variables before it.
    Let(Vec<(Var, Exp)>, Exp),
    Letrec(Vec<(Var, Lambda)>, Exp),
    Proc(Lambda),
    /// The test must give a boolean.
    If(Exp, Exp, Exp),
    /// Some expressions for their effects, and one for its value.
    Begin(Vec<Exp>, Exp),
    Call(Call),
    Prim(Prim, Vec<Exp>),
    /// Puts a frame on the [continuation](crate::Register::Continuation), and goes on with the
    /// expression. The frame is a procedure of one parameter, and takes itself off when it is called.
    Push(Lambda, Exp),
}

pub struct Lambda {
    pub params: Vec<Var>,
    pub body: Exp,
}

pub struct Call {
    pub callee: Callee,
    pub rands: Vec<Exp>,
    pub manner: Manner,
}

#[derive(Clone)]
pub enum Callee {
    /// If `is_checked_first`, it must be found to be a procedure before any operand is evaluated.
    Value { rator: Exp, is_checked_first: bool },
    /// The method with this number, which takes as many operands as it is given.
    Method(usize),
    /// The method of this name that the last operand's shape has. If there is none that takes these
    /// operands, the meaning is given that last one, and fails.
    Send(Name, Meaning),
}

/// Whether a call counts towards the step limit, and whether an error lists it as pending.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Manner {
    /// It counts, and is listed until its callee makes a tail call.
    Plain,
    /// It counts, and is listed even after that. It is not in tail position.
    Awaited,
    /// It counts, and is not listed.
    Unlisted,
    /// Neither. It has no operand, and is not in tail position.
    Free,
    /// It has one operand, and is a tail call wherever it stands. It is not listed.
    Jump { is_counted: bool },
}

pub struct Program {
    pub body: Exp,
    /// What each variable is called. Several may have one name.
    pub names: Vec<Name>,
    /// The methods that it adds to its session, each with its number. None has a free variable.
    pub methods: Vec<(usize, Lambda)>,
    /// Those of its session.
    pub shapes: Shapes,
    pub conventions: Conventions,
}

/// What is the same for all the programs of a session.
#[derive(Clone)]
pub struct Conventions {
    /// Whether the machine's store must have every reference, even those that no program can reach.
    pub keeps_references: bool,
    /// How many of a call's operands the source does not show. An error does not count them.
    pub hidden_operands: usize,
    /// What a call does with an operator's value that is no closure, and with this many operands.
    pub call_other: fn(&Value, Span, usize, &Machine) -> Result<Prim>,
    pub threads: Option<Threads>,
}

#[derive(Clone)]
pub struct Threads {
    pub time_slice: u64,
    /// The error where no thread can run. It is given those that wait, or at least the first
    /// [`NAMED`](Threads::NAMED) of them, and how many there are.
    pub deadlock: Rc<dyn Fn(Vec<Waiter>, usize) -> Error>,
}

/// A thread that waits for a mutex. The main thread's number is 0.
#[derive(Clone, Copy)]
pub struct Waiter {
    pub thread: usize,
    pub mutex: usize,
    pub holder: usize,
    pub at: Span,
}

impl Threads {
    pub const NAMED: usize = 8;
}

impl Conventions {
    /// Fails unless a closure of `parameters` was given as many `operands`.
    pub fn check_arity(&self, parameters: usize, operands: usize, m: &Machine) -> Result<()> {
        let shown = |count: usize| count.saturating_sub(self.hidden_operands);
        if parameters == operands {
            Ok(())
        } else {
            m.check_arity(shown(parameters), shown(operands))
        }
    }
}

impl Form {
    /// Whether it can neither fail nor do anything, so that a check may as well come after it.
    pub fn is_trivial(&self) -> bool {
        matches!(self, Form::Const(_) | Form::Var(_) | Form::Proc(_))
    }

    /// Its subexpressions, other than the bodies of its procedures, in order.
    pub fn parts(&self) -> Vec<&Exp> {
        match self {
            Form::Const(_) | Form::Var(_) | Form::Proc(_) => Vec::new(),
            Form::Let(bindings, body) => {
                bindings.iter().map(|(_, exp)| exp).chain([body]).collect()
            }
            Form::Letrec(_, body) | Form::Push(_, body) => vec![body],
            Form::If(test, then, otherwise) => vec![test, then, otherwise],
            Form::Begin(effects, last) => effects.iter().chain([last]).collect(),
            Form::Call(call) => call.rator().into_iter().chain(&call.rands).collect(),
            Form::Prim(_, operands) => operands.iter().collect(),
        }
    }
}

impl Call {
    pub fn rator(&self) -> Option<&Exp> {
        if let Callee::Value { rator, .. } = &self.callee { Some(rator) } else { None }
    }
}
