binaries := "eopl let-lang proc-lang letrec-lang nameless-lang explicit-refs implicit-refs mutable-pairs call-by-reference call-by-need continuations exceptions threads cps-lang checked inferred simple-modules opaque-types proc-modules classes typed-oo ml-let scheme-lang mupl-lang"
target := env("CARGO_TARGET_DIR", justfile_directory() / "target")
exe := if os_family() == "windows" { ".exe" } else { "" }

# List the recipes
default:
    @just --list --unsorted

# Run the tests that need only Rust
test:
    cargo test --workspace

# Check the Rust code, with warnings denied
lint:
    cargo fmt --all --check
    rustfmt --check --edition 2024 tests/fuzz/*.rs
    cargo clippy --workspace --all-targets --locked --features playground/web,playground-glue/build -- -D warnings
    RUSTDOCFLAGS="-D warnings" cargo doc --workspace --no-deps --locked

# Lint the shell and Lua scripts, and compile the Racket ones (needs shellcheck, luacheck and racket)
lint-scripts:
    shellcheck .ci/* crates/playground/build
    luacheck --quiet benches/workloads/lua
    raco make tests/racket/*.rkt crates/crosscheck/src/*.rkt

# Compare generated programs with the book's interpreters and with Racket (needs racket)
conformance programs="4000":
    raco make tests/racket/book.rkt
    PROGRAMS={{ quote(programs) }} cargo test --workspace --tests -- --ignored conformance

# Compile the LaTeX of `derive` and `diagram` (needs pdflatex, bussproofs, ebproof and TikZ)
latex-test:
    cargo test --workspace --tests -- --ignored compile

# Run the few tests that `cargo test` leaves out for being slow
slow-test:
    cargo test --workspace --tests -- --ignored --skip conformance --skip compile

# Build dist/playground.html (needs npm, and Rust's target wasm32-unknown-unknown)
playground:
    crates/playground/build "{{ target }}/playground"

# Lint the playground and the page of `explain`, and drive them in headless Chromium (needs chromium too)
browser-test: playground
    cargo build --workspace --bins --tests --examples
    cd tests/browser && npm ci && npm run lint && DEBUG_BUILD="{{ target }}/debug" npm test

# Drive them in Firefox and WebKit too (needs firefox-esr, webkit2gtk-driver, xvfb and xauth)
engines-test: browser-test
    cd tests/browser && DEBUG_BUILD="{{ target }}/debug" npm run test:engines

# Test the stack of the targets that cannot switch stacks, such as WebAssembly
fixed-stack-test:
    cargo clippy --package resources --all-targets --features fixed-stack -- -D warnings
    cargo test --package resources --features fixed-stack --lib
    cargo test --package letrec-lang --no-default-features --features resources/fixed-stack --test depth

# Run the criterion benchmarks whose names match FILTER
bench filter="":
    cargo bench --profile dist --bench criterion -- {{ quote(filter) }}

# Time our variants beside the book's interpreters, Lua and Chez Scheme, and draw the chart (needs racket, lua5.4, luajit and chezscheme)
compare:
    cargo build --profile dist --package eopl
    cargo bench --profile dist --bench ladder
    cargo bench --profile dist --bench compare

# Measure what ten times the input costs
scaling:
    cargo build --profile dist --package eopl
    cargo bench --profile dist --bench scaling

# Run one of the fuzzers of tests/fuzz, such as `parsers` (needs cargo-fuzz)
fuzz which seconds="600":
    cargo fuzz run --fuzz-dir tests/fuzz --sanitizer none --no-trace-compares --codegen-units 16 {{ which }} -- -max_total_time={{ seconds }} -max_len=300 -entropic=0

# Install every binary; ARGS go to `cargo install`, as in `just install --root DIR`
[positional-arguments]
install *args:
    for name in {{ binaries }}; do cargo install --locked --force --target-dir "{{ target }}" --path "crates/$name" "$@" || exit; done

# Pack the binaries, completions, example programs, docs and playground into dist/
dist profile="dist":
    #!/usr/bin/env sh
    set -eu
    cargo build --profile {{ quote(profile) }} --locked --package eopl
    eopl="{{ target }}/{{ profile }}/eopl{{ exe }}"
    name="eopl-$("$eopl" --version | cut -d ' ' -f 2)-{{ arch() }}-{{ os() }}"
    rm -rf "dist/$name"
    mkdir -p "dist/$name/bin" "dist/$name/completions" "dist/$name/programs"
    cp "$eopl" "dist/$name/bin/"
    for binary in {{ binaries }}; do
        packed="dist/$name/bin/$binary{{ exe }}"
        # Nine tenths of each language's own binary is the same, so they are all links to `eopl`.
        [ "$binary" = eopl ] || ln "dist/$name/bin/eopl{{ exe }}" "$packed"
        "$packed" completions bash > "dist/$name/completions/$binary.bash"
        "$packed" completions fish > "dist/$name/completions/$binary.fish"
        "$packed" completions zsh > "dist/$name/completions/_$binary"
        if [ -d "crates/$binary/programs" ]; then cp -R "crates/$binary/programs" "dist/$name/programs/$binary"; fi
    done
    cp -R README.md docs "dist/$name/"
    if crates/playground/build "{{ target }}/playground" >&2; then
        cp dist/playground.html "dist/$name/"
    elif [ $? -eq 3 ]; then
        echo "warning: the archive will have no playground" >&2
    else
        exit 1
    fi
    tar -czf "dist/$name.tar.gz" -C dist "$name"
    rm -r "dist/$name"
    echo "dist/$name.tar.gz"
