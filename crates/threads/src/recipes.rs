//! How `generate` and `crosscheck` write the forms of THREADS.

use crate::productions::{SET, SIGNAL, SPAWN, WAIT, YIELD};
use crate::thread_ids;
use exceptions::recipes::{add_lists, list};
use generator::Type::{Effect, Int};
use generator::{Form, Generator, Recipes, Type};

const MUTEX: Type = Type::Named("mutex");

pub(crate) fn add(r: &mut Recipes) {
    add_lists(r, |g, wanted| list(g, wanted, "[", "]"));
    r.operation("print", &[Int], Effect);
    r.makers.extend([spawn, guarded] as [Form; _]);
    r.makers.push(|_, wanted| (*wanted == Effect).then(|| "yield()".to_owned()));
    r.forms.extend([joined, racing] as [Form; _]);
    r.arbitrary.extend([SET.name, YIELD.name, WAIT.name, SIGNAL.name]);
    r.probe(PROBES);
    let about = "In the book's code, a main thread that waits for ever is no error.";
    r.departure("deadlock", about, |_| false);
    if thread_ids::EXERCISE.is_on(&r.grammar) {
        r.probe(NUMBER_PROBES);
        r.departure(
            "first-number",
            "The exercise does not say how threads are numbered.",
            |tried| tried.tree.form().production().name == SPAWN.name,
        );
    } else {
        r.arbitrary.push(SPAWN.name);
    }
}

#[rustfmt::skip]
const PROBES: &[(&str, &str)] = &[
    ("list", "car(cdr([#, #, #, #]))"),
    ("list", "if null?([]) then car([#, #]) else #"),
    ("empty-check", "car([])"),
    ("empty-check", "let a = cdr([]) in #"),
    // Three yields are enough for a short thread to end, whatever the time slice.
    ("yield", "let a = # in begin spawn(proc (d) begin set a = #; 0 end); yield(); yield(); yield(); a end"),
    ("threads-finish", "begin spawn(proc (d) nowhere); # end"),
    ("threads-finish", "begin spawn(proc (d) spawn(proc (d) (0 0))); # end"),
    ("main-answers", "begin spawn(proc (d) #); spawn(proc (d) begin yield(); yield(); yield(); # end); yield(); # end"),
    ("ready-order", "let a = # in begin spawn(proc (d) begin set a = #; 0 end); spawn(proc (d) begin set a = #; 0 end); yield(); yield(); yield(); a end"),
    ("preemption", "let a = 0 in letrec f(n) = if zero?(a) then (f n) else a in begin spawn(proc (d) begin set a = #; 0 end); (f 0) end"),
    ("wait", "let m = mutex() in begin wait(m); spawn(proc (d) begin wait(m); nowhere end); # end"),
    ("wait", "let m = mutex() in let a = # in begin wait(m); spawn(proc (d) begin wait(m); set a = #; 0 end); yield(); yield(); yield(); a end"),
    ("signal-opens", "let m = mutex() in begin wait(m); signal(m); wait(m); # end"),
    ("signal-wakes", "let m = mutex() in let a = # in begin wait(m); spawn(proc (d) begin set a = #; signal(m); 0 end); wait(m); a end"),
    ("signal-wakes-one", "let m = mutex() in begin wait(m); spawn(proc (d) begin wait(m); wait(m); nowhere end); yield(); yield(); yield(); signal(m); # end"),
    ("signal-wakes-one", "let m = mutex() in let a = # in let f = proc (d) begin wait(m); set a = -(a, 1); 0 end in begin wait(m); spawn(f); spawn(f); yield(); yield(); yield(); signal(m); yield(); yield(); yield(); a end"),
    ("signal-of-open", "let m = mutex() in begin signal(m); wait(m); spawn(proc (d) begin wait(m); nowhere end); # end"),
    ("waiting-order", "let m = mutex() in let a = # in begin wait(m); spawn(proc (d) begin wait(m); set a = #; 0 end); yield(); yield(); yield(); spawn(proc (d) begin wait(m); set a = #; 0 end); yield(); yield(); yield(); signal(m); yield(); yield(); yield(); a end"),
    ("two-mutexes", "let m = mutex() in let n = mutex() in begin wait(m); wait(n); # end"),
    ("deadlock", "let m = mutex() in begin wait(m); wait(m); # end"),
    ("spawn-check", "begin spawn(#); # end"),
    ("mutex-check", "begin wait(#); # end"),
    ("mutex-check", "begin signal(#); # end"),
];

#[rustfmt::skip]
const NUMBER_PROBES: &[(&str, &str)] = &[
    ("numbers-differ", "zero?(-(spawn(proc (d) #), spawn(proc (d) #)))"),
    ("own-number", "let m = mutex() in let a = # in begin wait(m); let n = spawn(proc (d) begin set a = d; signal(m); 0 end) in begin wait(m); -(a, n) end end"),
    ("first-number", "spawn(proc (d) #)"),
];

fn effect(g: &mut Generator<'_>) -> String {
    g.smaller(|g| g.exp(&Effect))
}

fn spawn(g: &mut Generator<'_>, wanted: &Type) -> Option<String> {
    (*wanted == Effect).then(|| format!("spawn(proc (d) begin {}; 0 end)", g.exp(&Effect)))
}

/// A critical region. Only a wild program may wait for ever.
fn guarded(g: &mut Generator<'_>, wanted: &Type) -> Option<String> {
    let (name, _) = g.variable(|own| *own == MUTEX).filter(|_| *wanted == Effect)?;
    let inside = if g.recipes.style.is_wild { effect(g) } else { "yield()".to_owned() };
    Some(format!("begin wait({name}); {inside}; signal({name}) end"))
}

/// The parent waits until its child is done.
fn joined(g: &mut Generator<'_>, wanted: &Type) -> Option<String> {
    let child = format!("spawn(proc (d) begin {}; signal(done); 0 end)", effect(g));
    Some(format!(
        "let done = mutex() in begin wait(done); {child}; wait(done); {} end",
        g.exp(wanted)
    ))
}

/// Parent and child work on one variable, and print it.
fn racing(g: &mut Generator<'_>, wanted: &Type) -> Option<String> {
    let body = g.within(&[("m", MUTEX), ("s", Int)], |g| {
        let [a, b] = [1, 3].map(|n| format!("{}; set s = -(s, {n}); print(s)", effect(g)));
        format!("spawn(proc (d) begin {a} end); {b}; {}", g.smaller(|g| g.exp(wanted)))
    });
    Some(format!("let m = mutex() in let s = 20 in begin {body} end"))
}
