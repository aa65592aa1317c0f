//! The command line of simple-modules.

fn main() -> std::process::ExitCode {
    driver::main_after(checked::language(), simple_modules::language())
}
