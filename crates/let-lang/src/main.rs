//! The command line of let-lang.

fn main() -> std::process::ExitCode {
    driver::main(let_lang::language())
}
