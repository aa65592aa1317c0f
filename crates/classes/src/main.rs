//! The command line of classes.

fn main() -> std::process::ExitCode {
    driver::main_after(implicit_refs::language(), classes::language())
}
