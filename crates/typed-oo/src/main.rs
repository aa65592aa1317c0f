//! The command line of typed-oo.

fn main() -> std::process::ExitCode {
    driver::main(typed_oo::language())
}
