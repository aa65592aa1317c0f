//! The command line of continuations.

fn main() -> std::process::ExitCode {
    driver::main_after(letrec_lang::language(), continuations::language())
}
