//! Depth ends in a value or a limit, whether or not the stack can grow: `just fixed-stack-test`.

use letrec_lang::{ErrorKind, run};
use resources::stack::MAX_DEPTH;

fn outcome(program: &str) -> Result<String, ErrorKind> {
    run(program).map(|value| value.to_string()).map_err(|error| error.kind())
}

#[test]
fn deep_recursion_and_deep_nesting_give_a_value_or_meet_the_limit() {
    for depth in [100, 50_000] {
        let fits = MAX_DEPTH.is_none_or(|most| depth < most);
        let expected = if fits { Ok(depth.to_string()) } else { Err(ErrorKind::Limit) };
        let recursion =
            format!("letrec f(n) = if zero?(n) then 0 else -((f -(n,1)), -1) in (f {depth})");
        assert_eq!(outcome(&recursion), expected);
        assert_eq!(
            outcome(&["-(".repeat(depth), "0".into(), ", -1)".repeat(depth)].concat()),
            expected
        );
    }
}

#[test]
fn a_tail_call_adds_no_depth() {
    assert_eq!(
        outcome("letrec f(n) = if zero?(n) then 7 else (f -(n,1)) in (f 50000)"),
        Ok("7".into())
    );
}
