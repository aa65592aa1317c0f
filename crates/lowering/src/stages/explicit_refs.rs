//! EXPLICIT-REFS.

use crate::build::{begin, checked_before, giving, mismatch, of_shape, prim, sure};
use crate::lowerer::{Lowerer, Scope};
use crate::written::Written;
use core_lang::{Exp, Op, shape};
use explicit_refs::eval::SETREF_VALUE;
use front::{Result, Span};

impl<'e> Lowerer<'_, 'e> {
    pub(super) fn explicit_refs(
        &mut self,
        form: &Written<'e>,
        scope: &Scope,
    ) -> Result<Option<Exp>> {
        let span = form.span;
        Ok(Some(match form.name {
            "newref-exp" => sure(span, Op::Newref, self.parts::<1>(form, scope)?),
            "deref-exp" => deref(span, self.exp(form.children[0], scope)?),
            "setref-exp" => {
                let [reference, value] = self.parts(form, scope)?;
                giving(setref(span, reference, value), SETREF_VALUE)
            }
            "begin-exp" => {
                let (last, effects) = form.body();
                begin(span, self.operands(effects, scope)?, self.exp(last, scope)?)
            }
            _ => return Ok(None),
        }))
    }
}

const A_REFERENCE: &str = "a reference";

pub(super) fn deref(span: Span, reference: Exp) -> Exp {
    prim(span, Op::Deref, [reference], mismatch(A_REFERENCE))
}

pub(super) fn setref(span: Span, reference: Exp, value: Exp) -> Exp {
    let check = |exp| of_shape(exp, shape::REFERENCE, A_REFERENCE);
    let reference = checked_before(std::slice::from_ref(&value), reference, check);
    prim(span, Op::Setref, [reference, value], mismatch(A_REFERENCE))
}
