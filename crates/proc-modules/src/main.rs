//! The command line of proc-modules.

fn main() -> std::process::ExitCode {
    driver::main(proc_modules::language())
}
