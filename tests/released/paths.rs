//! Every public path of the last release. `.ci/compatibility` compiles this.
#![allow(unused_imports)]

const _: () = {
    use bytecode::{listing, variant};
};
const _: () = {
    use driver::{App, Command, Invocation, Status, columns, main};
};
const _: () = {
    use eopl::{app, language, languages};
};
const _: () = {
    use explicit_refs::{
        Error, ErrorKind, Language, Options, Refs, Result, Session, Value, language, run,
    };
};
const _: () = {
    use explicit_refs::eval::{SETREF_VALUE, shortcut, value_of};
};
const _: () = {
    use explicit_refs::syntax::{Effect, Exp, parse};
};
const _: () = {
    use explicit_refs::variants::{NamelessRefs, PersistentStore, StorePassing};
};
const _: () = {
    use front::{
        Describe, Error, ErrorKind, Form, Grammar, Identifier, MAX_SOURCE_BYTES, Name, Node,
        Phrase, Position, Production, ReadError, Rebuild, Result, Source, Span, Text, abridged,
        counted, listed,
    };
};
const _: () = {
    use front::grammar::{Check, Grammar, Production};
};
const _: () = {
    use front::lex::{
        Class, Scanned, Scanner, Token, block_comment, integer, is_space, line_comment, plain,
        plain_text, symbol, tokens, word,
    };
};
const _: () = {
    use front::parse::{
        Input, MAX_NESTING, Parse, ParseProgram, Parsed, comma_list, distinct, expression, fail,
        identifier, keyword, nested, no_program, number, parenthesized, program, too_deep, until,
        whole,
    };
};
const _: () = {
    use front::print::{ast, unparse, unparse_brief};
};
const _: () = {
    use front::scopes::{ClosureSite, Declaration, Scope, Scopes, Use};
};
const _: () = {
    use front::sexp::{Datum, Sexp, one, read_all, scan};
};
const _: () = {
    use front::tree::{
        Child, Declared, Describe, Field, Form, Located, Node, NodeId, Phrase, Rebuild, ScopeKind,
        node,
    };
};
const _: () = {
    use language::{
        Dialect, Error, ErrorKind, Exercise, Globals, Interpreter, Language, Mistake, Options,
        Parser, Program, Result, Session, Value, Variant, nearest, parser,
    };
};
const _: () = {
    use let_lang::{
        Error, ErrorKind, Language, Let, Options, Result, Session, Value, language, run,
    };
};
const _: () = {
    use let_lang::eval::{value_of, value_of_plain};
};
const _: () = {
    use let_lang::exercises::{Exp, Plain};
};
const _: () = {
    use let_lang::exercises::cond::{Cond, no_test_holds};
};
const _: () = {
    use let_lang::exercises::int_only::{IntIf, Truth};
};
const _: () = {
    use let_lang::exercises::multi_let::Bindings;
};
const _: () = {
    use let_lang::exercises::operation::{Operation, form};
};
const _: () = {
    use let_lang::exercises::operators::{OPERATORS, Operator, in_force, named};
};
const _: () = {
    use let_lang::exercises::unpack::{Unpack, elements};
};
const _: () = {
    use let_lang::scanner::{scan, word};
};
const _: () = {
    use let_lang::shortcut::{of, of_plain};
};
const _: () = {
    use let_lang::syntax::{Exp, Plain, parse, plain};
};
const _: () = {
    use let_lang::variants::{Map, Procedural, Ribcage, all, init_env, list, value_of_program};
};
const _: () = {
    use letrec_lang::{
        Error, ErrorKind, Language, Letrec, Options, Result, Session, Value, language, run,
    };
};
const _: () = {
    use letrec_lang::eval::{shortcut, value_of};
};
const _: () = {
    use letrec_lang::exercises::mutual::EXERCISE;
};
const _: () = {
    use letrec_lang::syntax::{Declaration, Exp, LetrecExp, parse};
};
const _: () = {
    use letrec_lang::variants::{Circular, all};
};
const _: () = {
    use machine::{
        Entry, Eval, Event, Interrupt, Limits, Machine, Next, Observer, Operands, Output, Replay,
    };
};
const _: () = {
    use ml_let::{Error, ErrorKind, Language, Options, Result, Session, Value, language, run};
};
const _: () = {
    use mupl_lang::{Error, ErrorKind, Language, Options, Result, Session, Value, language, run};
};
const _: () = {
    use mupl_lang::term::{
        Term, add, apair, aunit, bool, call, constant, eq_num, fst, fun, if_then_else, ifgreater,
        int, isaunit, mlet, multiply, negate, snd, var,
    };
};
const _: () = {
    use nameless_lang::{
        Error, ErrorKind, Language, Nameless, Options, Result, Session, Value, language, run,
        translate, translated,
    };
};
const _: () = {
    use nameless_lang::analysis::{Analysis, Known};
};
const _: () = {
    use nameless_lang::environment::{Chain, Closure, NamelessEnvironment};
};
const _: () = {
    use nameless_lang::eval::{shortcut, value_of};
};
const _: () = {
    use nameless_lang::exercises::Exp;
};
const _: () = {
    use nameless_lang::syntax::{Address, Code, Exp, Procs, Tree, parse};
};
const _: () = {
    use nameless_lang::translator::{
        Translate, Translator, translation_of, translation_of_program,
    };
};
const _: () = {
    use nameless_lang::variants::{Capture, Exp, FlatLetrec, KnownCall, Ribs, all};
};
const _: () = {
    use proc_lang::{
        Error, ErrorKind, Language, Options, Proc, Result, Session, Value, language, run,
    };
};
const _: () = {
    use proc_lang::eval::{shortcut, value_of, value_of_call};
};
const _: () = {
    use proc_lang::exercises::Exp;
};
const _: () = {
    use proc_lang::exercises::dynamic::DynamicCall;
};
const _: () = {
    use proc_lang::exercises::letproc::LetProc;
};
const _: () = {
    use proc_lang::exercises::multi_arg::{Call, describe};
};
const _: () = {
    use proc_lang::exercises::prefix_calls::Primitive;
};
const _: () = {
    use proc_lang::exercises::traceproc::{Traced, log_entry, log_exit};
};
const _: () = {
    use proc_lang::procedure::{Apply, Closure, Procedures, Record};
};
const _: () = {
    use proc_lang::syntax::{Call, Exp, Lambda, call_exp, parameters, parse, starts_call};
};
const _: () = {
    use proc_lang::variants::{Function, Trimmed, all, trimmed};
};
const _: () = {
    use resources::{CountingAllocator, Deep};
};
const _: () = {
    use resources::memory::{
        Exhausted, Size, check, check_room, in_use, limited, peak_of, reserve,
    };
};
const _: () = {
    use resources::stack::{deeper, grow, is_low};
};
const _: () = {
    use scheme_lang::{
        Error, ErrorKind, Language, Level, Options, Result, Session, Value, language, run,
    };
};
const _: () = {
    use study::{
        Recording, Side, calls, derivation, diff, diff_runs, format, latex, page, scopes, tables,
        trace,
    };
};
const _: () = {
    use values::{
        Big, Boolean, Datum, Environment, Inspect, Integer, List, Names, Notation, Pair, Proc,
        Procedure, ProcedureView, Recursive, Reference, Rib, Store, Value, Values,
    };
};
const _: () = {
    use values::tally::{Links, Tally, closures, of};
};
