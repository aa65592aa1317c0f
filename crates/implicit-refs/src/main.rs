//! The command line of implicit-refs.

fn main() -> std::process::ExitCode {
    driver::main(implicit_refs::language())
}
