//! The command line of proc-lang.

fn main() -> std::process::ExitCode {
    driver::main(proc_lang::language())
}
