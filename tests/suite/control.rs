//! What the languages of chapter 5 do with memory and time slices, and what their views show.

use crate::binaries::run as binary;
use crate::properties::{choices, config};
use eopl_tests::checks::{switches, variants_agree};
use eopl_tests::shipped::Shipped;
use eopl_tests::{CONTROL, each_variant, language, program, quiet_session, run};
use front::{ErrorKind, Source};
use language::Options;
use proptest::prelude::*;
use values::tally;

fn in_each(text: &str, options: &Options, expected: &str) {
    for language in CONTROL.map(language) {
        for options in each_variant(&language, options) {
            let result = run(&language, &options, text).brief();
            assert!(
                result.starts_with(expected),
                "{result} in {} {:?}",
                language.name,
                options.variant
            );
        }
    }
}

fn example(stage: &str, name: &str) -> Shipped {
    let all = Shipped::all_in(format!("crates/{stage}/programs"));
    all.into_iter().find(|example| example.name == name).expect("it ships")
}

#[test]
fn a_loop_stays_in_constant_memory() {
    let text = "letrec f(n) = if zero?(n) then 0 else let m = -(n,1) in (f m) in (f 300000)";
    in_each(text, &Options::new().max_memory(1 << 20), "0");
}

#[test]
fn recursion_goes_a_million_calls_deep_and_no_further_than_the_limit() {
    let text = "letrec f(n) = if zero?(n) then 0 else -((f -(n,1)), -1) in (f 1000000)";
    in_each(text, &Options::new(), "1000000");
    in_each(text, &Options::new().max_memory(8 << 20), "limit error");
    in_each(&text.replace("then 0", "then nope"), &Options::new(), "unbound error");
}

#[test]
fn nesting_works_up_to_the_limit() {
    let depth = front::parse::MAX_NESTING;
    in_each(&format!("{}0{}", "-(".repeat(depth), ",1)".repeat(depth)), &Options::new(), "-100000");
    in_each(&format!("{}x", "let x = 7 in ".repeat(depth)), &Options::new(), "7");
}

#[test]
fn a_million_frames_are_dropped_kept_or_raised_through() {
    let deep = |bottom: &str, each: &str| {
        format!(
            "letrec f(n) = if zero?(n) then {bottom} else -((f -(n,1)), {each}) in try (f 1000000) catch (e) e"
        )
    };
    for (switches, text, value) in [
        ("", deep("raise 7", "1"), "7"),
        ("letcc", deep("letcc k in raise k", "1"), "#<continuation>"),
        ("letcc", deep("0", "letcc k in throw -1 to k"), "1000000"),
        ("resume", deep("0", "raise -1"), "1000000"),
    ] {
        assert_eq!(
            run(&language("exceptions"), &Options::new().with(switches), &text).brief(),
            value
        );
    }
}

#[test]
fn the_limits_stop_what_jumps_for_ever() {
    let steps = Options::new().max_steps(1000).with("letcc,resume");
    let doubling =
        format!("{}raise 0{}", "try ".repeat(80), " catch (e) -(raise e, raise e)".repeat(80));
    for text in ["let k = letcc k in k in throw k to k", &format!("try {doubling} catch (e) 0")] {
        assert!(run(&language("exceptions"), &steps, text).brief().starts_with("limit error"));
    }
}

#[test]
fn the_continuation_grows_only_for_the_recursive_factorial() {
    for (name, frames) in [("factorial", 6), ("factorial-iterative", 2)] {
        let example = example("continuations", name);
        for options in each_variant(&example.language, &example.options()).into_iter().take(3) {
            let mut session = quiet_session(&example.language, &options).expect("it opens");
            let (_, tally) = tally::of(|| session.run(&Source::new(name, &example.text)));
            assert_eq!(tally.frames, Some(frames), "{name} {:?}", options.variant);
        }
    }
    let ran = binary(&["exceptions", "bench", "--runs", "1", "--json", "-e", "-(-(1,2),3)"], "");
    assert!(ran.stdout.contains("\"frames\":2"), "{}", ran.stdout);
}

#[test]
fn a_race_has_the_outcomes_that_its_time_slices_give() {
    let race =
        "begin spawn(proc (d) set x = -(x,1)); set x = -(x,3); yield(); yield(); yield(); x end";
    for (slices, value) in [(&[1, 2, 4, 5, 6][..], "7"), (&[3, 7, 50], "6")] {
        for slice in slices {
            let options = Options::new().set("time-slice", *slice);
            assert_eq!(run(&language("threads"), &options, race).brief(), value, "{slice}");
        }
    }
    let ran = binary(&["threads", "outcomes", "--time-slice", "9999999999999", "-e", race], "");
    assert!(ran.stdout.starts_with("slices 1, 2, 4 to 6: 7\nslices 3, 7 to 9999999999999: 6\n"));
    for (name, count) in
        [("counter-safe", "1"), ("producer-consumer", "1"), ("counter-unsafe", "3")]
    {
        let ran = binary(&["threads", "outcomes"], example("threads", name).text);
        assert!(
            ran.stdout
                .lines()
                .last()
                .is_some_and(|line| line.starts_with(&format!("{count} outcome"))),
            "{}",
            ran.stdout
        );
    }
}

#[test]
fn only_threads_has_a_time_slice_and_it_is_at_least_one() {
    for words in [
        ["threads", "--time-slice", "0"],
        ["threads", "--time-slice", "-1"],
        ["eopl", "--lang=exn", "--time-slice=3"],
    ] {
        assert_eq!(binary(&words, "1").code, Some(2), "{words:?}");
    }
    let refusal = quiet_session(&language("threads"), &Options::new().set("time-slice", 0)).err();
    assert_eq!(refusal.map(|error| error.kind()), Some(ErrorKind::Usage));
}

#[test]
fn a_continuation_or_a_closed_mutex_outlives_its_input_in_the_repl() {
    let ran = binary(
        &["exceptions", "repl", "--with", "letcc"],
        ":def k = letcc k in k\n-(1, throw 7 to k)\n",
    );
    assert!(ran.stdout.ends_with("7\n"), "{}{}", ran.stdout, ran.stderr);
    let ran =
        binary(&["threads", "repl"], ":def m = mutex()\nwait(m)\nwait(m)\nsignal(m)\nwait(m)\n");
    assert!(
        ran.stdout.ends_with("52\n53\n52\n") && ran.stderr.contains("deadlock"),
        "{}",
        ran.stderr
    );
}

#[test]
fn crosscheck_tells_each_meaning_of_raise_and_each_time_slice_that_is_set() {
    let (exceptions, threads) =
        (crate::binaries::path("exceptions"), crate::binaries::path("threads"));
    for (ours, path, theirs, code) in [
        (&["exceptions", "--with=all"][..], &exceptions, "--with=all", 0),
        (&["exceptions"], &exceptions, "--with=resume", 1),
        (&["threads"], &threads, "--time-slice=4", 0),
        (&["threads", "--time-slice=3"], &threads, "--time-slice=3", 0),
        (&["threads", "--time-slice=3"], &threads, "--time-slice=4", 1),
    ] {
        let words = ["crosscheck", "--count", "200", "--", &path.display().to_string(), theirs];
        let ran = binary(&[ours, &words].concat(), "");
        assert_eq!(ran.code, Some(code), "{ours:?} {theirs}: {}", ran.stdout);
    }
}

proptest! {
    #![proptest_config(config(1500))]

    /// Only a call whose operator is no procedure goes differently: it evaluates its operands first.
    #[test]
    fn a_program_of_letrec_keeps_its_meaning_with_continuations(mask: u64, choices in choices()) {
        let letrec = language("letrec-lang");
        let options = switches(&letrec, mask).with("mutual");
        let text = program(&letrec, &options, &choices);
        let expected = run(&letrec, &options, &text);
        prop_assume!(!expected.result.as_ref().is_err_and(|error| error.text.starts_with("error: expected a procedure")));
        variants_agree(&language("continuations"), &options, &text);
        for stage in CONTROL[..3].iter().map(|name| language(name)).filter(|it| it.allows(&options.switches)) {
            let outcome = run(&stage, &options, &text);
            prop_assert_eq!((outcome.brief(), &outcome.output, &outcome.log), (expected.brief(), &expected.output, &expected.log), "{}", text);
        }
    }

    /// Nor do the exercises that only add, or being watched, change a tick.
    #[test]
    fn threads_interleave_alike_with_every_exercise_on(slice in 1..12_u64, choices in choices()) {
        let (threads, options) = (language("threads"), Options::new().max_steps(2000).set("time-slice", slice));
        let text = program(&threads, &options, &choices);
        let expected = run(&threads, &options, &text);
        prop_assume!(expected.result.is_ok());
        prop_assert_eq!(&run(&threads, &options.clone().with("all"), &text), &expected, "{}", text);
        prop_assert_eq!(&tally::of(|| run(&threads, &options, &text)).0, &expected, "{}", text);
    }
}
