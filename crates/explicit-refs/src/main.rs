//! The command line of explicit-refs.

fn main() -> std::process::ExitCode {
    driver::main(explicit_refs::language())
}
