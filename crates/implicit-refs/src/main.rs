//! The command line of implicit-refs.

fn main() -> std::process::ExitCode {
    driver::main_after(explicit_refs::language(), implicit_refs::language())
}
