//! The limits of docs/limits.md, in every variant.

use crate::binaries;
use eopl_tests::{each_variant, language, run};
use front::MAX_SOURCE_BYTES;
use front::parse::MAX_NESTING;
use language::Options;
use resources::memory;

/// Runs `text` in every variant of EXPLICIT-REFS, and checks how the result starts.
fn always(text: &str, options: Options, expected: &str) {
    let refs = language("explicit-refs");
    for options in each_variant(&refs, &options.with("all")) {
        let outcome = run(&refs, &options, text);
        let result = outcome.result.unwrap_or_else(|error| error.text);
        assert!(
            result.starts_with(expected),
            "{:?}: {}",
            options.variant,
            front::abridged(&result)
        );
        assert_eq!(outcome.output, if text.contains("print") { "7\n" } else { "" });
    }
}

fn nested(open: &str, inside: &str, close: &str, depth: usize) -> String {
    [open.repeat(depth), inside.to_owned(), close.repeat(depth)].concat()
}

#[test]
fn a_tail_call_takes_no_space() {
    let body = "let m = -(n,1) in begin 0; cond zero?(0) ==> unpack k = pack(m) in let* j = k in (g j) end end";
    let text = format!("letrec f(n) = if zero?(n) then 0 else {body} g(n) = (f n) in (f 100000)");
    always(&text, Options::new().max_memory(1 << 20), "0");
    // Machine code is made only where there are some megabytes to spare.
    let native = Options::new().with("all").variant("native").max_memory(8 << 20);
    let longer = text.replace("100000", "3000000");
    assert_eq!(run(&language("explicit-refs"), &native, &longer).brief(), "0");
}

#[test]
fn recursion_goes_a_million_calls_deep() {
    always(
        "letrec f(n) = if zero?(n) then 0 else -((f -(n,1)), -1) in (f 1000000)",
        Options::new(),
        "1000000",
    );
}

#[test]
#[ignore = "slow"]
fn nesting_works_up_to_the_limit() {
    for (open, inside, close, value) in [
        ("-(", "0", ",1)", "-100000"),
        ("let x = 7 in ", "x", "", "7"),
        ("proc (y) ", "x", "", "#<procedure>"),
        ("letrec f(y) = y in ", "2", "", "2"),
    ] {
        always(&nested(open, inside, close, MAX_NESTING), Options::new(), value);
    }
    always(&nested("-(", "0", ",1)", MAX_NESTING + 1), Options::new(), "error: the nesting limit");
}

#[test]
#[ignore = "slow"]
fn every_command_takes_the_deepest_nesting() {
    let deepest = nested("let x = 1 in ", "x", "", MAX_NESTING);
    for command in ["run", "check", "tokens", "ast", "translate", "bytecode"] {
        let ran = binaries::run(&["eopl", command, "--lang", "nameless-lang"], &deepest);
        assert_eq!(ran.code, Some(0), "{command}: {}", ran.stderr);
    }
    let unclosed = binaries::run(&["let-lang"], "-(".repeat(MAX_NESTING));
    assert!(unclosed.code == Some(1) && unclosed.stderr.len() < 1000, "{}", unclosed.stderr);
}

#[test]
fn a_long_or_deep_list_is_built_printed_and_dropped() {
    let refs = language("explicit-refs");
    for (pair, length) in [("cons(0, rest)", 4_000_001), ("cons(rest, emptylist)", 4_000_002)] {
        let text = format!(
            "letrec f(n, rest) = if zero?(n) then rest else (f -(n,1) {pair}) in (f 2000000 emptylist)"
        );
        for variant in ["list", "closures", "vm", "native"] {
            let printed = run(&refs, &Options::new().with("all").variant(variant), &text).brief();
            assert_eq!(printed.len(), length, "{variant}");
        }
    }
}

#[test]
fn a_long_chain_of_closures_is_dropped() {
    let text = "letrec f(n, k) = if zero?(n) then 0 else (f -(n,1) proc () k) in (f 200000 0)";
    always(text, Options::new(), "0");
}

#[test]
fn whatever_grows_for_ever_stops_and_keeps_its_output() {
    for runaway in [
        "letrec f(n) = -((f n),1) in (f 0)",
        "letrec f(l) = (f cons(0, l)) in (f emptylist)",
        "letrec f(n) = (f newref(n)) in (f 0)",
        "letrec f(k) = (f proc () k) in (f 0)",
        "letrec f(n) = (f *(n,n)) in (f 3)",
        "letrec f(n, l) = if zero?(n) then l else (f -(n,1) cons(l, l)) in (f 200 0)",
    ] {
        let text = format!("begin print(7); {runaway} end");
        always(&text, Options::new().max_memory(8 << 20), "error: the memory limit of 8M");
    }
}

#[test]
fn the_step_limit_counts_calls_exactly() {
    let text = "letrec f(n) = if zero?(n) then 0 else (f -(n,1)) in (f 9999)";
    always(text, Options::new().max_steps(10_000), "0");
    always(text, Options::new().max_steps(9999), "error: the step limit of 9999");
}

#[test]
fn runaway_recursion_meets_the_default_limit() {
    let ran = binaries::run(&["letrec-lang", "-e", "letrec f(n) = -((f n),1) in (f 0)"], "");
    assert!(ran.code == Some(3) && ran.stderr.contains("memory limit of 1G"), "{}", ran.stderr);
}

#[test]
fn source_is_read_up_to_its_limit() {
    let largest = format!("1{}", " ".repeat(MAX_SOURCE_BYTES - 1));
    assert_eq!(binaries::run(&["let-lang"], &largest).stdout, "1\n");
    let ran = binaries::run(&["let-lang"], largest + " ");
    assert!(ran.code == Some(3) && ran.stderr.contains("64 MiB"), "{}", ran.stderr);
}

#[test]
fn a_wide_program_stops_at_the_memory_limit() {
    always(
        &format!("list({}0)", "0,".repeat(500_000)),
        Options::new().max_memory(8 << 20),
        "error: the memory limit",
    );
}

#[test]
fn ten_times_the_input_takes_about_ten_times_the_memory() {
    let refs = language("explicit-refs");
    for (shape, make) in eopl_tests::shapes::ALL {
        for options in each_variant(&refs, &Options::new().with("all")) {
            let peak = |size| {
                let text = make(size);
                let (outcome, bytes) = memory::peak_of(|| run(&refs, &options, &text));
                assert!(outcome.result.is_ok(), "{shape}: {outcome:?}");
                bytes
            };
            // The first two megabytes of stack are not counted.
            let (small, large) = (peak(500), peak(5000));
            assert!(
                large < 12 * (small + (2 << 20)),
                "{shape}, {:?}: {small} and {large}",
                options.variant
            );
        }
    }
}

#[cfg(target_os = "linux")]
#[test]
fn our_limit_comes_before_the_systems() {
    let under = |kibibytes: u32, words: &[&str]| {
        binaries::run_within(
            kibibytes,
            &[&["eopl", "--lang=refs", "--with=all"], words].concat(),
            "",
        )
    };
    for variant in ["list", "closures", "vm", "native"] {
        assert_eq!(under(512 << 10, &["--variant", variant, "-e", "-(x,1)"]).stdout, "9\n");
        for runaway in ["letrec f(n) = -((f n),1) in (f 0)", "letrec f(l) = (f cons(0,l)) in (f 0)"]
        {
            let ran =
                under(1 << 20, &["--variant", variant, "--max-memory", "200M", "-e", runaway]);
            assert!(ran.code == Some(3) && ran.stderr.contains("limit of 200M"), "{}", ran.stderr);
            let ran = under(256 << 10, &["--variant", variant, "-e", runaway]);
            assert!(ran.code == Some(3) && ran.stderr.contains("limit of 128M"), "{}", ran.stderr);
        }
    }
}

#[test]
fn a_loop_under_dynamic_binding_does_not_pile_up_bindings() {
    let text =
        "letrec f(n) = if zero?(n) then x else let m = -(n,i) in (f (proc (y) y m)) in (f 100000)";
    for variant in ["list", "ribcage", "map", "circular"] {
        let options = Options::new().with("dynamic").variant(variant).max_memory(1 << 20);
        assert_eq!(run(&language("letrec-lang"), &options, text).brief(), "10", "{variant}");
    }
}

#[test]
fn in_a_wide_letrec_too_the_first_of_two_names_wins() {
    let others: String = (0..100).map(|n| format!("g{n}(y) = (f y) ")).collect();
    always(&format!("letrec f(y) = 1 {others} f(y) = 2 in (g99 0)"), Options::new(), "1");
}

#[cfg(target_os = "linux")]
#[test]
fn a_huge_source_does_not_outgrow_the_systems_limit() {
    let in_windows_1252 = [b"1 % ".to_vec(), vec![0x93; 60 << 20]].concat();
    assert_eq!(binaries::run_within(512 << 10, &["let-lang"], in_windows_1252).code, Some(3));
    let ran = binaries::run_within(512 << 10, &["let-lang"], "\n".repeat(60 << 20) + "nope");
    assert!(ran.code == Some(1) && ran.stderr.contains(":62914561:1"), "{}", ran.stderr);
}

#[test]
fn what_the_system_refuses_is_not_counted() {
    let mut block = vec![0_u8; 100];
    let before = memory::in_use();
    assert!(block.try_reserve(1 << 60).is_err() && Vec::<u8>::new().try_reserve(1 << 60).is_err());
    assert_eq!(memory::in_use(), before);
}
