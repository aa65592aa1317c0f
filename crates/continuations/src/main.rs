//! The command line of continuations.

fn main() -> std::process::ExitCode {
    driver::main(continuations::language())
}
