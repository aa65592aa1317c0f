//! The meaning of what CLASSES adds (section 9.4).

use crate::errors::outside_a_method;
use crate::object::{new_object, to_object};
use crate::search::find_method;
use crate::syntax::Own::{
    Myself as SelfExp, New as NewObject, Send as MethodCall, Sum, Super as SuperCall,
};
use crate::syntax::{Exp, Own};
use front::Identifier;
use implicit_refs::environment::{Env, Variables};
use machine::Next::{Call, Done};
use machine::{Machine, Step};
use values::{Environment, Value};

/// The book's `value-of`, for the forms of CLASSES.
#[inline(always)]
pub fn value_of<'e, E: Variables>(exp: &'e Exp<E>, env: &Env, m: &mut Machine) -> Step<'e, E, Env> {
    match exp {
        Exp::Implicit(exp) => implicit_refs::eval::value_of(exp, env, m),
        Exp::Own(exp) => value_of_own(exp, env, m),
    }
}

/// The clauses that this section adds.
#[inline(never)]
fn value_of_own<'e, E: Variables>(exp: &'e Own<E>, env: &Env, m: &mut Machine) -> Step<'e, E, Env> {
    match exp {
        // clause: sum-exp
        Sum { exp1, exp2 } => {
            let (val1, val2) = (m.value_of(exp1, env)?, m.value_of(exp2, env)?);
            let (num1, num2) = (m.to_num(val1, exp1.span)?, m.to_num(val2, exp2.span)?);
            Ok(Done(num1.plus(&num2)?.into()))
        }
        // clause: new-object-exp
        NewObject { class_name, rands, span, site } => {
            let args = m.values_of(rands, env)?;
            let classes = site.classes()?;
            let class = classes.lookup_class(class_name)?;
            let obj = Value::from_datum(new_object(class));
            let method =
                find_method(class, &Identifier { name: classes.initialize, ..*class_name }, m)?;
            let (body, env) = to_object(&obj, *span, m)?.apply_method(method, &obj, args)?;
            // This is no tail call: the body's value is dropped, and the object is the result.
            m.count_call()?;
            m.await_call(*span, &body, &env)?;
            Ok(Done(obj))
        }
        // clause: self-exp
        SelfExp(name) => env.apply(*name).map(Done).ok_or_else(|| outside_a_method("self")),
        // clause: method-call-exp
        MethodCall { obj_exp, method_name, rands } => {
            let args = m.values_of(rands, env)?;
            let val = m.value_of(obj_exp, env)?;
            let obj = to_object(&val, obj_exp.span, m)?;
            let method = find_method(&obj.class, method_name, m)?;
            let (body, env) = obj.apply_method(method, &val, args)?;
            Ok(Call(body, env))
        }
        // clause: super-call-exp
        SuperCall { method_name, rands, site } => {
            let args = m.values_of(rands, env)?;
            let parent = site.parent().ok_or_else(|| outside_a_method("super"))?;
            let method = find_method(&parent, method_name, m)?;
            let val = env.apply(method.receiver).ok_or_else(|| outside_a_method("super"))?;
            let (body, env) =
                to_object(&val, method_name.span, m)?.apply_method(method, &val, args)?;
            Ok(Call(body, env))
        }
    }
}
