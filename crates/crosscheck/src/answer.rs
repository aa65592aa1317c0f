//! What the other interpreter did, and whether that is what was expected.

use crate::Test;
use front::abridged;
use std::fmt;
use std::time::Duration;

/// How a run of the other interpreter ended.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Reply {
    /// Well, with this output. Its last line is the value.
    Output(String),
    /// With an error, of which it said this.
    Error(String),
    /// In a way that it cannot have meant.
    Crash(String),
    /// Not at all, within this time.
    Hang(Duration),
    /// Not at all, but it wrote and wrote.
    Flood,
}

/// The most output, on both streams together, that is not a flood.
pub(crate) const MOST_OUTPUT: usize = 8 << 20;

impl Reply {
    /// Whether it is right for `test`.
    pub fn agrees_with(&self, test: &Test) -> bool {
        match self {
            Reply::Error(_) => test.expected.is_err(),
            Reply::Output(output) => test.expected.is_ok() && is_right(output, test),
            _ => false,
        }
    }

    /// In a word: the value as we write it, or else the last line; or how it ended.
    pub fn answer(&self) -> String {
        match self {
            Reply::Output(output) => {
                value_in(last_line(output)).unwrap_or_else(|| abridged(last_line(output)))
            }
            Reply::Error(_) => "error".into(),
            Reply::Crash(_) => "crash".into(),
            Reply::Hang(_) => "timeout".into(),
            Reply::Flood => "flood".into(),
        }
    }
}

impl fmt::Display for Reply {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Reply::Output(output) if output.trim().is_empty() => f.write_str("no output"),
            Reply::Output(output) => write!(f, "{:.200}", last_line(output)),
            Reply::Error(said) => write!(f, "an error: {said:.200}"),
            Reply::Crash(how) => write!(f, "a crash: {how:.200}"),
            Reply::Hang(time) => {
                write!(f, "no answer: it timed out after {time:.1?}, and was ended")
            }
            Reply::Flood => {
                write!(f, "a flood of output: it was ended after {} MiB", MOST_OUTPUT >> 20)
            }
        }
    }
}

fn last_line(output: &str) -> &str {
    output.trim().rsplit(['\n', '\r']).next().unwrap_or_default().trim()
}

fn is_right(output: &str, test: &Test) -> bool {
    let (answer, last) = (test.answer(), last_line(output));
    let ours: Vec<&str> = test.output.lines().collect();
    // The book does not say that `print` ends its line.
    let run_together =
        ours.iter().try_fold(last, |rest, word| Some(rest.strip_prefix(word)?.trim()));
    let has_the_value = [Some(last), run_together]
        .into_iter()
        .flatten()
        .any(|it| value_in(it).as_ref() == Some(&answer));
    // Nor how it writes. So what is printed counts only if it is ours, in another order.
    let mut theirs: Vec<String> = output.lines().filter_map(value_in).collect();
    theirs.pop();
    let mut sorted = (theirs.clone(), ours.clone());
    sorted.0.sort();
    sorted.1.sort();
    has_the_value && (theirs == ours || sorted.0 != sorted.1)
}

/// The integer or boolean that `line` spells, with or without the name of a constructor round it.
fn value_in(line: &str) -> Option<String> {
    const OTHER_THINGS: [&str; 12] = [
        "err",
        "exception",
        "fail",
        "left",
        "ref",
        "loc",
        "proc",
        "closure",
        "list",
        "pair",
        "cons(",
        "str(",
    ];
    let line = line.to_lowercase().replace(['~', '−'], "-");
    let words = line.split(|c: char| !c.is_alphanumeric() && !"#-._".contains(c));
    let (values, others): (Vec<_>, Vec<_>) =
        words.filter(|word| !word.is_empty()).partition(|word| literal(word).is_some());
    let value = literal(values.first().filter(|_| values.len() == 1 && others.len() <= 6)?)?;
    let wrong_kind: &[&str] = if value.starts_with('#') { &["num", "int("] } else { &["bool"] };
    (!OTHER_THINGS.iter().chain(wrong_kind).any(|word| line.contains(word))).then_some(value)
}

fn literal(word: &str) -> Option<String> {
    match word {
        "#t" | "#true" | "true" => Some("#t".into()),
        "#f" | "#false" | "false" => Some("#f".into()),
        // A language whose only numbers are doubles may show that.
        _ => Some(
            word.strip_suffix(".0").unwrap_or(word).parse::<values::Integer>().ok()?.to_string(),
        ),
    }
}

#[cfg(test)]
mod tests {
    use super::value_in;

    #[test]
    fn a_value_may_be_spelt_in_many_ways() {
        #[rustfmt::skip]
        let spellings: [(&str, &[&str]); 5] = [
            ("7", &["7", "(num-val 7)", "#(struct:num-val 7)", "Num 7", "NumVal(value=7)", "Ok(Int32(7))", "7.0", "- : value = Int 7", "=> 7"]),
            ("-7", &["Num (-7)", "(num-val -7)", "INT ~7", "Right (NumVal (-7))"]),
            ("0", &["-0", "0"]),
            ("#t", &["true", "True", "#t", "#true", "(bool-val #t)", "BoolVal { value: true }"]),
            ("#f", &["false", "Bool False", "#(struct:bool-val #f)"]),
        ];
        for (value, lines) in spellings {
            lines
                .iter()
                .for_each(|line| assert_eq!(value_in(line).as_deref(), Some(value), "{line}"));
        }
    }

    #[test]
    fn other_things_are_not_taken_for_one() {
        for line in ["", "7.5", "(ref-val 7)", "(num-val #t)", "Bool 1", "error at 7", "7 8", "NaN"]
        {
            assert_eq!(value_in(line), None, "{line}");
        }
    }
}
