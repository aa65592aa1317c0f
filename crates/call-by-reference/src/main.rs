//! The command line of call-by-reference.

fn main() -> std::process::ExitCode {
    driver::main(call_by_reference::language())
}
