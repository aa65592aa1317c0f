//! The command line of letrec-lang.

fn main() -> std::process::ExitCode {
    driver::main_after(proc_lang::language(), letrec_lang::language())
}
