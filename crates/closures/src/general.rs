//! What the code of every primitive has in common: it tries the common case, and then the meaning.

use crate::code::code;
use crate::data::{Code, Run, Val};
use core_lang::Meaning;
use front::{Error, Result, Span};
use machine::aside;
use values::Value;

/// A primitive's place, those of its operands, and its meaning.
pub(crate) struct General(pub(crate) Span, pub(crate) Box<[Span]>, pub(crate) Option<Meaning>);

impl General {
    #[inline(never)]
    pub(crate) fn apply(&self, values: &[Value], run: &mut Run<'_>) -> Result<Val> {
        let General(span, places, meaning) = self;
        let meaning =
            meaning.as_ref().ok_or_else(|| Error::usage("this value is of another session"))?;
        meaning(values, places, run.m).map(Val::from).map_err(|error| error.at(*span))
    }

    /// The code that gives `common` the values of `N` operands. If that has no answer, the meaning has.
    pub(crate) fn code<const N: usize>(
        self,
        operands: Vec<Code>,
        common: impl Fn(&[Val; N], &mut Run<'_>) -> Result<Option<Val>> + 'static,
    ) -> Code {
        let operands: [Code; N] = exactly(operands);
        code(move |run, own| {
            let mut vals = [const { Val::Unset }; N];
            for (val, operand) in vals.iter_mut().zip(&operands) {
                std::mem::replace(val, operand.val(run, own)?).release();
            }
            match common(&vals, run).map_err(|error| error.at(self.0))? {
                Some(val) => {
                    vals.into_iter().for_each(Val::release);
                    Ok(val)
                }
                None => self.apply(&vals.map(Value::from), run),
            }
        })
    }

    pub(crate) fn on_integers(
        self,
        operands: Vec<Code>,
        common: impl Fn(i64, i64) -> Option<Val> + 'static,
    ) -> Code {
        let [a, b] = exactly(operands);
        code(move |run, own| {
            let (a, b) = (a.val(run, own)?, b.val(run, own)?);
            if let (Val::Int(m), Val::Int(n)) = (&a, &b)
                && let Some(val) = common(*m, *n)
            {
                std::mem::forget((a, b));
                return Ok(val);
            }
            aside(|| self.apply(&[a.into(), b.into()], run))
        })
    }

    pub(crate) fn on_one(
        self,
        operands: Vec<Code>,
        common: impl Fn(&Val) -> Option<Val> + 'static,
    ) -> Code {
        self.code(operands, move |[val], _| Ok(common(val)))
    }
}

fn exactly<const N: usize>(operands: Vec<Code>) -> [Code; N] {
    operands.try_into().unwrap_or_else(|_| unreachable!("it has {N} operands"))
}

pub(crate) fn answer(holds: bool) -> Option<Val> {
    Some(Val::Other(holds.into()))
}
