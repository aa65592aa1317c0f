//! Type errors. Each has both types, the place that has the wrong one, and the place that made the
//! other expected.

use crate::{Agreements, Constructor, Printer, Type};
use front::{Cause, Error, ErrorKind, Span, abridged, counted};

/// Why two types do not agree.
#[non_exhaustive]
pub enum Conflict {
    /// These parts of the type that was found, and of the one expected, differ.
    Differ(Type, Type),
    /// This unknown would have to be this type, in which it occurs.
    Occurs(Type, Type),
}

/// What is at fault if two types do not agree.
#[derive(Clone, Copy)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the fields have the book's names")]
pub enum Blame<'a> {
    /// The expression that has the type which was found.
    At(Span),
    /// An `if`, whose `exp2` has the type that was expected of its `exp3`.
    Branches { whole: Span, exp2: Span, exp3: Span },
    /// A call. Its operator has the type that was found, and its operands made the one expected.
    Call { whole: Span, rator: Span, rands: &'a [Span] },
}

impl Blame<'_> {
    /// The error. The types must have any substitution applied.
    #[cold]
    pub fn error(self, found: &Type, expected: &Type, conflict: &Conflict) -> Error {
        let error = self.worded(found, expected, conflict);
        let Conflict::Differ(one, other) = conflict else { return error };
        [one, other].into_iter().fold(error, opacity)
    }

    fn worded(self, found: &Type, expected: &Type, conflict: &Conflict) -> Error {
        let mut words = Words(Printer::default());
        let (found_part, expected_part) = match conflict {
            Conflict::Differ(found, expected) => (found, expected),
            Conflict::Occurs(unknown, ty) => {
                return words.occurrence(self, unknown, ty, [found, expected]);
            }
        };
        match self {
            Blame::At(span) => {
                let [wanted, had] = [expected, found].map(|ty| words.of(ty));
                let error = type_error(format!("expected {wanted}, found {had}"), span);
                let error = words.origins(
                    error.with_label(format!("this has type {had}")),
                    span,
                    [expected_part, expected],
                    found_part,
                );
                words.advice(error, [found, expected], [found_part, expected_part])
            }
            Blame::Branches { whole, exp2, exp3 } => {
                let [ty2, ty3] = [expected, found].map(|ty| words.of(ty));
                type_error(
                    format!("the branches of this `if` have different types: {ty2} and {ty3}"),
                    whole,
                )
                .with_related(exp2, format!("this has type {ty2}"))
                .with_related(exp3, format!("this has type {ty3}"))
                .with_help("an `if` has one type, whichever branch is taken")
            }
            Blame::Call { whole, rator, rands } => match (found.as_proc(), expected.as_proc()) {
                (Some((takes, _)), Some((given, _))) if takes.len() == given.len() => {
                    // Those before the one at fault have been made to agree.
                    let mut agreed = Agreements::default();
                    let at = (0..takes.len())
                        .find(|&at| !matches!(agreed.difference(&takes[at], &given[at]), Ok(None)));
                    let Some(at) = at.or(takes.len().checked_sub(1)) else {
                        return Blame::At(whole).worded(found, expected, conflict);
                    };
                    let [wanted, had] = [&takes[at], &given[at]].map(|ty| words.of(ty));
                    let error = type_error(
                        format!("expected an argument of type {wanted}, found {had}"),
                        whole,
                    )
                    .with_related(rands[at], format!("this has type {had}"));
                    let error = match found_part.origin().or(takes[at].origin()) {
                        Some(_) => {
                            words.origins(error, rands[at], [found_part, &takes[at]], expected_part)
                        }
                        None => error.with_related(rator, format!("this takes {wanted}")),
                    };
                    words.advice(error, [&given[at], &takes[at]], [expected_part, found_part])
                }
                _ => Blame::cannot_call(found, rands.len(), whole, rator),
            },
        }
    }

    /// The error at `span` for an operator whose type is no procedure's of `count` arguments.
    #[cold]
    pub fn cannot_call(found: &Type, count: usize, span: Span, rator: Span) -> Error {
        let mut words = Words(Printer::default());
        let had = words.of(found);
        let message = match found.as_proc() {
            Some((takes, _)) => {
                format!(
                    "the procedure takes {}, but is given {count}",
                    counted(takes.len(), "argument")
                )
            }
            None => format!("expected a procedure, found {had}"),
        };
        let (error, label) = (type_error(message, span), format!("this has type {had}"));
        let error =
            if span == rator { error.with_label(label) } else { error.with_related(rator, label) };
        opacity(words.source(error, rator, found), found)
    }

    /// The error for the type at `span`, which is not `kind`. `needs` is the place that asks for
    /// that, and why.
    #[cold]
    pub fn wrong_kind(found: &Type, kind: &str, span: Span, (needs, why): (Span, &str)) -> Error {
        let mut words = Words(Printer::default());
        let had = words.of(found);
        let error = type_error(format!("expected {kind}, found {had}"), span)
            .because(Cause::wrong_kind(kind, ""))
            .with_label(format!("this has type {had}"))
            .with_related(needs, format!("{kind} is expected because {why}"));
        opacity(words.source(error, span, found), found)
    }
}

/// An error of the check, at `span`.
pub fn type_error(message: String, span: Span) -> Error {
    Error::new(ErrorKind::Type, message).at(span)
}

/// If `error` is about two types, says first `what` their difference comes to, and points at the
/// `declaration` of the expected one.
pub fn misfit(error: Error, what: &str, declaration: Span) -> Error {
    if error.kind() != ErrorKind::Type {
        return error;
    }
    let message = format!("{what}: {}", error.message());
    error.with_message(message).with_related(declaration, "declared here")
}

/// If `ty` is opaque, says so, and where.
fn opacity(error: Error, ty: &Type) -> Error {
    const HELP: &str =
        "an opaque type equals only itself: only the body that defines it knows what it is made of";
    let Constructor::Opaque(name, declaration) = ty.constructor() else { return error };
    let label = format!("`{}` is declared opaque here", abridged(name.as_str()));
    error.with_related(declaration, label).with_help(HELP)
}

/// Gives an unknown the same name all through one error.
struct Words(Printer);

impl Words {
    fn of(&mut self, ty: &Type) -> String {
        format!("`{}`", self.0.brief(ty))
    }

    /// Marks what made the first of `expected` that has an origin expected, and what made `found`.
    fn origins(
        &mut self,
        mut error: Error,
        blamed: Span,
        expected: [&Type; 2],
        found: &Type,
    ) -> Error {
        if let Some((ty, (span, why))) =
            expected.into_iter().find_map(|ty| Some((ty, ty.origin()?)))
        {
            error = error.with_related(span, format!("{} is expected because {why}", self.of(ty)));
        }
        self.source(error, blamed, found)
    }

    /// Marks where `found` was brought in, if that is not in the blamed text itself.
    fn source(&mut self, error: Error, blamed: Span, found: &Type) -> Error {
        match found.origin().filter(|(span, _)| !blamed.contains(*span) && !span.contains(blamed)) {
            Some((span, _)) => {
                error.with_related(span, format!("{} comes from here", self.of(found)))
            }
            None => error,
        }
    }

    fn advice(&mut self, error: Error, wholes: [&Type; 2], parts: [&Type; 2]) -> Error {
        let ([found, expected], [had, wanted]) = (wholes, parts.map(|ty| self.of(ty)));
        let help = match (&*had, &*wanted) {
            _ if found.is_shaped_as(expected) && !found.parts().is_empty() => {
                format!("they differ where one has {wanted} and the other {had}")
            }
            ("`int`", "`bool`") => {
                "no integer counts as true or false; `zero?(...)` is a boolean".into()
            }
            ("`bool`", "`int`") => {
                "a boolean is not a number; `if b then 1 else 0` makes one of it".into()
            }
            _ if found.as_proc().is_some_and(|(_, result)| result.is_shaped_as(expected)) => {
                "a procedure has a result only when it is called".into()
            }
            _ => return error,
        };
        error.with_help(help)
    }

    fn occurrence(
        &mut self,
        blame: Blame,
        unknown: &Type,
        ty: &Type,
        [found, expected]: [&Type; 2],
    ) -> Error {
        let [unknown, ty, had, wanted] = [unknown, ty, found, expected].map(|ty| self.of(ty));
        let message = format!("no type can contain itself, but {unknown} would have to be {ty}");
        let (span, attempt) = match blame {
            Blame::At(span) => (span, format!("this has type {had}, and is needed as {wanted}")),
            Blame::Branches { whole, .. } => {
                (whole, format!("one branch has type {wanted}, and the other {had}"))
            }
            Blame::Call { whole, .. } => {
                (whole, format!("this calls a {had} as if it were a {wanted}"))
            }
        };
        type_error(message, span).with_label(attempt).with_help(
            "this is the occurrence check: it fails where a procedure is given itself or gives \
             itself back, as its type would then be infinite",
        )
    }
}
