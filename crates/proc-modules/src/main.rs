//! The command line of proc-modules.

fn main() -> std::process::ExitCode {
    driver::main_after(opaque_types::language(), proc_modules::language())
}
