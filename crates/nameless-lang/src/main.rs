//! The command line of nameless-lang.

fn main() -> std::process::ExitCode {
    driver::main(nameless_lang::language())
}
