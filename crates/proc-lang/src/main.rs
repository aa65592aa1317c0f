//! The command line of proc-lang.

fn main() -> std::process::ExitCode {
    driver::main_after(let_lang::language(), proc_lang::language())
}
