//! The command line of explicit-refs.

fn main() -> std::process::ExitCode {
    driver::main_after(letrec_lang::language(), explicit_refs::language())
}
