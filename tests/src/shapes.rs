//! Programs of any size, each large in one way. All are EXPLICIT-REFS with every exercise.

/// Makes the program of a given size.
pub type Shape = fn(usize) -> String;

/// Every shape, with its name.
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

/// Each variable is bound to the one before it, less one.
pub fn let_chain(size: usize) -> String {
    format!("let a0 = 0 in\n{}a{size}", each(size, |n| format!("let a{} = -(a{n}, 1) in\n", n + 1)))
}

fn each(size: usize, piece: impl Fn(usize) -> String) -> String {
    (0..size).map(piece).collect()
}
