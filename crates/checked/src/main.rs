//! The command line of checked.

fn main() -> std::process::ExitCode {
    driver::main_after(letrec_lang::language(), checked::language())
}
