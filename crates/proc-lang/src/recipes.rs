//! How `generate` and `crosscheck` write the forms of PROC and its exercises.

use crate::exercises::{letproc, multi_arg, prefix_calls};
use crate::productions::PROC;
use front::tree::Field;
use generator::{Form, Generator, Recipes, Type};
use let_lang::exercises::operators::OPERATORS;

pub(crate) fn add(r: &mut Recipes) {
    r.types.extend([procedure_type as fn(&mut Generator<'_>, usize) -> Type; 2]);
    r.makers.push(proc_exp);
    r.forms.extend([call as Form; 3]);
    r.respellings.push((letproc::EXERCISE.number, as_letproc));
    r.respellings.push((prefix_calls::EXERCISE.number, as_call));
    r.probe(PROBES);
}

#[rustfmt::skip]
const PROBES: &[(&str, &str)] = &[
    ("call", "let f = proc (a) -(a, #) in (f (f #))"),
    ("lexical-scope", "let a = # in let f = proc (b) a in let a = # in (f 0)"),
    ("lexical-scope", "let a = # in let f = proc (b) a in (proc (a) (f 0) #)"),
    ("lexical-scope", "let f = proc (a) ghost in let ghost = # in (f 0)"),
    ("closure", "((proc (a) proc (b) -(a, b) #) #)"),
    ("closure", "let f = proc (a) proc (b) a in ((f #) ((f #) 0))"),
    ("closure", "let f = proc (a) proc (b) a in let g = (f #) in let h = (f #) in (g 0)"),
    ("procedure-as-operand", "(proc (f) (f #) proc (a) -(a, #))"),
    ("parameter-shadows", "let a = # in (proc (a) a #)"),
    ("end-of-scope", "let a = # in -((proc (a) a #), a)"),
    ("end-of-scope", "let a = # in -(a, (proc (a) a #))"),
    ("end-of-scope", "-((proc (ghost) ghost #), ghost)"),
    ("operand", "let a = # in let f = proc (b) b in let a = # in (f a)"),
    ("operand", "let a = # in let f = proc (b) b in let a = # in (f -(a, 1))"),
    ("operand", "let a = # in (proc (a) a -(a, #))"),
    ("operand", "let a = # in (let a = # in proc (b) b a)"),
    ("operand", "(proc (a) # nowhere)"),
    ("operand", "(proc (a) # -(zero?(0), 1))"),
    ("let-is-not-recursive", "let f = # in let f = proc (a) f in (f 0)"),
    ("let-is-not-recursive", "let ghost = proc (a) ghost in let b = (ghost 0) in #"),
    ("body-waits", "let f = proc (a) nowhere in #"),
    ("kind-of-operator", "(# #)"),
    ("kind-of-operator", "(zero?(0) #)"),
    ("kind-of-operand", "-(proc (a) a, #)"),
    ("kind-of-operand", "-(#, proc (a) a)"),
    ("kind-of-operand", "zero?(proc (a) a)"),
    ("kind-of-test", "if proc (a) a then # else #"),
    ("several-operands", "(proc (a, b, c) -(a, -(c, b)) # # #)"),
    ("several-operands", "let a = # in (proc (a, b) -(a, b) # a)"),
    ("no-operands", "let a = # in (proc () a)"),
    ("traceproc", "let a = # in (traceproc (b) -(a, b) #)"),
];

fn parameter_types(g: &mut Generator<'_>, depth: usize) -> Vec<Type> {
    let count = g.how_many(multi_arg::EXERCISE.is_on(&g.recipes.grammar));
    (0..count).map(|_| g.any_type(depth)).collect()
}

fn procedure_type(g: &mut Generator<'_>, depth: usize) -> Type {
    let Some(depth) = depth.checked_sub(1) else { return Type::Int };
    Type::Proc(parameter_types(g, depth), Box::new(g.any_type(depth)))
}

fn proc_exp(g: &mut Generator<'_>, wanted: &Type) -> Option<String> {
    let Type::Proc(parameters, result) = wanted else { return None };
    let names = g.names(parameters.len());
    let bindings: Vec<_> = names.iter().copied().zip(parameters.clone()).collect();
    let word = if g.recipes.has("traceproc") && g.below(4) == 3 { "traceproc" } else { "proc" };
    let names = g.parameters(&bindings);
    Some(format!("{word} ({names}) {}", g.within(&bindings, |g| g.exp(result))))
}

fn call(g: &mut Generator<'_>, wanted: &Type) -> Option<String> {
    let gives_it = |own: &Type| matches!(own, Type::Proc(_, result) if **result == *wanted || *wanted == Type::Effect);
    let (rator, parameters) = match g.variable(gives_it) {
        Some((name, Type::Proc(parameters, _))) if g.below(4) < 3 => (name.to_owned(), parameters),
        _ => {
            let parameters = parameter_types(g, 1);
            (g.exp(&Type::Proc(parameters.clone(), Box::new(wanted.clone()))), parameters)
        }
    };
    Some(format!("({rator} {})", g.exps(&parameters).join(" ")))
}

fn as_letproc(_: &mut Generator<'_>, form: &front::Form<'_>, body: &[String]) -> Option<String> {
    let names = form.leaves().into_iter().filter_map(|field| match field {
        Field::Name(parameter) => Some(parameter.name.as_str()),
        _ => None,
    });
    let names = names.collect::<Vec<_>>().join(", ");
    (form.production().name == PROC.name).then(|| format!("letproc p({names}) = {} in p", body[0]))
}

fn as_call(g: &mut Generator<'_>, form: &front::Form<'_>, rands: &[String]) -> Option<String> {
    let operator = OPERATORS.iter().find(|it| it.production.name == form.production().name)?;
    let name = (operator.arity() != Some(0)).then(|| operator.name())?;
    // An operator is then a value, and need not be called by its own name.
    let is_renamed = g.recipes.style.is_wild && g.below(4) == 3;
    let rator = if is_renamed { format!("let op = {name} in op") } else { name.to_owned() };
    Some(format!("({rator} {})", rands.join(" ")))
}
