//! What can be known of a program before it runs: each procedure's free variables, and which
//! procedure a variable must hold. Procedures are numbered in the order of the text.

use crate::tree::{Call, Exp, Form, Lambda, Program, Var};
use front::Result;
use resources::{memory, stack};
use rustc_hash::FxHashMap;
use std::ptr;

pub struct Analysis<'p> {
    pub procedures: Vec<&'p Lambda>,
    /// For each procedure, its free variables.
    pub free: Vec<Vec<Var>>,
    numbers: FxHashMap<*const Lambda, usize>,
    variables: Vec<Variable>,
    /// For each call of several operands, the time at which each starts, and that at which it ends.
    operands: FxHashMap<*const Call, Vec<usize>>,
    /// The procedures round the present place, each with the time at which it started.
    open: Vec<(usize, usize)>,
    /// How many uses of variables have been met.
    time: usize,
}

#[derive(Clone, Default)]
struct Variable {
    /// How many procedures are round its declaration.
    depth: usize,
    known: Option<usize>,
    /// The time of each use.
    uses: Vec<usize>,
}

impl<'p> Analysis<'p> {
    pub fn of(program: &'p Program) -> Result<Analysis<'p>> {
        let (procedures, free, numbers, operands, open) = Default::default();
        let variables = vec![Variable::default(); program.names.len()];
        let mut analysis =
            Analysis { procedures, free, numbers, variables, operands, open, time: 0 };
        program.methods.iter().try_for_each(|(_, method)| analysis.lambda(method).map(drop))?;
        analysis.exp(&program.body)?;
        Ok(analysis)
    }

    pub fn number(&self, lambda: &Lambda) -> usize {
        self.numbers[&ptr::from_ref(lambda)]
    }

    /// The procedure to whose text `var` is bound, if there is one.
    pub fn known(&self, var: Var) -> Option<usize> {
        self.variables[var].known
    }

    /// The variable that `call` calls and its procedure, if that is known and takes those operands.
    pub fn callee(&self, call: &Call) -> Option<(Var, usize)> {
        let Form::Var(var) = *call.rator()?.exp else { return None };
        let procedure = self.known(var)?;
        (self.procedures[procedure].params.len() == call.rands.len()).then_some((var, procedure))
    }

    /// Whether `var` is declared outside every procedure, and so gets its value only once.
    pub fn is_top_level(&self, var: Var) -> bool {
        self.variables[var].depth == 0
    }

    pub fn uses(&self, var: Var) -> usize {
        self.variables[var].uses.len()
    }

    /// Whether an operand of `call` after that at `index` uses `var`.
    pub fn is_used_after(&self, var: Var, call: &Call, index: usize) -> bool {
        self.operands.get(&ptr::from_ref(call)).is_some_and(|times| {
            let uses = &self.variables[var].uses;
            let next = uses.get(uses.partition_point(|&time| time < times[index + 1]));
            next.is_some_and(|&time| time < times[call.rands.len()])
        })
    }

    fn exp(&mut self, exp: &'p Exp) -> Result<()> {
        stack::deeper(|| match &*exp.exp {
            Form::Var(var) => self.used(*var),
            Form::Proc(lambda) => self.lambda(lambda).map(drop),
            Form::Push(frame, body) => self.lambda(frame).and_then(|_| self.exp(body)),
            Form::Let(bindings, body) => {
                for (var, exp) in bindings {
                    self.variables[*var].depth = self.open.len();
                    match &*exp.exp {
                        Form::Proc(lambda) => {
                            self.variables[*var].known = Some(self.lambda(lambda)?)
                        }
                        _ => self.exp(exp)?,
                    }
                }
                self.exp(body)
            }
            Form::Letrec(procs, body) => {
                procs.iter().for_each(|(var, _)| self.variables[*var].depth = self.open.len());
                for (var, lambda) in procs {
                    self.variables[*var].known = Some(self.lambda(lambda)?);
                }
                self.exp(body)
            }
            Form::Call(call) if call.rands.len() > 1 => {
                call.rator().map(|rator| self.exp(rator)).transpose()?;
                let mut times = vec![self.time];
                for rand in &call.rands {
                    self.exp(rand)?;
                    times.push(self.time);
                }
                self.operands.insert(call, times);
                Ok(())
            }
            form => form.parts().into_iter().try_for_each(|part| self.exp(part)),
        })
    }

    fn lambda(&mut self, lambda: &'p Lambda) -> Result<usize> {
        let number = self.procedures.len();
        self.procedures.push(lambda);
        self.free.push(Vec::new());
        self.numbers.insert(lambda, number);
        self.open.push((number, self.time));
        lambda.params.iter().for_each(|var| self.variables[*var].depth = self.open.len());
        self.exp(&lambda.body)?;
        self.open.pop();
        Ok(number)
    }

    /// A procedure has the variable already if that has been used since the procedure started.
    fn used(&mut self, var: Var) -> Result<()> {
        let Variable { depth, uses, .. } = &mut self.variables[var];
        let inner = self.open[*depth..].iter().rev();
        for (procedure, _) in inner.take_while(|(_, start)| uses.last() < Some(start)) {
            memory::reserve(&mut self.free[*procedure], 1)?;
            self.free[*procedure].push(var);
        }
        uses.push(self.time);
        self.time += 1;
        Ok(())
    }
}
