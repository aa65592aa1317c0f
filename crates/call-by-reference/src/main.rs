//! The command line of call-by-reference.

fn main() -> std::process::ExitCode {
    driver::main_after(mutable_pairs::language(), call_by_reference::language())
}
