//! The command line of opaque-types.

fn main() -> std::process::ExitCode {
    driver::main_after(simple_modules::language(), opaque_types::language())
}
