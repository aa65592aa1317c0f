//! The command line of inferred.

fn main() -> std::process::ExitCode {
    driver::main(inferred::language())
}
