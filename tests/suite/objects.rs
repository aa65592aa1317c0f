//! Chapter 9: the space that sends take, the views, and the REPL.

use crate::binaries::run as binary;
use eopl_tests::{language, run};
use language::Options;

const THREE: &str = "class a extends object field n method initialize() set n = 1 method who() n
                     class b extends a field n
                     class c extends b method who() super who()";

#[test]
fn a_send_and_a_super_in_tail_position_take_no_space() {
    let program = "class a extends object method initialize() 0 method down(n) if zero?(n) then 7 else send self down(-(n,1))
                   class b extends a method down(n) super down(n)
                   send new b() down(1000000)";
    assert_eq!(
        run(&language("classes"), &Options::new().max_memory(4 << 20), program).brief(),
        "7"
    );
}

#[test]
fn sends_and_constructors_recur_deeply_and_stop_at_the_limit() {
    let classes = language("classes");
    let sends = "class a extends object method initialize() 0
                 method up(n) if zero?(n) then 0 else +(1, send self up(-(n,1))) send new a() up(1000000)";
    assert_eq!(run(&classes, &Options::new(), sends).brief(), "1000000");
    let endless = "class a extends object method initialize() new a() new a()";
    assert!(run(&classes, &Options::new().max_memory(16 << 20), endless).ran_out_of_memory());
}

#[test]
fn an_object_that_holds_itself_is_printed_and_traced() {
    let program = "class a extends object field me method initialize() set me = self new a()";
    assert_eq!(binary(&["classes"], program).stdout, "#<object a>\n");
    assert!(binary(&["classes", "trace"], program).stdout.ends_with("= (object a ρ1)\n"));
}

#[test]
fn a_trace_shows_every_field_and_where_a_method_is_sought() {
    let trace = binary(&["classes", "trace"], format!("{THREE} send new c() who()")).stdout;
    for line in [
        "[a.n=#<ref 3>, b.n=#<ref 4>]",
        "seeks the method initialize in c and b, and finds it in a",
        "finds the method who in c",
        "seeks the method who in b, and finds it in a",
    ] {
        assert!(trace.contains(line), "{line}\n{trace}");
    }
}

#[test]
fn scopes_follow_inheritance_and_keep_the_initial_environment_out() {
    let program = "class a extends object field n\nclass z extends object field n\nclass b extends a method m() -(n, x)\nx";
    let scopes = binary(&["classes", "scopes"], program).stdout;
    for line in [
        "n at 3:32 is declared at 1:30",
        "x at 3:35 is unbound",
        "x at 4:1 is declared in the initial",
    ] {
        assert!(scopes.contains(line), "{line}\n{scopes}");
    }
}

#[test]
fn a_class_that_a_repl_declares_anew_does_not_change_what_came_before() {
    let class = |method: &str| {
        format!("class a extends object method int initialize() 0 method int {method}")
    };
    let input = format!(
        "{} 0\n:def f = proc () send new a() old()\n{} 0\n(f)\nsend new a() fresh()\nclass b extends a send new b() fresh()\n",
        class("old() 1"),
        class("fresh() 2")
    );
    assert_eq!(binary(&["typed-oo", "repl"], input).stdout, "0\nf = #<procedure>\n0\n1\n2\n2\n");
}

#[test]
fn a_loop_that_makes_a_letrec_at_each_turn_stays_in_constant_memory() {
    let turn = |procedures: &str, next: &str| {
        format!(
            "letrec loop(n) = if zero?(n) then 0 else letrec {procedures} in {next} in (loop 40000)"
        )
    };
    let typed = "letrec int loop(n : int) = if zero?(n) then 0
                 else letrec int g(k : int) = -(k,1) in (loop (g n)) in (loop 40000)";
    let in_a_method = "class c extends object field d method initialize() set d = 1
        method down(n) if zero?(n) then 0 else letrec g(k) = -(k,d) in send self down((g n))
        send new c() down(40000)";
    for (stage, switches, text) in [
        ("classes", "", turn("g(k) = -(k,1)", "(loop (g n))")),
        ("classes", "", turn("g(k) = (h k) h(k) = letrec j() = -(k,1) in (j)", "(loop (g n))")),
        ("classes", "", turn("g(k) = k h(k) = k", "begin set g = -(n,1); (loop g) end")),
        ("classes", "", turn("g() = -(n,1)", "begin set x = g; (loop (x)) end")),
        ("classes", "", in_a_method.to_owned()),
        ("typed-oo", "", typed.to_owned()),
        ("implicit-refs", "4.19", turn("g(k) = -(k,1)", "(loop (g n))")),
        ("call-by-reference", "4.19", turn("g(k) = -(k,1)", "(loop (proc (h) (h n) g))")),
    ] {
        let options = Options::new().with(switches).max_memory(1 << 20);
        assert_eq!(run(&language(stage), &options, &text).brief(), "0", "{stage}: {text}");
    }
}

#[test]
fn a_letrec_that_is_still_held_outlasts_the_freeing_of_the_others() {
    let churn = "letrec loop(n) = if zero?(n) then 0 else letrec g(k) = -(k,1) in (loop (g n)) in (loop 500)";
    let own = "letrec f(n) = if zero?(n) then 7 else (h -(n,1)) h(n) = (f n)";
    for text in [
        format!("{own} in begin {churn}; (f 3) end"),
        format!("let kept = {own} in h in begin {churn}; (kept 3) end"),
        format!("let kept = {own} in proc (n) (f n) in begin {churn}; (kept 3) end"),
        format!("let kept = {own} in ref f in begin {churn}; (deref(kept) 3) end"),
    ] {
        let options = Options::new().with("4.19,4.35");
        assert_eq!(run(&language("implicit-refs"), &options, &text).brief(), "7", "{text}");
    }
}
