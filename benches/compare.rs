//! Our interpreters beside the book's, and the later languages beside LETREC, as Markdown tables.
//!
//! The book's time is evaluation alone, once. Every other is the whole process, the median of
//! several rounds in which the contenders take turns. Every answer is checked.

mod process;

use anyhow::{Result, ensure};
use eopl_tests::book::Book;
use eopl_tests::shipped::Shipped;
use eopl_tests::{CONTROL, STATE};
use process::{eopl, median, timed};
use std::process::Command;

const ROUNDS: usize = 5;
const VARIANTS: [&str; 8] =
    ["list", "nameless", "nameless-ribcage", "flat", "known", "closures", "vm", "native"];
/// The workloads that need no exercise, and so run on the book's interpreters.
const PLAIN: [&str; 5] = ["ackermann", "church", "counter", "fib", "loop"];

fn main() -> Result<()> {
    let workloads = Shipped::all_in("benches/workloads");
    let plain: Vec<_> = workloads.iter().filter(|w| PLAIN.contains(&w.name.as_str())).collect();
    table(&[&["the book's, s"], &VARIANTS[..]].concat(), &plain, 1, |workload| {
        beside_the_book(workload, &VARIANTS)
    })?;
    let of_objects: Vec<_> = workloads.iter().filter(|w| w.language.name == "classes").collect();
    table(&["the book's, s", "classes"], &of_objects, 1, |workload| {
        beside_the_book(workload, &["list"])
    })?;
    let mut of_letrec = plain.clone();
    of_letrec.retain(|workload| ["fib", "loop"].contains(&workload.name.as_str()));
    for later in [STATE, CONTROL] {
        let heading = [&["letrec-lang, s"], &later[..]].concat();
        table(&heading, &of_letrec, 1, |workload| beside_letrec(workload, &later))?;
    }
    for variant in ["list", "native"] {
        let start_up = || {
            Ok(timed(eopl()?.args(["--lang", "let-lang", "--variant", variant, "-e", "-(x,1)"]))?.0)
        };
        let seconds = median((0..101).map(|_| start_up()).collect::<Result<_>>()?);
        println!("Start-up with {variant}: {:.1} ms", 1000.0 * seconds);
    }
    Ok(())
}

fn ours(workload: &Shipped, variant: &str) -> Result<Command> {
    let mut command = eopl()?;
    command.args(["--with", &workload.with, "--variant", variant]).arg(&workload.path);
    Ok(command)
}

/// The median time of each command.
fn race(workload: &Shipped, mut commands: Vec<Command>) -> Result<Vec<f64>> {
    let mut times = vec![Vec::new(); commands.len()];
    for _ in 0..ROUNDS {
        for (command, times) in commands.iter_mut().zip(&mut times) {
            let (seconds, answer) = timed(command)?;
            ensure!(answer.trim() == workload.value, "{command:?} gave {answer}");
            times.push(seconds);
        }
    }
    Ok(times.into_iter().map(median).collect())
}

fn beside_the_book(workload: &Shipped, variants: &[&str]) -> Result<Vec<f64>> {
    let answer = Book::open(workload.language.name).run(&workload.text);
    ensure!(answer.result == workload.value, "the book gave {}", answer.result);
    let times = race(
        workload,
        variants.iter().map(|variant| ours(workload, variant)).collect::<Result<_>>()?,
    )?;
    Ok([answer.seconds].into_iter().chain(times.iter().map(|time| answer.seconds / time)).collect())
}

/// How many times as long as LETREC each of the `later` languages takes.
fn beside_letrec(workload: &Shipped, later: &[&str]) -> Result<Vec<f64>> {
    let in_language = |name: &&str| {
        let mut command = eopl()?;
        command.args(["--lang", name]).arg(&workload.path);
        Ok(command)
    };
    let times = race(
        workload,
        ["letrec-lang"].iter().chain(later).map(in_language).collect::<Result<_>>()?,
    )?;
    Ok([times[0]].into_iter().chain(times[1..].iter().map(|time| time / times[0])).collect())
}

/// The first `times` columns are seconds. The rest are ratios, and get a geometric mean.
fn table(
    heading: &[&str],
    workloads: &[&Shipped],
    times: usize,
    row: impl Fn(&Shipped) -> Result<Vec<f64>>,
) -> Result<()> {
    println!("| workload | {} |\n| --- |{}", heading.join(" | "), " ---: |".repeat(heading.len()));
    let mut products = vec![1.0; heading.len() - times];
    for workload in workloads {
        let figures = row(workload)?;
        let (seconds, ratios) = figures.split_at(times);
        products.iter_mut().zip(ratios).for_each(|(product, ratio)| *product *= ratio);
        let cells = seconds
            .iter()
            .map(|s| format!(" {s:.3} |"))
            .chain(ratios.iter().map(|r| format!(" {r:.2} |")));
        println!("| {} |{}", workload.name, cells.collect::<String>());
    }
    let means = products
        .iter()
        .map(|product| format!(" {:.2} |", product.powf(1.0 / workloads.len() as f64)));
    println!("| geometric mean |{}{}\n", " |".repeat(times), means.collect::<String>());
    Ok(())
}
