//! The compilers in all twenty languages, beside each one's own interpreter.

use crate::binaries;
use crate::properties::{choices, config};
use eopl_tests::cases::Case;
use eopl_tests::checks::{
    bounded, switches, variants_agree, with_native_under_stress, without_hints,
};
use eopl_tests::{book, language, program, quiet_session, run, run_in};
use front::Source;
use language::{Language, Options};
use proptest::prelude::*;
use proptest::sample::Index;
use values::tally::{self, Count};

/// The language with its default variant, the compilers, and `native` under stress.
fn compiled(language: Language) -> Language {
    let compilers = language.variants.iter().filter(|it| ["closures", "vm"].contains(&it.name));
    let mut stressed = with_native_under_stress(language.clone());
    stressed.variants.extend(compilers);
    stressed
}

proptest! {
    #![proptest_config(config(800))]

    #[test]
    fn they_agree_on_any_program(stage: Index, mask: u64, slice in 1..12_u64, choices in choices()) {
        let language = compiled(language(stage.get::<&str>(&book()[5..])));
        let mut options = switches(&language, mask);
        options.is_unchecked = language.types.is_some();
        options.settings.extend(language.settings.iter().map(|it| (it.name.to_owned(), slice)));
        let text = program(&language, &options, &choices);
        variants_agree(&without_hints(language, &options), &options, &text);
    }
}

#[test]
fn they_agree_on_every_case() {
    for stage in &book()[5..] {
        for case in Case::all_of(stage) {
            let mut options = case.options.clone();
            (options.limits, options.variant) = (bounded().limits, None);
            let language = compiled(language(stage));
            if quiet_session(&language, &options).is_ok() {
                variants_agree(&language, &options, &case.program());
            }
        }
    }
}

/// Each loop has `#` deep inside it, where something else is to happen.
#[rustfmt::skip]
const LOOPS: [(&str, &str, &str); 14] = [
    ("implicit-refs", "all", "let a = 0 in letrec f(n) = if zero?(n) then # else begin set a = cons(ref n, a); set n = -(n,1); cons(ref a, (f n)) end in (f 9)"),
    ("mutable-pairs", "all", "let a = newarray(3, 0) p = newpair(0, 0) in letrec f(n) = if zero?(n) then # else begin arrayset(a, 1, newarray(n, p)); setleft p = list(n, a); -((f -(n,1)), arraylength(arrayref(a, 1))) end in (f 9)"),
    ("call-by-reference", "all,4.36", "let a = newarray(9, 0) in letrec f(n, e) = if zero?(n) then # else begin set e = list(n); cons(ref e, (f -(n,1) arrayref(a, -(n,1)))) end in cons((f 9 x), arrayref(a, 3))"),
    ("call-by-reference", "all,4.37", "letrec f(n) = if zero?(n) then # else begin set n = -(n,1); (g n) end g(k) = +((f k), k) in (f x)"),
    ("call-by-need", "all", "letrec from(k) = proc (c) (c k (from +(k,1))) f(n, s) = if zero?(n) then (s proc (a, b) +(a, #)) else (s proc (a, b) (f -(n,1) b)) in (f 9 (from 0))"),
    ("call-by-need", "all", "letrec f(n, t) = if zero?(n) then +(t, #) else begin set x = +(x,n); set n = -(n,1); (f n +(t, x)) end in (f 9 0)"),
    ("call-by-need", "all,4.39", "letrec f(n, t) = if zero?(n) then +(t, #) else (f -(n,1) +(t, n)) in (f 9 0)"),
    ("call-by-need", "all,3.22", "letrec f(n, g) = if (zero? n) then n else (g (f (- n 1) g) n) in (list (f 9 +) (f 9 proc (a, b) a))"),
    ("exceptions", "all", "letrec g(n) = -(n,1) f(n) = if zero?(n) then # else try +(1, (f (g n))) catch (e) if less?(e, 4) then raise +(e,1) else e in cons((f 9), try (f raise 2) catch (e) e)"),
    ("exceptions", "all", "letrec f(n, k) = if zero?(n) then throw +(n, #) to k else +(1, letcc j in if less?(n, 5) then (f -(n,1) k) else callcc(proc (c) (j (f -(n,1) c)))) in (f 9 0)"),
    ("exceptions", "3.7,3.15,3.21,5.38", "letrec f(n) = if zero?(n) then # else try /(+(n, (f -(n,1))), -(n,3)) catch (e) (proc (k) raise k e) in try (f 9) catch (e) (f 2)"),
    ("exceptions", "all,5.39", "letrec f(n) = if zero?(n) then raise 1 else try +(raise n, (f -(n,1))) catch (e) if zero?(-(n,1)) then # else e in (f 9)"),
    ("threads", "all", "let m = mutex() in letrec f(n) = if zero?(n) then # else begin spawn(proc (d) begin wait(m); print(n); set x = cons(n, x); signal(m) end); cons((f -(n,1)), x) end in (f 9)"),
    ("classes", "all", "class a extends object field l method initialize(k) send self put(k) method put(k) set l = list(k) method f(n) if zero?(n) then # else cons(l, send new b(n) f(-(n,1))) class b extends a method f(n) begin send self put(self); super f(n) end send new a(0) f(9)"),
];

#[test]
fn each_kind_of_loop_can_end_in_each_way() {
    let endings = [
        "1",
        "print(n)",
        "+(n, 4611686018427387904)",
        "car(n)",
        "(n n)",
        "(proc (a, b) a n)",
        "ghost",
    ];
    for (stage, with, text) in LOOPS {
        let options = bounded().with(with);
        let language = without_hints(compiled(language(stage)), &options);
        let right = text.replace('#', "1");
        assert!(run(&language, &options, &right).result.is_ok(), "{right}");
        endings
            .iter()
            .for_each(|ending| variants_agree(&language, &options, &text.replace('#', ending)));
        (1..30)
            .step_by(4)
            .for_each(|steps| variants_agree(&language, &options.clone().max_steps(steps), &right));
    }
}

#[test]
fn the_translations_that_can_be_read_back_run_alike() {
    for (stage, with, text) in [
        (
            "nameless-lang",
            "all",
            "let a = 1 b = 2 in let* c = -(a,b) d = x in unpack p q = list(c, d) in letrec f(m, n) = (g n) g(k) = list(a, b, p, q, k) in (traceproc (y, z) (f y z) 3 v)",
        ),
        (
            "cps-lang",
            "",
            "letrec f(n k) = if zero?(n) then k else +(1, (f -(n,1) k), x) in (f 9 2)",
        ),
    ] {
        let (source, options) = (language(stage), bounded().with(with));
        let translated = quiet_session(&source, &options)
            .unwrap()
            .translate(&Source::new("program", text))
            .unwrap();
        let dialect = source.dialects.iter().find(|it| it.flag == "translated").unwrap();
        let (dialect, text) = (
            compiled((eopl::app().extend)((dialect.language)())),
            front::print::unparse(&*translated).unwrap(),
        );
        assert!(run(&dialect, &options, &text).result.is_ok(), "{text}");
        variants_agree(&dialect, &options, &text);
    }
}

#[test]
fn ifs_in_a_row_do_not_double_the_code_of_a_translation() {
    let text = format!(
        "let f = proc (n) n in +({}0)",
        "if zero?((f x)) then (f 1) else (f 2), ".repeat(60)
    );
    assert_eq!(run(&language("cps-lang"), &bounded().variant("vm"), &text).brief(), "120");
}

#[test]
fn a_loop_that_makes_cycles_runs_in_constant_memory() {
    for (stage, start, garbage) in [
        ("explicit-refs", "", "let r = newref(0) in setref(r, proc (d) r)"),
        ("implicit-refs", "", "let f = 0 in set f = proc (d) f"),
        ("mutable-pairs", "", "let p = newpair(0, 0) in setleft p = p"),
        ("call-by-need", "", "let p = newpair(0, 0) in (proc (t) setleft p = proc (d) t left(p))"),
        ("threads", "", "let m = mutex() in begin wait(m); spawn(proc (d) wait(m)); yield() end"),
        ("classes", "class c extends object field me method initialize() set me = self", "new c()"),
    ] {
        let text = format!(
            "{start} letrec loop(n) = if zero?(n) then 0 else begin {garbage}; (loop -(n,1)) end in (loop 500000)"
        );
        for variant in ["vm", "native"] {
            let options = Options::new().variant(variant).max_memory(7 << 20).alone();
            assert_eq!(run(&language(stage), &options, &text).brief(), "0", "{stage} on {variant}");
        }
    }
}

#[test]
fn a_deadlock_names_the_threads_that_have_been_freed() {
    let text = "letrec loop(n) = let m = mutex() in begin wait(m); if zero?(n) then wait(m) \
                else begin spawn(proc (d) wait(m)); yield(); (loop -(n,1)) end end in -((loop 300), 1)";
    variants_agree(&compiled(language("threads")), &bounded(), text);
}

#[test]
fn a_capture_costs_the_same_at_any_depth() {
    let text = "letrec f(n) = if zero?(n) then 0 else -(letcc k in throw (f -(n,1)) to k, -1) in (f 1000000)";
    let options = Options::new().with("letcc").variant("native");
    assert_eq!(run(&language("exceptions"), &options, text).brief(), "1000000");
}

#[test]
fn the_programs_of_a_session_share_what_the_interpreters_do() {
    for (stage, with, inputs) in [
        (
            "call-by-need",
            "all",
            &[
                "proc (a) proc (b) set a = +(a,b)",
                "((it x) -(v,1))",
                "list(x, ref x, ref v)",
                "setdynamic x = 1 during car(x)",
                "x",
            ][..],
        ),
        ("exceptions", "all", &["proc (a) raise a", "try (it 1) catch (e) letcc k in k", "(it 2)"]),
        (
            "threads",
            "",
            &[
                "let m = mutex() in begin wait(m); m end",
                "wait(it)",
                "set x = 1",
                "begin signal(it); wait(it); x end",
            ],
        ),
        (
            "classes",
            "",
            &[
                "class a extends object method initialize() 0 method m() new a() new a()",
                "class b extends a method n() 2 send send new b() m() n()",
                "send it m()",
            ],
        ),
        (
            "simple-modules",
            "",
            &[
                "module m interface [a : int] body [a = 3] 0",
                "module n interface [a : int] body [a = from m take a] 0",
                "from n take a",
            ],
        ),
    ] {
        let language = compiled(language(stage));
        let outcomes = |variant: &language::Variant| {
            let mut session =
                quiet_session(&language, &bounded().with(with).variant(variant.name)).unwrap();
            session
                .run_defining(&Source::new("it", inputs[0]), Some(session.name("it").unwrap()))
                .unwrap();
            Vec::from_iter(inputs[1..].iter().map(|text| run_in(&mut session, text)))
        };
        language.variants.iter().for_each(|it| {
            assert_eq!(outcomes(it), outcomes(&language.variants[0]), "{}", it.name)
        });
    }
}

#[test]
fn each_of_the_books_alternatives_does_less_or_more_of_its_work() {
    let raise =
        "letrec f(n) = if zero?(n) then raise 1 else -((f -(n,1)), 1) in try (f 9) catch (e) e";
    let send =
        "class a extends object method initialize() 0 class b extends a class c extends b new c()";
    for (stage, variants, text, count, expected) in [
        (
            "call-by-need",
            ["list", "cheap"],
            "((proc (a) proc (b) -(a,b) 3) -(x,1))",
            Count::ThunksMade,
            [2, 1],
        ),
        ("call-by-need", ["list", "cheap"], "(proc (a) -(a,a) 3)", Count::Locations, [4, 4]),
        ("exceptions", ["frames", "handlers"], raise, Count::FramesSearched, [10, 1]),
        ("classes", ["list", "search"], send, Count::ClassesSearched, [1, 3]),
    ] {
        let counted = |variant| {
            tally::of(|| run(&language(stage), &Options::new().variant(variant), text))
                .1
                .count(count)
        };
        assert_eq!(variants.map(counted), expected.map(Some), "{text}");
    }
}

#[test]
fn bench_puts_other_languages_in_the_table() {
    let text =
        "let a = 1 in begin (proc (b) begin set b = 5; b end a); (proc (c) -(c,c) -(a,0)); a end";
    let sides = [
        "--against=call-by-reference@vm",
        "--against=call-by-need",
        "--against=call-by-need+by-name",
    ];
    let command = [
        &["eopl", "bench", "--lang=implicit-refs", "--variant=list", "--runs=1", "--json"],
        &sides[..],
    ]
    .concat();
    let answer: serde_json::Value =
        serde_json::from_str(&binaries::run(&command, text).stdout).unwrap();
    let column = |name: &str| {
        Vec::from_iter(
            answer["variants"].as_array().unwrap().iter().map(|row| row[name].to_string()),
        )
        .join(" ")
    };
    assert_eq!(column("value"), r#""1" "5" "5" "5""#);
    assert_eq!(column("thunks_forced"), "0 0 1 2");
}

#[test]
fn bench_takes_several_files_and_times_a_check_apart() {
    let folder = tempfile::tempdir().unwrap();
    let files = ["=a.checked", "b.cps"].map(|name| folder.path().join(name).display().to_string());
    files.iter().for_each(|file| std::fs::write(file, "-(x,1)").unwrap());
    let csv = binaries::run(
        &["eopl", "bench", "--variant=vm", "--runs=1", "--csv", &files[0], &files[1]],
        "",
    )
    .stdout;
    let lines = Vec::from_iter(csv.lines());
    assert!(lines[0].ends_with(",runs,check_seconds,run_seconds,file"), "{csv}");
    assert!(
        lines.len() == 5 && lines[2].ends_with("=a.checked") && lines[3].ends_with("b.cps"),
        "{csv}"
    );
}
