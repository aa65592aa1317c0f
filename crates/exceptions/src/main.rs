//! The command line of exceptions.

fn main() -> std::process::ExitCode {
    driver::main(exceptions::language())
}
