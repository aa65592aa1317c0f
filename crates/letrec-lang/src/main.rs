//! The command line of letrec-lang.

fn main() -> std::process::ExitCode {
    driver::main(letrec_lang::language())
}
