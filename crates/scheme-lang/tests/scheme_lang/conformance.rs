//! Generated L3 programs, run here and by Racket.

use crate::generate::programs;
use crate::{session, transcript};
use proptest::strategy::{Strategy, ValueTree};
use proptest::test_runner::TestRunner;
use scheme_lang::{Level, Options};
use std::io::Write;
use std::process::{Command, Stdio};

const PROGRAMS: usize = 4000;

#[test]
#[ignore = "needs Racket"]
fn conformance_with_racket() -> std::io::Result<()> {
    let (strategy, mut runner) = (programs(), TestRunner::deterministic());
    let mut next = || strategy.new_tree(&mut runner).expect("nothing is filtered").current();
    let texts: Vec<String> = (0..PROGRAMS).map(|_| next()).collect();

    let mut command = Command::new("racket");
    command.arg("tests/scheme_lang/batch.rkt").stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut racket = command.spawn()?;
    let mut input = racket.stdin.take().expect("it is piped");
    texts.iter().try_for_each(|text| writeln!(input, "({text})"))?;
    drop(input);
    let printed =
        String::from_utf8(racket.wait_with_output()?.stdout).expect("Racket writes UTF-8");
    let expected: Vec<&str> = printed.split_terminator('\0').collect();
    assert_eq!(expected.len(), PROGRAMS);

    let (mut differences, mut errors) = (0, 0);
    for (text, expected) in texts.iter().zip(expected) {
        let (mut got, error) = transcript(&mut session(Level::L3, &Options::new()), text);
        if let Some(error) = error {
            got += &format!("error: {}", error.kind());
            errors += 1;
        }
        if got != expected {
            println!("{text}\n  Racket: {expected:?}\n  here:   {got:?}");
            differences += 1;
        }
    }
    println!("{PROGRAMS} programs, of which {errors} end in an error; {differences} differ");
    assert_eq!(differences, 0);
    Ok(())
}
