//! The command line of typed-oo.

fn main() -> std::process::ExitCode {
    driver::main_after(classes::language(), typed_oo::language())
}
