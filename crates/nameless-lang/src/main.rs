//! The command line of nameless-lang.

fn main() -> std::process::ExitCode {
    driver::main_after(letrec_lang::language(), nameless_lang::language())
}
