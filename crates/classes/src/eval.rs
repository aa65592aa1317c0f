//! The meaning of what CLASSES adds (section 9.4).
//!
//! Each clause is set [`aside`] on its own, so that a pending call keeps only its own on the stack.

use crate::object::{new_object, to_object};
use crate::search::find_method;
use crate::syntax::{Exp, Own};
use front::{Error, ErrorKind, Identifier};
use implicit_refs::environment::{Env, Variables};
use machine::Next::{Call, Done};
use machine::{Machine, Step, aside};
use values::{Environment, Value};

/// The book's `value-of`, for the forms of CLASSES.
#[inline(always)]
pub fn value_of<'e, E: Variables>(exp: &'e Exp<E>, env: &Env, m: &mut Machine) -> Step<'e, E, Env> {
    let own = match exp {
        Exp::Implicit(exp) => return implicit_refs::eval::value_of(exp, env, m),
        Exp::Own(own) => &**own,
    };
    match own {
        // clause: sum-exp
        Own::Sum { exp1, exp2 } => aside(|| {
            let (val1, val2) = (m.value_of(exp1, env)?, m.value_of(exp2, env)?);
            let (num1, num2) = (m.to_num(val1, exp1.span)?, m.to_num(val2, exp2.span)?);
            Ok(Done(num1.plus(&num2)?.into()))
        }),
        // clause: new-object-exp
        Own::New { class_name, rands, span, site } => aside(|| {
            let (args, classes) = (m.values_of(rands, env)?, site.classes()?);
            let class = classes.lookup(class_name)?;
            let obj = Value::from_datum(new_object(class));
            let method =
                find_method(class, &Identifier { name: classes.initialize, ..*class_name }, m)?;
            let (body, env) = to_object(&obj, *span, m)?.enter(method, &obj, args)?;
            m.count_call()?;
            m.await_call(*span, &body, &env)?;
            Ok(Done(obj))
        }),
        // clause: self-exp
        Own::Myself(name) => env.apply(*name).map(Done).ok_or_else(|| outside_a_method("self")),
        // clause: method-call-exp
        Own::Send { obj_exp, method_name, rands } => aside(|| {
            let args = m.values_of(rands, env)?;
            let val = m.value_of(obj_exp, env)?;
            let obj = to_object(&val, obj_exp.span, m)?;
            let (body, env) = obj.enter(find_method(&obj.class, method_name, m)?, &val, args)?;
            Ok(Call(body, env))
        }),
        // clause: super-call-exp
        Own::Super { method_name, rands, site } => aside(|| {
            let args = m.values_of(rands, env)?;
            let parent = site.parent().ok_or_else(|| outside_a_method("super"))?;
            let method = find_method(&parent, method_name, m)?;
            let val = env.apply(method.receiver).ok_or_else(|| outside_a_method("super"))?;
            let (body, env) = to_object(&val, method_name.span, m)?.enter(method, &val, args)?;
            Ok(Call(body, env))
        }),
    }
}

#[cold]
fn outside_a_method(word: &str) -> Error {
    Error::new(ErrorKind::Runtime, format!("`{word}` has a meaning only inside a method"))
}
