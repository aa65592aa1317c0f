//! Does what the command `wasm-bindgen` does, so that no one need install that in the right version.

use anyhow::{Result, bail};
use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<()> {
    let [_, module, directory] = &Vec::from_iter(std::env::args_os())[..] else {
        bail!("usage: playground-glue MODULE.wasm DIRECTORY");
    };
    let mut bindgen = Bindgen::new();
    bindgen.input_path(module).web(true)?.omit_default_module_path(true);
    bindgen.remove_name_section(true).remove_producers_section(true).generate(directory)
}
