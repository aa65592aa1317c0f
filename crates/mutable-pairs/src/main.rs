//! The command line of mutable-pairs.

fn main() -> std::process::ExitCode {
    driver::main(mutable_pairs::language())
}
