//! Parsing, each variant on each workload, look-up as the environment grows, and the stack's edges.

use criterion::measurement::WallTime;
use criterion::{BenchmarkGroup, BenchmarkId, Criterion, SamplingMode, Throughput};
use eopl_tests::shipped::Shipped;
use eopl_tests::{each_variant, language, quiet_session, shapes};
use front::Source;
use language::{Language, Options};
use std::time::Duration;

fn main() {
    let mut criterion = Criterion::default()
        .sample_size(10)
        .warm_up_time(Duration::from_millis(200))
        .measurement_time(Duration::from_secs(1))
        .configure_from_args();
    for benchmark in [parsing, lookup, stack_edge, workloads] {
        benchmark(&mut criterion);
    }
    criterion.final_summary();
}

fn group<'a>(criterion: &'a mut Criterion, name: &str) -> BenchmarkGroup<'a, WallTime> {
    let mut group = criterion.benchmark_group(name);
    group.sampling_mode(SamplingMode::Flat);
    group
}

fn running(
    group: &mut BenchmarkGroup<WallTime>,
    case: &str,
    language: &Language,
    options: &Options,
    text: &str,
) {
    let source = Source::new("program", text);
    let id = BenchmarkId::new(options.variant.as_deref().unwrap_or_default(), case);
    group.bench_function(id, |bencher| {
        let session = || quiet_session(language, options).expect("the options fit");
        bencher.iter(|| session().run(&source).expect("the program is right"));
    });
}

/// Each time includes dropping the tree.
fn parsing(criterion: &mut Criterion) {
    let session = quiet_session(&language("explicit-refs"), &Options::new()).expect("no options");
    let examples = Shipped::all_in("benches/workloads")
        .into_iter()
        .filter(|program| program.with.is_empty() && program.language.is_plain_and_untyped());
    let examples: String = examples.map(|program| program.text + ";\n").collect();
    let mut group = group(criterion, "parsing");
    for scale in [1, 10, 100] {
        let workloads = format!("begin {} 0 end", examples.repeat(30 * scale));
        for (name, text) in
            [("workloads", workloads), ("let chain", shapes::let_chain(900 * scale))]
        {
            let source = Source::new(name, text);
            group.throughput(Throughput::BytesDecimal(source.text().len() as u64));
            group.bench_function(BenchmarkId::new(name, source.text().len()), |bencher| {
                bencher.iter(|| session.parse(&source).expect("it parses"));
            });
        }
    }
}

/// A loop of 20,000 turns reads the outermost of `size` bindings.
fn lookup(criterion: &mut Criterion) {
    let letrec = language("letrec-lang");
    let mut group = group(criterion, "lookup");
    for size in [10, 100, 1000, 10_000] {
        let bindings: String = (0..size).map(|n| format!("let a{n} = 1 in ")).collect();
        let text = format!(
            "{bindings} letrec loop(n) = if zero?(n) then 0 else (loop -(n,a0)) in (loop 20000)"
        );
        for options in each_variant(&letrec, &Options::new()) {
            running(&mut group, &size.to_string(), &letrec, &options, &text);
        }
    }
}

/// A short loop runs at every depth down to 20,000, so some run on a segment's edge. The same
/// loops at the top of the stack are the control.
fn stack_edge(criterion: &mut Criterion) {
    let (letrec, options) = (language("letrec-lang"), Options::new().variant("list"));
    let spin = "letrec spin(n) = if zero?(n) then 0 else (spin -(n,1)) in letrec down(n) = if zero?(n) then 0 else";
    let mut group = group(criterion, "stack edge");
    for (case, step) in [
        ("every depth", "-((spin 100), (down -(n,1)))"),
        ("at the top", "(down -(-(n,1), (spin 100)))"),
    ] {
        running(&mut group, case, &letrec, &options, &format!("{spin} {step} in (down 20000)"));
    }
}

fn workloads(criterion: &mut Criterion) {
    for workload in Shipped::all_in("benches/workloads") {
        let mut group = group(criterion, "workloads");
        for options in each_variant(&workload.language, &workload.options()) {
            running(&mut group, &workload.name, &workload.language, &options, &workload.text);
        }
    }
}
