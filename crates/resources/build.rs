//! Says whether stacks can be switched. The targets are those of `corosensei` in `Cargo.toml`.

fn main() {
    println!("cargo::rustc-check-cfg=cfg(stack_switching)");
    println!("cargo::rerun-if-changed=build.rs");
    let target = |key| std::env::var(format!("CARGO_CFG_TARGET_{key}")).unwrap_or_default();
    let is_supported = match (&*target("FAMILY"), &*target("ARCH")) {
        ("unix" | "windows", "x86_64" | "x86") => true,
        ("unix", "aarch64" | "riscv64" | "riscv32" | "loongarch64") => true,
        ("unix", "arm") => target("VENDOR") != "apple",
        ("unix", "powerpc64") => target("ABI") == "elfv2",
        _ => false,
    };
    if is_supported && std::env::var_os("CARGO_FEATURE_FIXED_STACK").is_none() {
        println!("cargo::rustc-cfg=stack_switching");
    }
}
