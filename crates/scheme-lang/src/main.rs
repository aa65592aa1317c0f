//! The command line of scheme-lang.

fn main() -> std::process::ExitCode {
    driver::main(scheme_lang::language())
}
