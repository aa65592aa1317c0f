//! The grammar of statements, and their rules.

use front::Production;

pub(super) const BASIC: [Production; 7] = [NOT, ASSIGN, PRINT, BLOCK, IF, WHILE, VAR];

pub(super) const NOT: Production =
    Production::new("exercise 4.22", "not-exp", "not(Expression)", "not(b) is whether b is #f");

#[track_caller]
const fn statement(
    origin: &'static str,
    name: &'static str,
    text: &'static str,
    rule: &'static str,
) -> Production {
    Production::new(origin, name, text, rule).of("Statement")
}

pub(super) const ASSIGN: Production = statement(
    "exercise 4.22",
    "assign-statement",
    "Identifier = Expression",
    "x = e puts the value of e in the location of x",
);

pub(super) const PRINT: Production = statement(
    "exercise 4.22",
    "print-statement",
    "print Expression",
    "print e writes the value of e and a newline",
);

pub(super) const BLOCK: Production = statement(
    "exercise 4.22",
    "block-statement",
    "{{Statement}*(;)}",
    "{s1; ...; sn} runs each in turn",
);

pub(super) const IF: Production = statement(
    "exercise 4.22",
    "if-statement",
    "if Expression Statement Statement",
    "if e s1 s2 runs s1 if e is #t, and s2 if it is #f",
);

pub(super) const WHILE: Production = statement(
    "exercise 4.22",
    "while-statement",
    "while Expression Statement",
    "while e s runs s for as long as e is #t",
);

pub(super) const VAR: Production = statement(
    "exercise 4.22",
    "var-statement",
    "var {Identifier}*(,); Statement",
    "var x1, ...; s runs s with a new, empty location for each xi",
);

pub(super) const READ: Production = statement(
    "exercise 4.23",
    "read-statement",
    "read Identifier",
    "read x puts the next integer of the input, which is not negative, in the location of x",
);

pub(super) const DO: Production = statement(
    "exercise 4.24",
    "do-while-statement",
    "do Statement while Expression",
    "do s while e runs s, and again for as long as e is #t",
);

pub(super) const VAR_INIT: Production = statement(
    "exercise 4.25",
    "var-init-statement",
    "var {Identifier = Expression}*(,); Statement",
    "var x1 = e1, ...; s runs s with a new location for each xi; each ei sees only the outer variables",
);
