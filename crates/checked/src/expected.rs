//! The types that forms expect of their parts. Each says where it is asked for, for an error.

use front::{Node, Result, Span};
use typing::{Blame, Type};

// helper
/// `int`, as what the operator at `span`, whose first operand is `exp1`, expects of each.
pub fn operand<E>(span: Span, exp1: &Node<E>) -> Type {
    Type::int().because(span.before(exp1.span), "this operator takes integers")
}

// helper
/// `bool`, as what the `if` at `span` expects of its test, `exp1`.
pub fn test<E>(span: Span, exp1: &Node<E>) -> Type {
    Type::bool().because(span.before(exp1.span), "`if` needs a test")
}

// helper
/// The argument types and the result type of the operator at `rator`, in a call of `count` operands.
pub fn callable(
    rator_type: &Type,
    count: usize,
    call: Span,
    rator: Span,
) -> Result<(&[Type], &Type)> {
    match rator_type.as_proc() {
        Some((arg_types, result_type)) if arg_types.len() == count => Ok((arg_types, result_type)),
        Some(_) => Err(Blame::cannot_call(rator_type, count, call, rator)),
        None => Err(Blame::cannot_call(rator_type, count, rator, rator)),
    }
}
