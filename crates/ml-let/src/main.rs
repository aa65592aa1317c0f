//! The command line of ml-let.

fn main() -> std::process::ExitCode {
    driver::main(ml_let::language())
}
