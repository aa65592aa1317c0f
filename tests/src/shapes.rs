//! Programs of any size, each large in one way. They need every exercise of their language.

/// Makes the program of a given size.
pub type Shape = fn(usize) -> String;

/// The shapes of EXPLICIT-REFS, each with its name.
pub const ALL: [(&str, Shape); 6] = [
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
    ("letrec that captures", |size| {
        let (lets, procs) =
            (each(size, |n| format!("a{n} = {n}\n")), each(size, |n| format!("f{n}(y) = a{n}\n")));
        format!("let {lets} in letrec {procs} in (f1 0)")
    }),
    ("distinct names", |size| {
        format!("let {} in name0", each(size, |n| format!("name{n} = {n}\n")))
    }),
    ("long line", |size| format!("begin {} 0 end", each(size, |n| format!("-(x, {n}); ")))),
];

/// Those of INFERRED.
pub const INFERRED: [(&str, Shape); 5] = [
    ("nested continuations", |size| {
        each(size, |n| format!("proc (k{n} : ?) (k{n}\n")) + "0" + &")".repeat(size)
    }),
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

/// Those of PROC-MODULES.
pub const MODULES: [(&str, Shape); 3] = [
    ("chain of modules", |size| {
        let line = |n| format!("module m{} interface [opaque t a : t] body m{n}\n", n + 1);
        format!(
            "module m0 interface [opaque t a : t] body [type t = int a = 7] {} from m{size} take a",
            each(size, line)
        )
    }),
    ("wide module", |size| {
        let (interface, body) = (
            each(size, |n| format!("a{} : int\n", n + 1)),
            each(size, |n| format!("a{} = a{n}\n", n + 1)),
        );
        format!("module m interface [{interface}] body [a0 = 7 {body}] from m take a{size}")
    }),
    ("nested module procedures", |size| {
        let (interface, body) =
            ("((p : [opaque t]) =>\n".repeat(size), "module-proc (p : [])\n".repeat(size));
        format!("module f interface {interface} [] {} body {body} [] 7", ")".repeat(size))
    }),
];

/// Those of TYPED-OO.
pub const OBJECTS: [(&str, Shape); 3] = [
    ("casts up a chain", |size| {
        let classes = each(size, |n| format!("class c{} extends c{n}\n", n + 1));
        format!(
            "class c0 extends object method int initialize() 0 {classes}
             let o = new c{size}() in begin {} 7 end",
            "cast o c0;\n".repeat(size)
        )
    }),
    ("chain of classes", |size| {
        let line = |n| {
            format!(
                "class c{} extends c{n} field int f{n} method int m{n}() send self get()\n",
                n + 1
            )
        };
        let first = "class c0 extends object method int initialize() 0 method int get() 7";
        format!("{first} {} send new c{size}() m0()", each(size, line))
    }),
    ("chain of objects", |size| {
        format!(
            "class link extends object field object next method void initialize(o : object) set next = o
             class last extends object method int initialize() 0
             letrec int grow(n : int, o : object) = if zero?(n) then 7 else (grow -(n, 1) new link(o))
             in (grow {size} new last())"
        )
    }),
];

/// Those of IMPLICIT-REFS with statements.
pub const STATEMENTS: [(&str, Shape); 2] = [
    ("list of statements", |size| format!("var a; {{{} print a}}", "a = 7;\n".repeat(size))),
    ("nested blocks", |size| "var a; {a = 7;\n".repeat(size) + "print a" + &"}".repeat(size)),
];

/// Each variable is bound to the one before it, less one.
pub fn let_chain(size: usize) -> String {
    format!("let a0 = 0 in\n{}a{size}", each(size, |n| format!("let a{} = -(a{n}, 1) in\n", n + 1)))
}

/// The pieces from 0 up to `size`, one after another.
pub fn each(size: usize, piece: impl Fn(usize) -> String) -> String {
    (0..size).map(piece).collect()
}
