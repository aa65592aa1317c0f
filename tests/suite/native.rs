//! Machine code, beside the default variant. By default a procedure is compiled only after thousands
//! of calls, so these lower that.

use crate::binaries;
use crate::properties::{choices, config};
use eopl_tests::cases::Case;
use eopl_tests::checks::{bounded, switches, variants_agree, with_native_under_stress};
use eopl_tests::{STAGES, language, program, quiet_session, run, run_in};
use language::{Language, Options};
use proptest::prelude::*;

fn stressed() -> Language {
    with_native_under_stress(language("explicit-refs"))
}

proptest! {
    #![proptest_config(config(600))]

    #[test]
    fn it_agrees_even_with_a_collection_at_every_allocation(mask: u64, choices in choices()) {
        let options = switches(&stressed(), mask);
        variants_agree(&stressed(), &options, &program(&stressed(), &options, &choices));
    }
}

#[test]
fn it_agrees_on_every_case() {
    for case in STAGES.into_iter().flat_map(Case::all_of) {
        let mut options = bounded();
        options.switches = case.options.switches.clone();
        variants_agree(&stressed(), &options, &case.program());
    }
}

/// Each has a way in which a call is compiled. `#` stands for what happens deep inside it.
const SHAPES: [&str; 9] = [
    "letrec f(n) = if zero?(n) then # else (f -(n,1)) in -((f 40), 1)",
    "letrec f(n) = if less?(n,1) then # else +((f -(n,1)), (f -(n,2))) in (f 7)",
    "letrec a(m) = proc (n) if zero?(m) then +(n,#) else if zero?(n) then ((a -(m,1)) 1) \
     else ((a -(m,1)) ((a m) 0)) in ((a 4) 2)",
    "letrec f(n, k) = if zero?(n) then (k #) else (f -(n,1) proc (y) (k +(y,n))) in (f 30 proc (y) y)",
    "let g = proc (a) letrec e(n) = if zero?(n) then -(#,a) else (o -(n,1)) o(n) = cons(a, (e n)) in (e a) \
     in list((g 5), (g 6), (g 7), (g 8))",
    "letrec map(f, l) = if null?(l) then l else cons((f car(l)), (map f cdr(l))) \
     up(n) = if zero?(n) then emptylist else cons(n, (up -(n,1))) \
     in (map proc (n) if zero?(n) then # else n (map proc (n) -(n,1) (up 20)))",
    "letrec f(n, r) = if zero?(n) then +(#, deref(r)) else let s = newref(proc () n) in \
     begin setref(r, (deref(s))); setref(s, *(n,n)); (f -(n,1) s) end in (f 20 newref(0))",
    "letrec f(a, b, c, d, e, g, h, n) = if zero?(n) then list(a, h, #) else \
     unpack p q = list(b, a) in (f p q d c /(g,-1) e minus(h) -(n,1)) in (f 1 2 3 4 5 6 7 21)",
    "letrec f(n) = let g = if less?(n,9) then proc (y) -(y,n) else proc (y) +(y,n) in \
     if zero?(n) then # else (g (f -(n,1))) in (f 20)",
];

#[test]
fn each_kind_of_call_can_exit_in_each_way() {
    let endings = [
        "1",
        "print(n)",
        "+(n, 4611686018427387903)",
        "-(-(n,4611686018427387904), 2)",
        "*(+(n,3037000500), 3037000500)",
        "/(-(n,4611686018427387904), -1)",
        "/(1, -(n,n))",
        "car(n)",
        "(n n)",
        "(proc (a, b) a n)",
        "if n then 1 else 2",
        "deref(n)",
        "ghost",
        "proc (y) n",
    ];
    for (shape, ending) in SHAPES.iter().flat_map(|shape| endings.map(|ending| (shape, ending))) {
        variants_agree(&stressed(), &bounded().with("all"), &shape.replace('#', ending));
    }
    for shape in SHAPES {
        assert!(
            run(&stressed(), &bounded().with("all"), &shape.replace('#', "1")).result.is_ok(),
            "{shape}"
        );
    }
}

#[test]
fn the_step_limit_is_exact() {
    let text =
        "letrec f(n) = if zero?(n) then 0 else -((g -(n,1)), (g -(n,1))) g(n) = (f n) in (f 8)";
    for steps in [63, 64, 65, 66, 200, 1019, 1020, 1021, 1022] {
        variants_agree(&stressed(), &bounded().with("all").max_steps(steps), text);
    }
}

#[test]
fn deep_recursion_and_its_error_are_the_defaults() {
    for bottom in ["0", "car(n)"] {
        let text = format!(
            "letrec f(n) = if zero?(n) then {bottom} else -((f -(n,1)), -2) in (f 1000000)"
        );
        let [list, native] = ["list", "native"].map(|name| {
            run(&language("letrec-lang"), &Options::new().with("all").variant(name), &text)
        });
        assert_eq!(native, list);
    }
}

#[test]
fn a_procedure_outlives_the_input_that_compiled_it() {
    let mut session =
        quiet_session(&stressed(), &Options::new().with("all").variant("collecting-often"))
            .unwrap();
    let name = session.name("f").unwrap();
    let text = "let big = list(1,2) in letrec f(n) = if zero?(n) then big else cdr(cons(n, (f -(n,1)))) in begin (f 9); f end";
    session.run_defining(&front::Source::new("f", text), Some(name)).unwrap();
    for _ in 0..3 {
        assert_eq!(
            run_in(&mut session, "letrec g(n) = if zero?(n) then (f 50) else (g -(n,1)) in (g 50)")
                .brief(),
            "(1 2)"
        );
    }
}

#[test]
fn the_listings_show_each_procedure() {
    let text = "letrec f(n) = if zero?(n) then 0 else -((f -(n,1)), -2) in (f 9)";
    let listing = binaries::run(&["eopl", "native", "--lang", "letrec"], text).stdout;
    for piece in ["p0 for any call", "p0 for a known call", "brif", "% 1:18   zero?(n)"] {
        assert!(listing.contains(piece), "{piece} in {listing}");
    }
    let assembly = binaries::run(&["eopl", "native", "--asm", "--lang", "letrec"], text).stdout;
    assert!(assembly.contains("ret") && !assembly.contains("brif"), "{assembly}");
}

#[test]
fn a_pending_call_keeps_the_variables_of_an_earlier_input() {
    let input = ":def r = newref(0)
        let big = cons(7, emptylist) in letrec loop(n, a, b, c, d, e) = if zero?(n) then car(big) \
          else (loop -(n,1) cons(n,a) b c d e) in setref(r, proc (n) (loop n 0 0 0 0 0))
        letrec go(n) = (deref(r) if zero?(n) then begin setref(r, 0); 1000000 end else 1) \
          warm(n) = if zero?(n) then (go 0) else begin (go n); (warm -(n,1)) end in (warm 20000)\n";
    let ran = crate::binaries::run(
        &["eopl", "repl", "--lang=refs", "--with=all", "--variant=native"],
        input,
    );
    assert!(ran.stdout.ends_with("\n7\n"), "{}{}", ran.stdout, ran.stderr);
}
