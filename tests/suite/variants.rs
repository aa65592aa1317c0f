//! Each variant does the thing that it exists for. These count; none times.

use eopl_tests::shipped::Shipped;
use eopl_tests::{each_variant, language, quiet_session, run, run_in};
use explicit_refs::variants::StorePassing;
use front::Source;
use language::{Options, Session};
use resources::memory;
use values::tally::{self, Tally};
use values::{Reference, Store, Value};

fn session(variant: &str) -> Session {
    quiet_session(&language("explicit-refs"), &Options::new().with("all").variant(variant))
        .expect("it exists")
}

fn tally_of(variant: &str, text: &str) -> Tally {
    let mut session = session(variant);
    let (value, tally) = tally::of(|| session.run(&Source::new("program", text)));
    value.expect("the program is right");
    tally
}

/// The bytes that the value of `text` keeps alive.
fn kept_by_value(variant: &str, text: &str) -> usize {
    let mut session = session(variant);
    let value = session.run(&Source::new("program", text)).expect("the program is right");
    let holding = memory::in_use();
    drop(value);
    holding - memory::in_use()
}

const UPTO: &str = "letrec upto(n, rest) = if zero?(n) then rest else (upto -(n,1) cons(n, rest))";
const LOOP: &str = "letrec loop(n) = if zero?(n) then 0 else (loop -(n,1)) in (loop 100)";

#[test]
fn trimmed_and_flat_let_go_of_an_unused_binding() {
    for closure in ["proc (y) -(y,x)", "letrec f(y) = (f x) in f"] {
        let text = format!("{UPTO} in let unused = (upto 10000 emptylist) in {closure}");
        assert!(kept_by_value("list", &text) > 400_000);
        assert!(kept_by_value("nameless", &text) > 400_000);
        assert!(kept_by_value("trimmed", &text) < 4000);
        assert!(kept_by_value("flat", &text) < 4000);
    }
}

#[test]
fn circular_builds_a_closure_once() {
    assert_eq!(tally_of("list", LOOP).closures, 101);
    assert_eq!(tally_of("circular", LOOP).closures, 1);
}

#[test]
fn circular_frees_its_cycles_within_a_run() {
    let text = "letrec loop(n) = if zero?(n) then 0 else letrec f(y) = (f y) in (loop -(n,1)) in (loop 200000)";
    let options = Options::new().variant("circular").max_memory(1 << 20);
    assert_eq!(run(&language("letrec-lang"), &options, text).brief(), "0");
}

#[test]
fn no_variant_leaves_anything_behind_its_session() {
    let text = format!(
        "{UPTO} in let r = newref(upto) in letrec f(n) = (f n) g(n) = r in (upto 9 emptylist)"
    );
    let refs = language("explicit-refs");
    for options in each_variant(&refs, &Options::new().with("all")) {
        let in_use_after = |runs| {
            (0..runs).for_each(|_| assert!(run(&refs, &options, &text).result.is_ok()));
            memory::in_use()
        };
        assert_eq!(in_use_after(2), in_use_after(50), "{:?}", options.variant);
    }
}

#[test]
fn circular_keeps_a_cycle_that_is_still_held() {
    let mut session = session("circular");
    run_in(&mut session, "letrec f(n) = if zero?(n) then 7 else (f -(n,1)) in newref(f)");
    (0..100).for_each(|_| drop(run_in(&mut session, LOOP)));
    let stored = session.machine().deref(Reference(0)).expect("it was stored");
    session.define(session.name("g").expect("a name"), stored);
    assert_eq!(run_in(&mut session, "(g 3)").brief(), "7");
}

#[test]
fn known_builds_no_closure_for_a_procedure_that_is_only_called() {
    let text = "let x = 3 in let f = proc (y) -(y,x) in (f 13)";
    assert_eq!(tally_of("nameless", text).closures, 1);
    assert_eq!(tally_of("known", text).closures, 0);
    assert_eq!(tally_of("known", LOOP).closures, 0);
    assert_eq!(tally_of("known", "let f = proc (y) y in (f f)").closures, 1);
    assert_eq!(tally_of("vm", LOOP).closures, 0);
}

/// Only the virtual machine counts the closures that it builds.
#[test]
fn native_leaves_the_virtual_machine_for_a_busy_procedure() {
    let text = "letrec f(n, k) = if zero?(n) then 0 else (f -(n,1) proc () n) in (f 100000 0)";
    assert!(tally_of("vm", text).closures >= 100_000);
    assert!(tally_of("native", text).closures < 10_000);
}

#[test]
fn ribs_pass_many_bindings_in_one_link() {
    let text = "let y = 0 in let a = 1 b = 2 c = 3 d = 4 in y";
    let links = ["list", "procedural", "nameless", "ribcage", "nameless-ribcage"]
        .map(|v| tally_of(v, text).links);
    assert_eq!(links, [4, 4, 4, 1, 1]);
}

#[test]
fn map_and_flat_find_a_far_variable_without_walking() {
    let text =
        format!("let y = 0 in {} (proc (z) list(y, y, y, y) 0)", "let a = 1 in ".repeat(100));
    assert_eq!(tally_of("list", &text).links, 4 * 101);
    assert_eq!(tally_of("flat", &text).links, 100 + 4);
    assert_eq!(tally_of("map", &text).links, 0);
}

#[test]
fn store_passing_leaves_an_earlier_store_intact() -> front::Result<()> {
    let mut store = StorePassing::default();
    let reference = store.newref(1.into())?;
    let earlier = store.0.clone();
    store.setref(reference, 2.into())?;
    let added = store.newref(3.into())?;
    let shown = |value: Option<&Value>| value.map(Value::to_string);
    assert_eq!(
        (shown(earlier.get(reference)), shown(earlier.get(added))),
        (Some("1".into()), None)
    );
    assert_eq!(shown(store.0.get(reference)), Some("2".into()));
    Ok(())
}

#[test]
fn definitions_and_the_store_outlive_errors_and_collections() {
    for variant in language("explicit-refs").variants {
        let mut session = session(variant.name);
        for (name, text) in [
            ("r", "newref(list(1, 99999999999999999999))"),
            (
                "adder",
                "(proc (n) letrec f(k) = if zero?(k) then n else (g k) g(k) = (f -(k,1)) in list(f) 5)",
            ),
        ] {
            let value = session.run(&Source::new(name, text)).expect(name).expect("a value");
            session.define(session.name(name).expect("a name"), value);
        }
        let churn =
            format!("{UPTO} in begin setref(r, cons(adder, deref(r))); (upto 100000 0); (1 1) end");
        assert!(run_in(&mut session, &churn).brief().starts_with("type error"));
        let outcome = run_in(&mut session, "cons((car(car(deref(r))) 3), cdr(deref(r)))");
        assert_eq!(outcome.brief(), "(5 1 99999999999999999999)", "{}", variant.name);
    }
}

#[test]
fn the_virtual_machine_recurs_a_million_deep_in_little_memory() {
    let deep = Shipped::all_in("benches/workloads")
        .into_iter()
        .find(|w| w.name == "deep")
        .expect("it ships");
    let options = Options::new().variant("vm").max_memory(60 << 20);
    assert_eq!(run(&deep.language, &options, &deep.text).brief(), deep.value);
}

#[test]
fn the_virtual_machine_takes_any_number_of_arguments_variables_and_constants() {
    let joined =
        |each: &dyn Fn(usize) -> String, by| (0..70_000).map(each).collect::<Vec<_>>().join(by);
    let (names, numbers) =
        (joined(&|n| format!("a{n}"), ", "), joined(&|n| format!("1{n:020}"), " "));
    let text = format!("car(((proc ({names}) proc () list(-(a69999, a1), {names}) {numbers})))");
    assert_eq!(run_in(&mut session("vm"), &text).brief(), "69998");
}

#[test]
fn a_value_from_another_session_is_refused_and_never_misread() -> front::Result<()> {
    let class = "class c extends object method initialize() 0 proc (y) new c()";
    for (stage, variant, text, says) in [
        ("proc-lang", "vm", "proc (y) y", "expected a"),
        ("proc-lang", "native", "proc (y) y", "expected a"),
        ("classes", "", class, "the session that had this class has ended"),
    ] {
        let mut options = Options::new();
        options.variant = Some(variant.to_owned()).filter(|variant| !variant.is_empty());
        let value = language(stage).run(text, &options)?;
        let mut other = quiet_session(&language(stage), &options)?;
        other.define(other.name("f")?, value);
        let error = eopl_tests::run_in(&mut other, "(f 1)").result.expect_err("it is not its own");
        assert!(error.text.contains(says), "{}", error.text);
    }
    Ok(())
}
