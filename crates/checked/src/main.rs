//! The command line of checked.

fn main() -> std::process::ExitCode {
    driver::main(checked::language())
}
