//! The command line of inferred.

fn main() -> std::process::ExitCode {
    driver::main_after(checked::language(), inferred::language())
}
