//! A program, for people to read. A form that binds or chooses takes several lines.

use crate::ops::{Kind, Op};
use crate::shapes::ShapeId;
use crate::tree::{Call, Callee, Exp, Form, Lambda, Manner, Program, Var};
use front::Text;
use resources::stack;
use rustc_hash::FxHashMap;
use std::fmt::{self, Write};

/// Past this many levels nothing is indented further, so that the text stays linear in the program.
const DEEPEST: usize = 20;

pub struct Printer<'p> {
    program: &'p Program,
    /// Which of the variables of its name each is, from 1.
    turns: Vec<usize>,
    /// What a compiler calls each procedure.
    label: &'p dyn Fn(&Lambda) -> String,
}

impl<'p> Printer<'p> {
    pub fn new(program: &'p Program, label: &'p dyn Fn(&Lambda) -> String) -> Printer<'p> {
        let mut counts = FxHashMap::default();
        let turn = |name| *counts.entry(name).and_modify(|count| *count += 1).or_insert(1);
        Printer { program, turns: program.names.iter().map(turn).collect(), label }
    }

    /// The names of `vars`. The second variable that is called `x` is `x#2`.
    pub fn names(&self, vars: &[Var]) -> String {
        let name = |&var: &Var| match self.turns[var] {
            1 => self.program.names[var].to_string(),
            turn => format!("{}#{turn}", self.program.names[var]),
        };
        Vec::from_iter(vars.iter().map(name)).join(", ")
    }

    /// The whole program, one level in.
    pub fn program(&self, out: &mut Text) -> fmt::Result {
        for (number, method) in &self.program.methods {
            write!(out, "  method m{number} = ")?;
            self.lambda(method, 1, out)?;
            out.write_char('\n')?;
        }
        out.write_str("  ")?;
        self.exp(&self.program.body, 1, out)?;
        out.write_char('\n')
    }

    fn exp(&self, exp: &Exp, level: usize, out: &mut Text) -> fmt::Result {
        let written = stack::deeper(|| Ok(self.form(&exp.exp, level, out)));
        written.or_else(|exhausted| out.give_up(exhausted).map(Ok))?
    }

    fn on_a_line(&self, start: &str, exp: &Exp, level: usize, out: &mut Text) -> fmt::Result {
        new_line(level, out)?;
        out.write_str(start)?;
        self.exp(exp, level + usize::from(!start.is_empty()), out)
    }

    /// A right side or an effect. One that has lines of its own starts on the next.
    fn part(&self, exp: &Exp, level: usize, out: &mut Text) -> fmt::Result {
        match *exp.exp {
            Form::Let(..) | Form::Letrec(..) | Form::Begin(..) | Form::If(..) => {
                self.on_a_line("", exp, level + 1, out)
            }
            _ => out.write_char(' ').and_then(|()| self.exp(exp, level, out)),
        }
    }

    fn effect(&self, exp: &Exp, level: usize, out: &mut Text) -> fmt::Result {
        // The value of an assignment is of no use here.
        let exp = match &*exp.exp {
            Form::Begin(effects, last) if effects.len() == 1 && last.exp.is_trivial() => {
                &effects[0]
            }
            _ => exp,
        };
        out.write_str("do")?;
        self.part(exp, level, out)?;
        new_line(level, out)
    }

    fn form(&self, form: &Form, level: usize, out: &mut Text) -> fmt::Result {
        match form {
            Form::Const(value) => write!(out, "{value:?}"),
            Form::Var(var) => out.write_str(&self.names(&[*var])),
            Form::Let(bindings, body) => {
                for (var, exp) in bindings {
                    write!(out, "let {} =", self.names(&[*var]))?;
                    self.part(exp, level, out)?;
                    new_line(level, out)?;
                }
                self.exp(body, level, out)
            }
            Form::Letrec(procs, body) => {
                for (index, (var, lambda)) in procs.iter().enumerate() {
                    let word = if index == 0 { "letrec" } else { "and" };
                    write!(out, "{word} {} = ", self.names(&[*var]))?;
                    self.lambda(lambda, level, out)?;
                    new_line(level, out)?;
                }
                self.exp(body, level, out)
            }
            Form::Proc(lambda) => self.lambda(lambda, level, out),
            Form::If(test, then, otherwise) => {
                out.write_str("if ")?;
                self.exp(test, level + 1, out)?;
                self.on_a_line("then ", then, level, out)?;
                self.on_a_line("else ", otherwise, level, out)
            }
            Form::Begin(effects, last) => {
                effects.iter().try_for_each(|effect| self.effect(effect, level, out))?;
                self.exp(last, level, out)
            }
            Form::Call(call) => self.call(call, level, out),
            Form::Prim(prim, operands) => {
                write!(out, "{}(", self.spelling(prim.op))?;
                for (index, operand) in operands.iter().enumerate() {
                    out.write_str(if index > 0 { ", " } else { "" })?;
                    self.exp(operand, level + 1, out)?;
                }
                out.write_char(')')
            }
            Form::Push(frame, body) => {
                out.write_str("push ")?;
                self.lambda(frame, level, out)?;
                self.on_a_line("", body, level, out)
            }
        }
    }

    fn lambda(&self, lambda: &Lambda, level: usize, out: &mut Text) -> fmt::Result {
        write!(out, "proc {}({})", (self.label)(lambda), self.names(&lambda.params))?;
        self.on_a_line("", &lambda.body, level + 1, out)
    }

    fn call(&self, call: &Call, level: usize, out: &mut Text) -> fmt::Result {
        out.write_str(if let Manner::Jump { .. } = call.manner { "jump (" } else { "(" })?;
        match &call.callee {
            Callee::Value { rator, .. } => self.exp(rator, level + 1, out)?,
            Callee::Method(number) => write!(out, "m{number}")?,
            Callee::Send(name, _) => write!(out, "send[{name}]")?,
        }
        for rand in &call.rands {
            out.write_char(' ')?;
            self.exp(rand, level + 1, out)?;
        }
        out.write_char(')')
    }

    fn spelling(&self, op: Op) -> String {
        let shape = |id: ShapeId| self.program.shapes[id as usize].name;
        match op {
            Op::Check(Kind::Shape(id)) => format!("Check[{}]", shape(id)),
            Op::Is(id) => format!("Is[{}]", shape(id)),
            Op::Record(id) => format!("Record[{}]", shape(id)),
            Op::Blank(id, count) => format!("Blank[{}, {count}]", shape(id)),
            Op::Other(name) => name.to_owned(),
            Op::Member(name) => format!("Member[{name}]"),
            Op::Understands(name) => format!("Understands[{name}]"),
            _ => format!("{op:?}").replace('(', "[").replace(')', "]"),
        }
    }
}

fn new_line(level: usize, out: &mut Text) -> fmt::Result {
    write!(out, "\n{:1$}", "", 2 * level.min(DEEPEST))
}
