//! `s ≤ t`: a value of the one type will do where the other is expected (section 9.5).

use crate::static_class::StaticClasses;
use front::{Error, Result, Span};
use resources::stack;
use typing::{Agreements, Blame, Conflict, Context, Printer, Type};

impl StaticClasses {
    // helper
    /// The book's `check-is-subtype!`, where `found` is the type of what stands at `span`.
    pub(crate) fn check_is_subtype(
        &self,
        found: &Type,
        expected: &Type,
        span: Span,
        known: &mut Agreements,
        context: &mut Context,
    ) -> Result<()> {
        let Some(conflict) = self.conflict(found, expected, known, context)? else { return Ok(()) };
        let error = Blame::At(span).error(found, expected, &conflict);
        Err(match conflict {
            Conflict::Differ(part, wanted)
                if self.of(&part).is_some() && self.of(&wanted).is_some() =>
            {
                self.with_relation(error, &part, &wanted, found.as_proc().is_some())
            }
            _ => error,
        })
    }

    // helper
    /// The book's `is-subtype?`, turned round: the parts that keep `sub` from being one, if any. The pairs
    /// that are `known` to be subtypes are not looked into again.
    fn conflict(
        &self,
        sub: &Type,
        sup: &Type,
        known: &mut Agreements,
        context: &mut Context,
    ) -> Result<Option<Conflict>> {
        match (sub.as_proc(), sup.as_proc()) {
            _ if self.is_subclass(sub, sup) || known.has(sub, sup) => Ok(None),
            (Some((sub_args, sub_result)), Some((sup_args, sup_result)))
                if sub_args.len() == sup_args.len() =>
            {
                // The arguments go the other way round.
                for (sub, sup) in sup_args.iter().zip(sub_args).chain([(sub_result, sup_result)]) {
                    if let Some(conflict) =
                        stack::deeper(|| self.conflict(sub, sup, known, context))?
                    {
                        return Ok(Some(conflict));
                    }
                }
                known.add(sub, sup);
                Ok(None)
            }
            _ => context.difference(sub, sup),
        }
    }

    // helper
    /// The book's `statically-is-subclass?`.
    pub(crate) fn is_subclass(&self, sub: &Type, sup: &Type) -> bool {
        self.of(sub).is_some_and(|class| class.supertypes.contains(&sup.constructor()))
    }

    /// Says how two classes or interfaces stand to each other.
    fn with_relation(
        &self,
        error: Error,
        found: &Type,
        wanted: &Type,
        is_in_procedure: bool,
    ) -> Error {
        let [had, expected] = [found, wanted].map(|ty| Printer::default().brief(ty));
        error.with_help(if self.is_subclass(found, wanted) {
            format!("`{had}` is a subtype of `{expected}`, but the elements of lists must have equal types")
        } else if is_in_procedure {
            format!("`{had}` is no subtype of `{expected}`; the arguments of a procedure may be of wider types, and its result of a narrower one")
        } else if self.is_subclass(wanted, found) {
            format!("not every `{had}` is a `{expected}`; `cast ... {expected}` checks that when the program runs")
        } else {
            format!("`{had}` neither extends nor implements `{expected}`")
        })
    }
}
