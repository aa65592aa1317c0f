//! The procedures that can neither raise, capture nor jump, and whose callers are all in sight.

use core_lang::{Analysis, Exp, Form, Op, Prim, Register, shape};
use front::Result;

pub(crate) fn is_raise(exp: &Exp) -> bool {
    matches!(*exp.exp, Form::Prim(Prim { op: Op::Record(shape::RAISED), .. }, _))
}

pub(crate) fn reads_continuation(exp: &Exp) -> bool {
    matches!(*exp.exp, Form::Prim(Prim { op: Op::Get(Register::Continuation), .. }, _))
}

/// For each procedure, whether it is one.
pub(crate) fn direct_procedures(main: &Exp, analysis: &Analysis<'_>) -> Result<Vec<bool>> {
    let count = analysis.procedures.len();
    // The last stands for the program itself.
    let (mut is_direct, mut calls) = (vec![false; count + 1], vec![(0, None); count]);
    let (mut infects, mut others) = (vec![Vec::new(); count + 1], Vec::new());
    for (caller, body) in analysis.procedures.iter().map(|it| &it.body).chain([main]).enumerate() {
        let mut waiting = vec![(body, caller < count)];
        while let Some((exp, is_tail)) = waiting.pop() {
            match &*exp.exp {
                Form::Call(call) if let Some((var, callee)) = analysis.callee(call) => {
                    calls[callee] = (calls[callee].0 + 1, Some(var));
                    infects[callee].push(caller);
                    // A tail call must stay one.
                    infects[caller].extend(is_tail.then_some(callee));
                }
                Form::Call(_) => others.push(caller),
                _ => others.extend((reads_continuation(exp) || is_raise(exp)).then_some(caller)),
            }
            let parts = exp.exp.parts();
            let tails = match &*exp.exp {
                Form::If(..) => 2,
                Form::Let(..) | Form::Letrec(..) | Form::Begin(..) => 1,
                _ => 0,
            };
            waiting.extend(
                parts
                    .iter()
                    .zip(1..)
                    .map(|(part, nth)| (*part, is_tail && nth + tails > parts.len())),
            );
            resources::memory::check()?;
        }
    }
    for (procedure, (calls, var)) in calls.into_iter().enumerate() {
        is_direct[procedure] = true;
        others.extend(var.is_none_or(|var| analysis.uses(var) > calls).then_some(procedure));
    }
    while let Some(procedure) = others.pop() {
        if std::mem::take(&mut is_direct[procedure]) {
            others.append(&mut infects[procedure]);
        }
    }
    Ok(is_direct)
}
