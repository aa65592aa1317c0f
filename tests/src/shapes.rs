//! Programs of any size, each large in one way. They need every exercise of their language.

/// Makes the program of a given size.
pub type Shape = fn(usize) -> String;

/// The shapes of EXPLICIT-REFS, each with its name.
pub const ALL: [(&str, Shape); 5] = [
    ("let chain", let_chain),
    ("wide letrec", |size| {
        format!("letrec {} in (f0 1)", each(size, |n| format!("f{n}(y) = -(y,{n})\n")))
    }),
    ("letrec of calls", |size| {
        format!(
            "letrec {} f{size}(y) = y in (f0 1)",
            each(size, |n| format!("f{n}(y) = (f{} y)\n", n + 1))
        )
    }),
    ("distinct names", |size| {
        format!("let {} in name0", each(size, |n| format!("name{n} = {n}\n")))
    }),
    ("long line", |size| format!("begin {} 0 end", each(size, |n| format!("-(x, {n}); ")))),
];

/// Those of INFERRED.
pub const INFERRED: [(&str, Shape); 4] = [
    ("chain of procedures", |size| {
        let line = |n| format!("let f{} = proc (y : ?) (f{n} y) in\n", n + 1);
        format!("let f0 = proc (y : ?) y in {} f{size}", each(size, line))
    }),
    ("nested procedures", |size| each(size, |n| format!("proc (a{n} : ?)\n")) + "a0"),
    ("growing type", |size| {
        let line = |n| format!("let a{} = (proc (y : ?) list(y) a{n}) in\n", n + 1);
        format!("proc (a0 : ?) {} a{size}", each(size, line))
    }),
    ("letrec of calls", |size| {
        let line = |n| format!("? f{n}(y : ?) = (f{} y)\n", n + 1);
        format!("letrec {} ? f{size}(y : ?) = y in (f0 1)", each(size, line))
    }),
];

/// Each variable is bound to the one before it, less one.
pub fn let_chain(size: usize) -> String {
    format!("let a0 = 0 in\n{}a{size}", each(size, |n| format!("let a{} = -(a{n}, 1) in\n", n + 1)))
}

fn each(size: usize, piece: impl Fn(usize) -> String) -> String {
    (0..size).map(piece).collect()
}
