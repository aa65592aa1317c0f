//! The command line of opaque-types.

fn main() -> std::process::ExitCode {
    driver::main(opaque_types::language())
}
