//! Making compiled code, and running it.

use crate::data::{Closure, Code, Run, Shortcut, Val};
use front::Result;
use values::Value;

pub(crate) fn code(function: impl Fn(&mut Run<'_>, &Closure) -> Result<Val> + 'static) -> Code {
    Code { function: Box::new(function), shortcut: Shortcut::None }
}

pub(crate) fn constant(val: Val) -> Code {
    let shortcut = if let Val::Int(n) = val { Shortcut::Int(n) } else { Shortcut::None };
    code(move |_, _| Ok(val.clone())).with(shortcut)
}

/// The variable at `index` of the frame, or of those that have been captured.
pub(crate) fn variable(is_captured: bool, index: usize) -> Code {
    let function = code(move |run, own| Ok(run.variable(is_captured, index, own).clone()));
    function.with(Shortcut::Variable { is_captured, index, less: None })
}

/// The shortcut for `-(a, b)`.
pub(crate) fn difference(a: &Code, b: &Code) -> Shortcut {
    match (a.shortcut, b.shortcut) {
        (Shortcut::Variable { is_captured, index, less: None }, Shortcut::Int(n)) => {
            Shortcut::Variable { is_captured, index, less: Some(n) }
        }
        _ => Shortcut::None,
    }
}

impl Code {
    pub(crate) fn with(self, shortcut: Shortcut) -> Code {
        Code { shortcut, ..self }
    }

    #[inline(always)]
    pub(crate) fn val(&self, run: &mut Run<'_>, own: &Closure) -> Result<Val> {
        match self.shortcut {
            Shortcut::Int(n) => return Ok(Val::Int(n)),
            Shortcut::Variable { is_captured, index, less } => {
                match (run.variable(is_captured, index, own), less) {
                    (Val::Int(n), _) if let Some(n) = n.checked_sub(less.unwrap_or(0)) => {
                        return Ok(Val::Int(n));
                    }
                    (Val::Closure(closure), None) => return Ok(Val::Closure(closure.clone())),
                    (Val::Record(record), None) => return Ok(Val::Record(record.clone())),
                    (Val::Other(Value::Ref(reference)), None) => {
                        return Ok(Val::Other(Value::Ref(*reference)));
                    }
                    _ => {}
                }
            }
            Shortcut::None => {}
        }
        // Taken apart and put together, the result stays in registers.
        let val = (self.function)(run, own)?;
        Ok(val)
    }

    /// The same, for the interpreters' own code.
    #[inline(always)]
    pub(crate) fn value(&self, run: &mut Run<'_>, own: &Closure) -> Result<Value> {
        Ok(self.val(run, own)?.into())
    }
}
