//! The command line of simple-modules.

fn main() -> std::process::ExitCode {
    driver::main(simple_modules::language())
}
