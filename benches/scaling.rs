//! What ten times the input costs, as a Markdown table. Each time is the whole process.

mod process;

use anyhow::Result;
use eopl_tests::{language, run, shapes};
use language::Options;
use process::{eopl, median, timed};
use resources::memory;

/// The larger is under the nesting limit, even at two levels an item.
const SIZES: [usize; 2] = [4500, 45_000];
const COMMANDS: [&str; 4] = ["check", "tokens", "ast", "fmt"];

fn main() -> Result<()> {
    let refs = language("explicit-refs");
    println!(
        "| | {} |\n| --- |{}",
        shapes::ALL.map(|(name, _)| name).join(" | "),
        " ---: |".repeat(shapes::ALL.len())
    );
    for variant in &refs.variants {
        row(&format!("`{}`", variant.name), |make| {
            let time = time_ratio(&["--variant", variant.name], make)?;
            let options = Options::new().with("all").variant(variant.name);
            let [small, large] =
                SIZES.map(make).map(|text| memory::peak_of(|| run(&refs, &options, &text)).1);
            Ok(format!("{time:.0} / {:.0}", large as f64 / small as f64))
        })?;
    }
    for command in COMMANDS {
        row(&format!("`{command}`"), |make| Ok(format!("{:.0}", time_ratio(&[command], make)?)))?;
    }
    let test_list =
        |size| (0..size).map(|n| format!("(t{n} \"-({n}, 1)\" {})\n", n as i64 - 1)).collect();
    println!("\nA test list: {:.0}", time_ratio(&["test"], test_list)?);
    for (command, stage, shapes) in [
        ("run", "implicit-refs --with 4.22", &shapes::STATEMENTS[..]),
        ("type", "inferred", &shapes::INFERRED),
        ("run", "proc-modules", &shapes::MODULES),
        ("run", "typed-oo", &shapes::OBJECTS),
    ] {
        for (name, make) in shapes {
            let words: Vec<_> = [command, "--lang"].into_iter().chain(stage.split(' ')).collect();
            let ratio = time_ratio(&words, *make)?;
            println!("`{stage} {command}`, {name}: {ratio:.0}");
        }
    }
    Ok(())
}

fn row(label: &str, cell: impl Fn(shapes::Shape) -> Result<String>) -> Result<()> {
    let cells: Vec<String> =
        shapes::ALL.iter().map(|(_, make)| cell(*make)).collect::<Result<_>>()?;
    println!("| {label} | {} |", cells.join(" | "));
    Ok(())
}

fn time_ratio(arguments: &[&str], make: shapes::Shape) -> Result<f64> {
    let file = tempfile::Builder::new().suffix(".refs").tempfile()?;
    let time = |size| -> Result<f64> {
        std::fs::write(&file, make(size))?;
        let once = |_| {
            Ok(timed(
                eopl()?
                    .args(arguments)
                    .args(["--with", "all", "--max-memory", "4G"])
                    .arg(file.path()),
            )?
            .0)
        };
        Ok(median((0..3).map(once).collect::<Result<_>>()?))
    };
    Ok(time(SIZES[1])? / time(SIZES[0])?)
}
