//! The command line of exceptions.

fn main() -> std::process::ExitCode {
    driver::main_after(continuations::language(), exceptions::language())
}
