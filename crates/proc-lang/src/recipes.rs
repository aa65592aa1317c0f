//! How `generate` and `crosscheck` write the forms of PROC and its exercises.

use crate::exercises::{dynamic, letproc, multi_arg, prefix_calls};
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
    if multi_arg::EXERCISE.is_on(&r.grammar) {
        r.probe(COUNT_PROBES);
    }
    r.rename_topic("lexical-scope", scope_topic(r));
}

/// The topic of the environment in which a body runs.
pub fn scope_topic(r: &Recipes) -> &'static str {
    if dynamic::EXERCISE.is_on(&r.grammar) { "dynamic-scope" } else { "lexical-scope" }
}

/// For a language whose interpreter need not count a call's operands, for the reason in `about`.
pub fn leave_counts_open(r: &mut Recipes, about: &'static str) {
    for aim in ["surplus-operand", "missing-operand"] {
        r.departure(aim, about, |_| false);
    }
}

#[rustfmt::skip]
const PROBES: &[(&str, &str)] = &[
    ("call", "(proc (a) a #)"),
    ("call", "(proc (f) (f #) proc (a) a)"),
    ("call", "let a = # in let f = proc (b) nowhere in (proc (c) c a)"),
    ("lexical-scope", "let a = # in let f = proc (b) a in let a = # in (f a)"),
    ("lexical-scope", "let a = # in let f = proc (b) a in (proc (a) (f 0) #)"),
    ("lexical-scope", "let f = proc (a) ghost in let ghost = # in (f ghost)"),
    ("lexical-scope", "let f = # in let f = proc (a) f in -((f 0), 0)"),
    ("lexical-scope", "((proc (a) proc (b) a #) #)"),
    ("lexical-scope", "let f = proc (a) proc (b) a in let g = (f #) in let h = (f #) in (g 0)"),
    ("parameter", "let a = # in -((proc (a) a #), a)"),
    ("parameter", "let a = # in let b = # in let c = (proc (a) a b) in -(c, a)"),
    ("parameter", "let b = (proc (ghost) 0 #) in ghost"),
    ("operand", "let f = proc (b) b in let a = # in (f a)"),
    ("operand", "let f = proc (a) a in let a = # in (f -(a, 1))"),
    ("operand", "let a = # in (let a = # in proc (b) b a)"),
    ("strict-operand", "(proc (a) # -(nowhere, 1))"),
    ("strict-operand", "(proc (a) # (0 0))"),
    ("call-check", "(# #)"),
    ("call-check", "let a = zero?(#) in (a a)"),
    ("diff-check", "-(proc (a) a, #)"),
    ("zero-check", "zero?(proc (a) #)"),
    ("test-check", "if proc (a) a then # else #"),
    ("several-operands", "(proc (a, b, c) -(c, b) # # #)"),
    ("several-operands", "let a = # in let b = # in (proc (a, b) b b a)"),
    ("several-operands", "let a = # in (proc (a, b) b (proc () #) a)"),
    ("traceproc", "let a = # in (traceproc (b) -(a, b) #)"),
    ("letproc", "let f = # in letproc f(a) = f in (f 0)"),
    ("operator-as-value", "let f = - in (f # #)"),
    ("operator-as-value", "(proc (f) (f #) zero?)"),
];

#[rustfmt::skip]
const COUNT_PROBES: &[(&str, &str)] = &[
    ("surplus-operand", "let a = # in (proc (b) b a a)"),
    ("surplus-operand", "(proc () # #)"),
    ("missing-operand", "let a = # in (proc (b, c) b a)"),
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
