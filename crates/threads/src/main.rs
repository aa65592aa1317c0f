//! The command line of threads.

fn main() -> std::process::ExitCode {
    driver::main_after(implicit_refs::language(), threads::language())
}
