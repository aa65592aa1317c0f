//! The command line of classes.

fn main() -> std::process::ExitCode {
    driver::main(classes::language())
}
