//! The command line of call-by-need.

fn main() -> std::process::ExitCode {
    driver::main(call_by_need::language())
}
