//! The command line of mupl-lang.

fn main() -> std::process::ExitCode {
    driver::main(mupl_lang::language())
}
