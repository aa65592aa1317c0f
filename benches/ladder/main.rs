//! The ladder beside its peers: a table of times, and the chart in docs/images.
//!
//! Chez Scheme's time is that of compiling and running, which it reports itself. Every other is the
//! whole process. Each is a median, the contenders take turns, and all must give the same answer.

mod chart;
#[path = "../process.rs"]
mod process;

use anyhow::{Context, Result, ensure};
use eopl_tests::root;
use eopl_tests::shipped::Shipped;
use process::{eopl, median, timed};
use std::path::{Path, PathBuf};
use std::process::Command;

const OURS: [&str; 4] = ["list", "closures", "vm", "native"];
const PEERS: [&str; 4] = ["Lua 5.4", "LuaJIT -joff", "LuaJIT", "Chez Scheme"];
/// A contender runs this often, unless it has had the seconds first.
const ROUNDS: usize = 9;
const SECONDS: f64 = 3.0;

/// These are run ten or more times larger, by changing the last of one word in the program and its
/// twins; but `ackermann` only four times, as LuaJIT has no stack for more.
const LARGER: [(&str, &str, &str); 5] = [
    ("ackermann", "9", "10"),
    ("church", "sixteen", "n256"),
    ("counter", "5000000", "50000000"),
    ("fib", "32", "37"),
    ("loop", "10000000", "100000000"),
];

fn main() -> Result<()> {
    let (names, scratch) = ([OURS, PEERS].concat(), tempfile::tempdir()?);
    println!(
        "| workload | {} | Chez Scheme, s |\n| --- |{}",
        names[..7].join(" | "),
        " ---: |".repeat(8)
    );
    let mut ratios = vec![Vec::new(); names.len()];
    for workload in
        Shipped::all_in("benches/workloads").iter().filter(|it| twin(it, "scheme", "ss").exists())
    {
        let times = race(workload, scratch.path())?;
        ratios.iter_mut().zip(&times).for_each(|(own, time)| own.push(time / times[7]));
        let cells = times[..7].iter().map(|time| format!(" {:.2} |", time / times[7]));
        println!("| {} |{} {:.3} |", workload.name, String::from_iter(cells), times[7]);
    }
    let rungs = Vec::from_iter(names.iter().zip(ratios).map(|(name, ratios)| chart::Rung {
        name,
        is_ours: OURS.contains(name),
        ratios,
    }));
    println!(
        "| geometric mean |{} |\n",
        String::from_iter(rungs[..7].iter().map(|rung| format!(" {:.2} |", rung.mean())))
    );
    std::fs::write(root().join("docs/images/ladder.svg"), chart::svg(rungs))?;
    later_chapters()
}

fn twin(workload: &Shipped, folder: &str, extension: &str) -> PathBuf {
    root().join(format!("benches/workloads/{folder}/{}.{extension}", workload.name))
}

/// The seconds that each contender takes.
fn race(workload: &Shipped, scratch: &Path) -> Result<Vec<f64>> {
    let copy = |path: PathBuf| {
        let mut text = std::fs::read_to_string(&path)?;
        for (_, old, new) in LARGER.iter().filter(|(name, ..)| *name == workload.name) {
            let at = text.rfind(old).context("a twin has no size")?;
            text.replace_range(at..at + old.len(), new);
        }
        let copy = scratch.join(path.file_name().context("a workload is a file")?);
        std::fs::write(&copy, text).map(|()| copy).context("cannot copy a workload")
    };
    let (own, lua, scheme) = (
        copy(workload.path.clone())?,
        copy(twin(workload, "lua", "lua"))?,
        copy(twin(workload, "scheme", "ss"))?,
    );
    let mut commands = Vec::new();
    for variant in OURS {
        commands.push(with(eopl()?, &["--variant", variant], &own));
    }
    commands.extend([
        with(Command::new("lua5.4"), &[], &lua),
        with(Command::new("luajit"), &["-joff"], &lua),
        with(Command::new("luajit"), &[], &lua),
        chez(&scheme),
    ]);

    medians(commands)
}

/// The later chapters' workloads on the compilers.
fn later_chapters() -> Result<()> {
    const VARIANTS: [&str; 2] = ["vm", "native"];
    println!(
        "| workload | {} | Chez Scheme, s |\n| --- | ---: | ---: | ---: |",
        VARIANTS.join(" | ")
    );
    let mut rungs = VARIANTS.map(|name| chart::Rung { name, is_ours: true, ratios: Vec::new() });
    for workload in Shipped::all_in("benches/workloads/later") {
        let mut commands = vec![chez(&workload.path.with_extension("ss"))];
        for variant in VARIANTS {
            commands.push(with(eopl()?, &["--variant", variant], &workload.path));
        }
        let times = medians(commands)?;
        rungs
            .iter_mut()
            .zip(&times[1..])
            .for_each(|(rung, time)| rung.ratios.push(time / times[0]));
        println!(
            "| {} | {:.2} | {:.2} | {:.3} |",
            workload.name,
            times[1] / times[0],
            times[2] / times[0],
            times[0]
        );
    }
    println!("| geometric mean | {:.2} | {:.2} | |\n", rungs[0].mean(), rungs[1].mean());
    Ok(())
}

fn with(mut command: Command, words: &[&str], file: &Path) -> Command {
    command.args(words).arg(file);
    command
}

fn chez(file: &Path) -> Command {
    let script = root().join("benches/ladder/chez.ss");
    with(Command::new("chezscheme"), &["--script", &script.to_string_lossy()], file)
}

/// The seconds that each command takes. They take turns, and must give the same answer.
fn medians(mut commands: Vec<Command>) -> Result<Vec<f64>> {
    let (mut times, mut first) = (vec![Vec::new(); commands.len()], None);
    for _ in 0..ROUNDS {
        for (command, times) in
            commands.iter_mut().zip(&mut times).filter(|(_, it)| it.iter().sum::<f64>() < SECONDS)
        {
            let (seconds, printed) = timed(command)?;
            let (answer, own_seconds) = printed.split_once('\n').context("there is no answer")?;
            ensure!(first.get_or_insert(answer.to_owned()) == answer, "{command:?} gave {answer}");
            times.push(own_seconds.trim().parse().unwrap_or(seconds));
        }
    }
    Ok(times.into_iter().map(median).collect())
}
