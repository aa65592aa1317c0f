//! The command line of call-by-need.

fn main() -> std::process::ExitCode {
    driver::main_after(call_by_reference::language(), call_by_need::language())
}
