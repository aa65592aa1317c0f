//! Section 5.3: the interpreter as a flowchart. Its three procedures take no arguments, and pass
//! everything in registers. A tail call is then a jump, which is an assignment to `pc`.

use crate::continuation::Added;
use crate::frame::Frame;
use crate::interp;
use crate::stack::Stack;
use crate::tail_call::{Bounce, Bounced};
use front::{Error, Node, Result};
use language::{Program, Variant};
use let_lang::variants::init_env;
use letrec_lang::Letrec;
use letrec_lang::cases::Case;
use letrec_lang::environment::extend_env_rec;
use machine::{Entry, Machine};
use proc_lang::procedure::{Apply, Record, procedure};
use std::iter::once;
use std::mem::replace;
use values::{Environment, List, Value};

pub(super) fn variant() -> Variant {
    let about = "the registers exp, env, cont, val and proc1, and jumps between them (5.3)";
    Variant::new("registers", about, |_| Box::new(value_of_program))
}

fn value_of_program(program: &Program<'_>, m: &mut Machine) -> Result<Value> {
    let exp = program.tree()?;
    let (cont, env, pc) = (Stack::new(&exp), init_env(program), Label::Halt);
    let mut r = Registers { exp, env, cont, val: Value::Empty, proc1: Value::Empty, pc, m };
    r.run().map_err(|error| r.cont.placed(error))?;
    Ok(r.val)
}

struct Registers<'m> {
    exp: Node<Letrec>,
    env: List,
    cont: Stack<Letrec, Frame<Letrec, List>>,
    val: Value,
    proc1: Value,
    pc: Label,
    m: &'m mut Machine,
}

enum Label {
    ValueOfK(Entry),
    ApplyCont,
    /// With the place of the operator.
    ApplyProcedureK(front::Span),
    Halt,
}

impl Registers<'_> {
    fn run(&mut self) -> Result<()> {
        self.awaiting(self.exp.clone(), Frame::End)?;
        loop {
            match self.pc {
                Label::ValueOfK(entry) => self.value_of_k(entry)?,
                Label::ApplyCont => self.apply_cont()?,
                Label::ApplyProcedureK(rator) => self.apply_procedure_k(rator)?,
                Label::Halt => return Ok(()),
            }
        }
    }

    /// Reads `exp`, `env` and `cont`.
    fn value_of_k(&mut self, entry: Entry) -> Result<()> {
        self.cont.enter(entry, &self.exp, &self.env, self.m)?;
        let exp = self.exp.clone();
        match exp.exp.0.cases() {
            // clause: const-exp (registers)
            Case::Const(num) => self.deliver(num.clone().into()),
            // clause: var-exp (registers)
            Case::Var(var) => {
                self.deliver(self.env.apply(var.name).ok_or_else(|| Error::unbound(var.span))?);
            }
            // clause: proc-exp (registers)
            Case::Proc(lambda) => self.deliver(Value::Proc(procedure(lambda, &self.env))),
            // clause: letrec-exp (registers)
            Case::Letrec(letrec) => {
                self.env = extend_env_rec(letrec, &self.env);
                self.go_to(Entry::Tail, letrec.body.clone());
            }
            // clause: zero?-exp (registers)
            Case::IsZero { exp1 } => {
                self.awaiting(exp1.clone(), Frame::Zero1 { at: exp1.span })?;
            }
            // clause: let-exp (registers)
            Case::Let { var, exp1, body } => {
                let (var, body, env) = (var.name, body.clone(), self.env.clone());
                self.awaiting(exp1.clone(), Frame::LetExp { var, body, env })?;
            }
            // clause: if-exp (registers)
            Case::If { exp1, exp2, exp3 } => {
                let (exp2, exp3, env) = (exp2.clone(), exp3.clone(), self.env.clone());
                self.awaiting(exp1.clone(), Frame::IfTest { at: exp1.span, exp2, exp3, env })?;
            }
            // clause: diff-exp (registers)
            Case::Diff { exp1, exp2 } => {
                let (exp2, env) = (exp2.clone(), self.env.clone());
                self.awaiting(exp1.clone(), Frame::Diff1 { at: exp1.span, exp2, env })?;
            }
            // clause: call-exp (registers)
            Case::Call { rator, rand } => {
                let (rand, env) = (rand.clone(), self.env.clone());
                self.awaiting(rator.clone(), Frame::Rator { at: rator.span, rand, env })?;
            }
            Case::Exercise(_) => {
                let of_an_exercise =
                    interp::value_of_k(&exp, &exp.exp.0, self.env.clone(), Added(None), self.m);
                self.load(of_an_exercise)?;
            }
        }
        Ok(())
    }

    /// Reads `cont` and `val`.
    fn apply_cont(&mut self) -> Result<()> {
        let frame = self.cont.pop(&self.val, self.m)?;
        let val = replace(&mut self.val, Value::Empty);
        match frame {
            Frame::End => (self.val, self.pc) = (val, Label::Halt),
            // clause: zero?-exp (registers)
            Frame::Zero1 { at } => self.val = self.m.to_num(val, at)?.is_zero().into(),
            // clause: let-exp (registers)
            Frame::LetExp { var, body, env } => {
                self.env = env.extend(var, val);
                self.go_to(Entry::Tail, body);
            }
            // clause: if-exp (registers)
            Frame::IfTest { at, exp2, exp3, env } => {
                self.env = env;
                self.go_to(Entry::Tail, if self.m.to_bool(val, at)? { exp2 } else { exp3 });
            }
            // clause: diff-exp (registers)
            Frame::Diff1 { at: at1, exp2, env } => {
                let at2 = exp2.span;
                self.env = env;
                self.awaiting(exp2, Frame::Diff2 { val1: val, at1, at2 })?;
            }
            // clause: diff-exp (registers)
            Frame::Diff2 { val1, at1, at2 } => {
                self.val = self.m.to_num(val1, at1)?.minus(&self.m.to_num(val, at2)?)?.into();
            }
            // clause: call-exp (registers)
            Frame::Rator { at, rand, env } => {
                self.env = env;
                self.awaiting(rand, Frame::Rand { val1: val, at })?;
            }
            // clause: call-exp (registers)
            Frame::Rand { val1, at } => {
                (self.proc1, self.val, self.pc) = (val1, val, Label::ApplyProcedureK(at));
            }
            of_an_exercise => {
                let bounced = interp::apply_cont(of_an_exercise, Added(None), val, self.m);
                self.load(bounced)?;
            }
        }
        Ok(())
    }

    // helper: ApplyProcedureK (registers)
    /// Reads `proc1`, `val` and `cont`. A call that an exercise has changed does not come here,
    /// unless what it calls is no procedure.
    fn apply_procedure_k(&mut self, rator: front::Span) -> Result<()> {
        let closure = self.m.to_closure::<Record<Letrec, List>>(&self.proc1, rator)?;
        (self.exp, self.env) = closure.enter(once(replace(&mut self.val, Value::Empty)));
        self.pc = Label::ValueOfK(Entry::Call);
        Ok(())
    }

    // helper (registers)
    fn deliver(&mut self, val: Value) {
        (self.val, self.pc) = (val, Label::ApplyCont);
    }

    // helper (registers)
    fn go_to(&mut self, entry: Entry, exp: Node<Letrec>) {
        (self.exp, self.pc) = (exp, Label::ValueOfK(entry));
    }

    // helper (registers)
    #[inline(always)]
    fn awaiting(&mut self, exp: Node<Letrec>, frame: Frame<Letrec, List>) -> Result<()> {
        self.cont.push(frame, &exp, self.m)?;
        self.go_to(Entry::Operand, exp);
        Ok(())
    }

    /// The exercises' clauses are not written again. This puts what one gives in the registers.
    fn load(&mut self, bounced: Bounced<Letrec, List, Added<Frame<Letrec, List>>>) -> Result<()> {
        let (entry, exp, env, frame) = match bounced? {
            Bounce::ValueOfK(exp, env, Added(None)) => (Entry::Tail, exp, env, None),
            Bounce::ValueOfK(exp, env, Added(frame)) => (Entry::Operand, exp, env, frame),
            Bounce::Call(body, env, Added(None)) => (Entry::Call, body, env, None),
            Bounce::Call(body, env, Added(frame)) => (Entry::AwaitedCall, body, env, frame),
            Bounce::ApplyCont(_, val) | Bounce::Done(val) => {
                self.deliver(val);
                return Ok(());
            }
            Bounce::ApplyProcedureK(call, _) => {
                (self.proc1, self.pc) = (call.proc1, Label::ApplyProcedureK(call.rator));
                return Ok(());
            }
            Bounce::Stuck(error, _) => return Err(error),
        };
        frame.map_or(Ok(()), |frame| self.cont.push(frame, &exp, self.m))?;
        self.env = env;
        self.go_to(entry, exp);
        Ok(())
    }
}
