//! Chapter 8: the views, the REPL, and large programs.

use crate::binaries::run as binary;
use eopl_tests::{language, run, shapes};
use language::Options;
use resources::memory;

const COUNTER: &str = "module c interface [opaque t transparent u = (t -> int) seed : t peek : u] \
                       body [type t = int type u = (t -> t) seed = 8 peek = proc (a : t) a]";

#[test]
fn type_lists_each_expanded_interface() {
    let program =
        format!("{COUNTER} module d interface [s : from c take t] body [s = from c take seed] 0");
    assert_eq!(
        binary(&["opaque-types", "type", "--interfaces"], program).stdout,
        "module c interface\n  [opaque t\n   transparent u = ((from c take t) -> int)\n   \
         seed : (from c take t)\n   peek : ((from c take t) -> int)]\n\
         module d interface\n  [s : (from c take t)]\nint\n"
    );
}

#[test]
fn a_trace_shows_a_modules_bindings() {
    let trace = binary(&["opaque-types", "trace"], format!("{COUNTER} from c take seed")).stdout;
    assert!(trace.contains("= [seed=8, peek=(procedure a <<a>> ρ1)]ρ0\n"), "{trace}");
    assert!(trace.contains("= [module c=(simple-module ρ2)]"), "{trace}");
}

#[test]
fn a_repl_keeps_modules_and_tells_an_old_opaque_type_from_a_new() {
    let input = format!(
        "{COUNTER} 0\n:def old = from c take seed\n(from c take peek old)\n{COUNTER} 1\n(from c take peek old)\n"
    );
    let ran = binary(&["opaque-types", "repl"], input);
    assert_eq!(ran.stdout, "0\nold = 8\n8\n1\n");
    assert!(
        ran.stderr.contains("is declared opaque here: `opaque t` at <input 1>"),
        "{}",
        ran.stderr
    );
}

#[test]
fn ten_times_the_modules_or_classes_take_about_ten_times_the_memory() {
    for (stage, shapes) in [("proc-modules", &shapes::MODULES[..]), ("typed-oo", &shapes::OBJECTS)]
    {
        for (shape, make) in shapes {
            let peak = |size| {
                let (outcome, bytes) =
                    memory::peak_of(|| run(&language(stage), &Options::new(), &make(size)));
                assert_eq!(outcome.brief(), "7", "{shape}");
                bytes
            };
            let (small, large) = (peak(2000), peak(20_000));
            assert!(large < 14 * (small + (2 << 20)), "{shape}: {small} and {large}");
        }
    }
}

#[test]
fn the_examples_of_chapters_8_and_9_are_laid_out_as_fmt_would() {
    for stage in [&eopl_tests::MODULES[..], &eopl_tests::OBJECTS].concat() {
        for file in eopl_tests::files_in(format!("crates/{stage}/programs")) {
            let ran = binary(&[stage, "fmt", "--check", &file.display().to_string()], "");
            assert_eq!(ran.code, Some(0), "{}", ran.stdout);
        }
    }
}
