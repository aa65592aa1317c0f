//! Whatever grows without end, in every language and variant, stops near the memory limit and is freed.

use eopl_tests::shapes::each;
use eopl_tests::{OBJECTS, STATE, book, each_variant, language, run};
use language::{Language, Options};
use resources::memory;

const LIMIT: usize = 8 << 20;

fn stops(stage: &str, switches: &str, text: &str) {
    stops_in(language(stage), switches, text);
}

fn stops_in(language: Language, switches: &str, text: &str) {
    let stage = language.name;
    let all = each_variant(&language, &Options::new().with(switches).max_memory(LIMIT));
    assert!(!all.is_empty(), "{stage} with {switches}");
    for options in all {
        let before = memory::in_use();
        let (outcome, peak) = memory::peak_of(|| run(&language, &options, text));
        let place = format!("{stage} {:?}: {}", options.variant, front::abridged(text));
        assert!(outcome.ran_out_of_memory(), "{} in {place}", outcome.brief());
        assert!(peak < 2 * LIMIT, "{peak} bytes in {place}");
        assert!(memory::in_use() < before + (1 << 20), "{place}");
    }
}

/// `text`, less its annotations if `stage` has no types. They stand between `‹` and `›`.
fn written_for(stage: &str, text: &str) -> String {
    let is_typed = language(stage).types.is_some();
    let pieces = text.split(['‹', '›']).enumerate();
    pieces.filter(|(index, _)| is_typed || index % 2 == 0).map(|(_, piece)| piece).collect()
}

#[test]
fn recursion_and_a_chain_of_closures() {
    for stage in &book()[2..] {
        for text in [
            "letrec ‹int› f(n‹ : int›) = -((f n), 1) in (f 0)",
            "letrec ‹int› f(k‹ : (int -> int)›) = (f proc (y‹ : int›) (k y)) in (f proc (y‹ : int›) y)",
        ] {
            stops(stage, "", &written_for(stage, text));
        }
    }
}

/// No call is made on the way back, and that is where this one allocates.
#[test]
fn a_recursion_that_grows_as_it_returns() {
    let body = "let r = proc (y‹ : int›) (r y) in ".repeat(200);
    let text = format!(
        "letrec ‹(int -> int)› f(n‹ : int›) = if zero?(n) then proc (y‹ : int›) y
         else let r = (f -(n,1)) in {body} r in ((f 5000) 0)"
    );
    for stage in &book()[2..] {
        stops(stage, "", &written_for(stage, &text));
    }
}

#[test]
fn a_store_that_grows() {
    for stage in STATE {
        stops(
            stage,
            "",
            "letrec f(d) = let old = x in begin set x = proc (y) old; (f 0) end in (f 0)",
        );
        stops(stage, "4.22", "while zero?(0) x = let old = x in proc (y) old");
    }
    for stage in &STATE[1..] {
        stops(stage, "", "letrec f(d) = begin set x = newpair(x, x); (f 0) end in (f 0)");
        stops(stage, "arrays", "letrec f(d) = begin set x = newarray(1000, x); (f 0) end in (f 0)");
        stops(stage, "arrays", "newarray(99999999999, 0)");
    }
    stops("checked", "7.10", "letrec int f(r : refto int) = (f newref(0)) in (f newref(0))");
}

#[test]
fn a_chain_of_objects_or_of_cycles() {
    for stage in OBJECTS {
        for body in ["set next = o", "begin set next = self; set last = self end"] {
            let text = format!(
                "class link extends object field ‹object› next field ‹object› last
                   method ‹void› initialize(o‹ : object›) {body}
                 class first extends object method ‹int› initialize() 0
                 letrec ‹int› f(o‹ : object›) = (f new link(o)) in (f new first())"
            );
            // These two free a cycle, and so would go on for ever.
            let mut language = language(stage);
            language
                .variants
                .retain(|it| !body.contains("self") || !["vm", "native"].contains(&it.name));
            stops_in(language, "", &written_for(stage, &text));
        }
    }
}

#[test]
fn handlers_continuations_and_threads() {
    stops("exceptions", "", "letrec f(n) = try (f n) catch (e) e in (f 0)");
    stops("exceptions", "letcc", "letrec f(k) = (f letcc j in proc (y) -(j, k)) in (f 0)");
    stops("threads", "", "letrec f(d) = begin spawn(f); spawn(f) end in (f 0)");
    stops("threads", "", "let m = mutex() in letrec f(d) = begin spawn(f); wait(m) end in (f 0)");
}

#[test]
fn a_cyclic_value_is_printed_and_then_freed() {
    let class =
        "class a extends object field ‹a› me method ‹void› initialize() set me = self new a()";
    for (stage, switches, text, value) in [
        (
            "explicit-refs",
            "all",
            "let r = newref(0) in begin setref(r, list(r)); deref(r) end",
            "(#<ref 0>)",
        ),
        ("implicit-refs", "all", "begin set x = list(proc (y) x); x end", "(#<procedure>)"),
        ("mutable-pairs", "", "let p = newpair(0, 0) in begin setleft p = p; p end", "#<pair>"),
        (
            "call-by-need",
            "arrays",
            "let a = newarray(1, 0) in begin arrayset(a, 0, a); a end",
            "#<array>",
        ),
        ("threads", "", "begin set x = proc (y) x; x end", "#<procedure>"),
        ("classes", "", class, "#<object a>"),
        ("typed-oo", "", class, "#<object a>"),
    ] {
        let (language, text) = (language(stage), written_for(stage, text));
        for options in each_variant(&language, &Options::new().with(switches)) {
            assert_eq!(run(&language, &options, &text).brief(), value, "{stage}");
            let before = memory::in_use();
            drop(run(&language, &options, &text));
            assert_eq!(memory::in_use(), before, "{stage} {:?}", options.variant);
        }
    }
}

/// Each of these procedures captures the variables of all those round it.
#[test]
fn closures_that_capture_the_square_of_the_program() {
    let nested = |head: fn(usize) -> String, depth: usize, end: fn(usize) -> String| {
        let ends: String = (0..depth).rev().map(end).collect();
        format!("{} list({} 0){ends}", each(depth, head), each(depth, |n| format!("a{n},")))
    };
    let refs = language("explicit-refs");
    // At the smaller depths the analysis fits, and what is made of it may not.
    for depth in [300, 500, 700, 900, 1100, 1400, 2500] {
        for text in [
            nested(|n| format!("proc (a{n}) "), depth, |_| String::new()),
            nested(|n| format!("letrec a{n}(y) = "), depth, |n| format!(" in a{n}")),
        ] {
            for variant in ["trimmed", "flat", "known", "closures", "vm", "native"] {
                let options = Options::new().with("all").variant(variant).max_memory(LIMIT);
                let (outcome, peak) = memory::peak_of(|| run(&refs, &options, &text));
                let ends_well = outcome.ran_out_of_memory() || outcome.brief() == "#<procedure>";
                assert!(ends_well && peak < LIMIT * 5 / 4, "{peak} bytes on {variant} at {depth}");
            }
        }
    }
}
