//! The operands of CALL-BY-NEED. One whose evaluation nothing could notice gets no thunk.

use crate::build::{Bindings, call, choice, constant, lets, sure, var};
use crate::facts::{Binder, Traits};
use crate::lowerer::{Binding, Lowerer, Origin, Scope, Variable};
use crate::operators::operation;
use crate::rules::Passing;
use crate::written::{Tree, Written};
use core_lang::{Exp, Form, Lambda, Manner, Op, shape};
use front::tree::node;
use front::{Identifier, Result};
use let_lang::exercises::operators::OPERATORS;

/// How deep the arithmetic goes that is done ahead of need.
const DEEPEST: usize = 3;

/// Only by one of these can a thunk be forced while it is being forced, and so have two values.
const ASSIGNMENTS: [&str; 7] = [
    "assign-exp",
    "assign-statement",
    "setleft-exp",
    "setright-exp",
    "arrayset-exp",
    "setdynamic-exp",
    "setref-exp",
];

impl<'e> Lowerer<'_, 'e> {
    /// The variables that an `if` starts by forcing are forced once, for the whole of it.
    pub(super) fn call_by_need(
        &mut self,
        form: &Written<'e>,
        scope: &Scope,
    ) -> Result<Option<Exp>> {
        let is_sure =
            self.rules.passing == Passing::Need && form.name == "if-exp" && self.facts.is_settled();
        if !is_sure || ASSIGNMENTS.iter().any(|name| self.may_have(name)) {
            return Ok(None);
        }
        let (mut bindings, mut scope) = (Vec::new(), scope.clone());
        for id in read_first(form.children[0]) {
            if let Some((_, Binding::Variable(variable))) = scope.find(id.name)
                && variable.origin == Origin::Operand
                && !self.has_cell(variable.binder)
                && self.facts.traits(variable.binder).has_thunks
            {
                let forced =
                    Variable { var: self.new_var(id.name), origin: Origin::Value, ..variable };
                bindings.push((forced.var, self.read(id, &scope)));
                scope = scope.extend(id.name, Binding::Variable(forced));
            } else if !self.read(id, &scope).exp.is_trivial() {
                break;
            }
        }
        Ok(Some(lets(form.span, bindings, self.if_exp(form, &scope)?)))
    }

    /// What the new location for `rand` holds.
    pub(super) fn delayed(
        &mut self,
        rand: Tree<'e>,
        parameter: Binder,
        scope: &Scope,
    ) -> Result<Exp> {
        // By name each use of a thunk counts as a call, and `traceproc` shows what is a thunk.
        let may_hurry = self.rules.passing == Passing::Need && !self.may_have("traceproc-exp");
        let is_cheap =
            matches!(rand.form().production().name, "const-exp" | "proc-exp" | "emptylist-exp");
        if may_hurry && is_cheap && self.facts.is_settled() {
            return self.exp(rand, scope);
        } else if !is_cheap || self.rules.passing == Passing::Name || self.is_on("3.27") {
            self.facts.note(parameter, Traits::THUNKS);
        }
        let (span, mut peeked) = (rand.span(), Vec::new());
        let thunk = sure(span, Op::Record(shape::PENDING), [self.suspended(rand, scope)?]);
        let ahead =
            (may_hurry && self.facts.is_settled()).then(|| self.ahead(rand, 0, &mut peeked, scope));
        Ok(match (ahead.flatten(), &peeked[..]) {
            (Some(value), []) => value,
            (Some(value), [(first, _)] | [(first, _), _]) => {
                let both = [*first, peeked[peeked.len() - 1].0].map(|it| var(span, it));
                lets(span, peeked, choice(span, sure(span, Op::AreSmall, both), value, thunk))
            }
            _ => thunk,
        })
    }

    /// A thunk for `rand`, and its value without one. Only one of the two is to be evaluated.
    pub(super) fn thunk_or_value(
        &mut self,
        rand: Tree<'e>,
        parameter: Binder,
        bindings: &mut Bindings,
        scope: &Scope,
    ) -> Result<(Exp, Exp)> {
        self.facts.note(parameter, Traits::THUNKS);
        let (span, code) = (rand.span(), self.suspended(rand, scope)?);
        let code = self.named(code, bindings);
        let value = self.after(call(span, code.clone(), [], Manner::Free), |_| Vec::new());
        Ok((sure(span, Op::Record(shape::PENDING), [code]), value))
    }

    fn suspended(&mut self, rand: Tree<'e>, scope: &Scope) -> Result<Exp> {
        let body = self.exp(rand, scope)?;
        Ok(node(rand.span(), Form::Proc(Lambda { params: Vec::new(), body })))
    }

    /// `tree`, if it is arithmetic on constants and on variables that never change. That cannot fail,
    /// provided that each of the variables in `peeked` has a small integer already.
    fn ahead(
        &mut self,
        tree: Tree<'e>,
        depth: usize,
        peeked: &mut Bindings,
        scope: &Scope,
    ) -> Option<Exp> {
        let form = Written::of(tree);
        match form.name {
            "const-exp" => form.numbers[0].clone().into_word().map(|n| constant(form.span, n)),
            "var-exp" => {
                let Binding::Variable(variable) = self.look_up(form.variable(), scope)? else {
                    return None;
                };
                if variable.origin == Origin::Recursive || self.has_cell(variable.binder) {
                    return None;
                }
                let (value, held) = (self.temporary(), var(form.span, variable.var));
                let may_be_thunk = variable.origin == Origin::Operand;
                peeked.push((
                    value,
                    if may_be_thunk { sure(form.span, Op::Peek, [held]) } else { held },
                ));
                Some(var(form.span, value))
            }
            "diff-exp" | "add-exp" | "mult-exp" | "add1-exp" | "sub1-exp" if depth < DEEPEST => {
                let row = OPERATORS.iter().find(|row| row.production.name == form.name)?;
                let operands =
                    form.children.iter().map(|child| self.ahead(*child, depth + 1, peeked, scope));
                let operands = operands.collect::<Option<_>>()?;
                Some(operation(row, self.rules.truth, form.span, operands))
            }
            _ => None,
        }
    }
}

/// The variables that `test` reads before it does anything else.
fn read_first(test: Tree<'_>) -> Vec<Identifier> {
    let (mut variables, mut operands) = (Vec::new(), vec![test].into_iter());
    while let Some(form) = operands.next().map(Written::of) {
        match form.name {
            "var-exp" => variables.push(form.variable()),
            "const-exp" => {}
            name if OPERATORS.iter().any(|row| row.production.name == name) => {
                operands = form.children.into_iter()
            }
            _ => break,
        }
    }
    variables
}
