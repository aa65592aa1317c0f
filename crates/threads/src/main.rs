//! The command line of threads.

fn main() -> std::process::ExitCode {
    driver::main(threads::language())
}
