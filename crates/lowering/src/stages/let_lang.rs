//! LET, and the exercises of section 3.2.

use crate::build::{Bindings, constant, fail, lets, meaning, prim, var};
use crate::lowerer::{Lowerer, Origin, Scope};
use crate::operators::{applied, branch, operation};
use crate::written::{Tree, Written};
use core_lang::{Exp, Kind, Op, Var};
use front::{Identifier, Result};
use let_lang::exercises::operators::OPERATORS;
use let_lang::exercises::{cond, unpack};

impl<'e> Lowerer<'_, 'e> {
    pub(super) fn let_lang(&mut self, form: &Written<'e>, scope: &Scope) -> Result<Option<Exp>> {
        let span = form.span;
        Ok(Some(match form.name {
            "const-exp" => constant(span, form.numbers[0].clone()),
            "var-exp" => self.read(form.variable(), scope),
            "if-exp" => self.if_exp(form, scope)?,
            "let-exp" => self.let_exp(form, Origin::Value, scope)?,
            "cond-exp" => {
                let mut clauses = Vec::new();
                for clause in form.children.chunks(2) {
                    clauses.push((self.operand(clause[0], scope)?, self.exp(clause[1], scope)?));
                }
                clauses
                    .into_iter()
                    .rfold(fail(span, cond::no_test_holds), |rest, (test, result)| {
                        branch(self.rules.truth, span, test, result, rest)
                    })
            }
            "let*-exp" => {
                let (body, exps) = form.body();
                let (mut bindings, mut scope) = (Vec::new(), scope.clone());
                for (ids, exp) in form.variables.iter().zip(exps) {
                    let value = self.right_side(ids[0], *exp, &mut bindings, &scope)?;
                    scope = self.locate(value, Origin::Value, &mut bindings, &scope);
                }
                lets(span, bindings, self.exp(body, &scope)?)
            }
            "unpack-exp" => {
                let (ids, mut bindings) = (&form.variables[0], Vec::new());
                let vars = Vec::from_iter(ids.iter().map(|id| self.new_var(id.name)));
                let list = self.operand(form.children[0], scope)?;
                self.unpack(list, &vars, &mut bindings);
                let scope = self.locate_all(
                    ids.iter().copied().zip(vars),
                    Origin::Value,
                    &mut bindings,
                    scope,
                );
                lets(span, bindings, self.exp(form.children[1], &scope)?)
            }
            name if let Some(row) = OPERATORS.iter().find(|row| row.production.name == name) => {
                operation(row, self.rules.truth, span, self.operands(&form.children, scope)?)
            }
            _ => return Ok(None),
        }))
    }

    pub(super) fn if_exp(&mut self, form: &Written<'e>, scope: &Scope) -> Result<Exp> {
        let test = self.operand(form.children[0], scope)?;
        let (then, otherwise) =
            (self.exp(form.children[1], scope)?, self.exp(form.children[2], scope)?);
        Ok(branch(self.rules.truth, form.span, test, then, otherwise))
    }

    /// A `let` of any number of bindings.
    pub(super) fn let_exp(
        &mut self,
        form: &Written<'e>,
        origin: Origin,
        scope: &Scope,
    ) -> Result<Exp> {
        let ((body, exps), mut bindings, mut values) = (form.body(), Vec::new(), Vec::new());
        for (ids, exp) in form.variables.iter().zip(exps) {
            values.push(self.right_side(ids[0], *exp, &mut bindings, scope)?);
        }
        let scope = self.locate_all(values, origin, &mut bindings, scope);
        Ok(lets(form.span, bindings, self.exp(body, &scope)?))
    }

    /// Evaluates `exp` among `bindings`, for `id`.
    fn right_side(
        &mut self,
        id: Identifier,
        exp: Tree<'e>,
        bindings: &mut Bindings,
        scope: &Scope,
    ) -> Result<(Identifier, Var)> {
        self.note_bound_to(id, exp);
        let value = self.new_var(id.name);
        bindings.push((value, self.operand(exp, scope)?));
        Ok((id, value))
    }

    pub(super) fn locate_all(
        &mut self,
        values: impl IntoIterator<Item = (Identifier, Var)>,
        origin: Origin,
        bindings: &mut Bindings,
        scope: &Scope,
    ) -> Scope {
        values
            .into_iter()
            .fold(scope.clone(), |scope, value| self.locate(value, origin, bindings, &scope))
    }

    /// Binds `vars` to the elements of `list`.
    pub(super) fn unpack(&mut self, list: Exp, vars: &[Var], bindings: &mut Bindings) {
        let (span, count) = (list.span, vars.len());
        let check = meaning(move |values, spans, m| {
            unpack::elements(&values[0], count, spans[0], m).map(|_| values[0].clone())
        });
        let mut rest = prim(span, Op::Check(Kind::ListOf(count)), [list], check);
        for &element in vars {
            let pair = self.temporary();
            bindings.extend([(pair, rest), (element, applied("car", span, vec![var(span, pair)]))]);
            rest = applied("cdr", span, vec![var(span, pair)]);
        }
        if vars.is_empty() {
            bindings.push((self.temporary(), rest));
        }
    }
}
