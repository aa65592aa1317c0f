//! MUTABLE-PAIRS, and its arrays.

use crate::build::{
    checked_before, get, giving, integer, lets, meaning, mismatch, of_shape, prim, set_field, sure,
};
use crate::lowerer::{Lowerer, Scope};
use crate::written::Written;
use core_lang::{Exp, Exported, Meaning, Op, Register, shape};
use front::Result;
use mutable_pairs::eval::{SETLEFT_VALUE, SETRIGHT_VALUE};
use mutable_pairs::exercises::{ARRAYSET_VALUE, length_of, out_of_bounds};
use resources::memory::Exhausted;

impl<'e> Lowerer<'_, 'e> {
    pub(super) fn mutable_pairs(
        &mut self,
        form: &Written<'e>,
        scope: &Scope,
    ) -> Result<Option<Exp>> {
        let span = form.span;
        Ok(Some(match form.name {
            "newpair-exp" => {
                let pair = sure(span, Op::Record(shape::PAIR), self.parts::<2>(form, scope)?);
                self.counting(pair, 2)
            }
            "left-exp" | "right-exp" => {
                let [pair] = self.parts(form, scope)?;
                sure(span, Op::Field(usize::from(form.name == "right-exp")), [of_a_pair(pair)])
            }
            "setleft-exp" | "setright-exp" => {
                let (index, result) = if form.name == "setleft-exp" {
                    (0, SETLEFT_VALUE)
                } else {
                    (1, SETRIGHT_VALUE)
                };
                let mut bindings = Vec::new();
                let [pair, value] =
                    self.parts(form, scope)?.map(|part| self.named(part, &mut bindings));
                lets(span, bindings, giving(set_field(span, of_a_pair(pair), index, value), result))
            }
            "newarray-exp" => self.newarray(form, scope)?,
            "arrayref-exp" if self.lends_elements() => {
                sure(span, Op::Field(0), [self.element(form, scope)?])
            }
            "arrayref-exp" => self.element(form, scope)?,
            "arrayset-exp" => {
                let operands = checked_in_turn(self.operands(&form.children, scope)?);
                if !self.lends_elements() {
                    return Ok(Some(giving(
                        prim(span, Op::SetElement, operands, no_element()),
                        ARRAYSET_VALUE,
                    )));
                }
                let mut bindings = Vec::new();
                let operands = Vec::from_iter(
                    operands.into_iter().map(|part| self.named(part, &mut bindings)),
                );
                let cell = prim(span, Op::Element, &operands[..2], no_element());
                lets(
                    span,
                    bindings,
                    giving(set_field(span, cell, 0, operands[2].clone()), ARRAYSET_VALUE),
                )
            }
            "arraylength-exp" => {
                prim(span, Op::Length, self.parts::<1>(form, scope)?, mismatch(AN_ARRAY))
            }
            _ => return Ok(None),
        }))
    }

    /// Then each element of an array is a cell.
    pub(super) fn lends_elements(&self) -> bool {
        self.is_on("4.36")
    }

    /// The element that `form`, an `arrayref`, names.
    pub(super) fn element(&mut self, form: &Written<'e>, scope: &Scope) -> Result<Exp> {
        let operands = checked_in_turn(self.operands(&form.children, scope)?);
        Ok(prim(form.span, Op::Element, operands, no_element()))
    }

    fn newarray(&mut self, form: &Written<'e>, scope: &Scope) -> Result<Exp> {
        let ([length, content], span, mut bindings) =
            (self.parts(form, scope)?, form.span, Vec::new());
        let length = self.named(integer(length), &mut bindings);
        let content = self.named(content, &mut bindings);
        let refusal = meaning(|values, spans, m| {
            length_of(m.to_num(values[0].clone(), spans[0])?, spans[0])?;
            Err(Exhausted::System.into())
        });
        let mut array = match self.lends_elements() {
            true => prim(
                span,
                Op::ArrayOfCells,
                [length.clone(), content, get(span, Register::Count)],
                refusal,
            ),
            false => prim(span, Op::Array, [length.clone(), content], refusal),
        };
        if self.numbers_locations() {
            let counted = self.new_numbers(length);
            array = self.after(array, |_| vec![counted]);
        }
        Ok(lets(span, bindings, array))
    }
}

const AN_ARRAY: &str = "an array";

fn of_a_pair(exp: Exp) -> Exp {
    of_shape(exp, shape::PAIR, "a mutable pair")
}

/// An array, an index and perhaps a value. Each is checked before the next is evaluated.
fn checked_in_turn(mut operands: Vec<Exp>) -> Vec<Exp> {
    let check = |exp| of_shape(exp, shape::ARRAY, AN_ARRAY);
    operands[0] = checked_before(&operands[1..], operands[0].clone(), check);
    operands[1] = checked_before(&operands[2..], operands[1].clone(), integer);
    operands
}

fn no_element() -> Meaning {
    meaning(|values, spans, m| {
        let array = values[0].datum::<Exported>().filter(|it| it.id == shape::ARRAY);
        let array = array.ok_or_else(|| m.mismatch(AN_ARRAY, &values[0], spans[0]))?;
        m.to_num(values[1].clone(), spans[1])?;
        Err(out_of_bounds(&values[1], array.length, spans[1], m))
    })
}
