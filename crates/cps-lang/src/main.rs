//! The command line of cps-lang.

fn main() -> std::process::ExitCode {
    driver::main(cps_lang::language())
}
