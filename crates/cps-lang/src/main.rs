//! The command line of cps-lang.

fn main() -> std::process::ExitCode {
    driver::main_after(letrec_lang::language(), cps_lang::language())
}
