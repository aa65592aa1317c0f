//! What the name of a procedure suggests, where the file does not show what it does.

fn says(word: &str, parts: &[&str]) -> bool {
    parts.iter().any(|part| word.contains(part))
}

/// Whether `word` starts a check, of rackunit or of a library like it.
pub(super) fn is_check(word: &str) -> bool {
    ["check-", "test-", "test/", "assert"].iter().any(|start| word.starts_with(start))
        || ["check", "test", "equal??"].contains(&word)
}

/// Whether it says that two things are the same.
pub(super) fn is_equality(word: &str) -> bool {
    word.starts_with("eq") || says(word, &["-eq", "same", "expect", "="]) && !is_inexact(word)
}

/// Whether it judges a result in any way.
pub(super) fn is_judge(word: &str) -> bool {
    is_equality(word) || says(word, &["check", "test", "assert", "should", "verify"])
}

/// Whether it asks for something other than that two things are the same.
pub(super) fn is_inexact(word: &str) -> bool {
    let others = "not no ne neq unequal differ differs different less greater pred match matches \
                  within approx member contains satisfied range apply";
    let mut pieces = word.split(|c: char| !c.is_alphabetic());
    pieces.any(|piece| others.split_whitespace().any(|other| other == piece))
        || word.replace("->", "").replace("=>", "").contains(['<', '>'])
        || says(word, &["!=", "/="])
}

/// Whether it expects an error, or expects none; if it speaks of errors.
pub(super) fn expects_error(word: &str) -> Option<bool> {
    says(word, &["exn", "err", "fail", "raise", "throw"]).then(|| !is_inexact(word))
}

/// The truth that it expects, if it names one.
pub(super) fn truth(word: &str) -> Option<bool> {
    (says(word, &["true", "false"]) && !is_inexact(word)).then(|| word.contains("true"))
}

/// Whether it is an interpreter.
pub(super) fn is_runner(word: &str) -> bool {
    says(word, &["run", "eval", "interp", "value-of", "result-of", "exec"])
}

/// Whether it speaks of a program's tokens, its tree or its translation.
pub(super) fn is_about_syntax(word: &str) -> bool {
    !is_runner(word) && says(word, &["pars", "scan", "token", "translat"])
}

/// Whether it reads a program and gives other than its value.
pub(super) fn is_tool(word: &str) -> bool {
    let is_other = says(word, &["type", "check", "compile", "cps", "->", "?"]);
    !is_capture(word) && (is_about_syntax(word) || is_other && !is_runner(word))
}

/// Whether it gives what is printed.
pub(super) fn is_capture(word: &str) -> bool {
    says(word, &["output", "stdout", "capture", "printed"])
}

/// Whether it only puts a value into the interpreter's structures, or takes one out.
pub(super) fn is_conversion(word: &str) -> bool {
    says(word, &["val->", "->val", "->expval", "sloppy", "unwrap", "int-num", "const-int"])
}
