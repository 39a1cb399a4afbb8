# Where the build tools live. Sourced by setup.sh and with-wasm.sh.

wasm_target=wasm32-unknown-unknown
# Outside the checkout, so that every clone shares one build of each tool.
tools="${FABRIQ_TOOLS:-${XDG_CACHE_HOME:-$HOME/.cache}/fabriq}"
bindgen_version=$(sed -n '/^name = "wasm-bindgen"$/{n;s/version = "\(.*\)"/\1/p;}' Cargo.lock)
bindgen_root="$tools/wasm-bindgen-$bindgen_version"
export PATH="$bindgen_root/bin:$tools/bin:$PWD/node_modules/.bin:$PATH"

# Succeeds if the active Rust toolchain has a standard library for WebAssembly.
has_wasm_target() {
  local libraries
  libraries=$(rustc --print target-libdir --target "$wasm_target" 2>/dev/null) &&
    ls "$libraries"/libstd-*.rlib >/dev/null 2>&1
}

# Succeeds if setup.sh has built that library for the rustc that Debian has now.
has_debian_target() {
  [ "$(cat "/usr/lib/rustlib/$wasm_target/built-by" 2>/dev/null)" = "$(/usr/bin/rustc -V 2>&1)" ] &&
    RUSTUP_TOOLCHAIN=debian has_wasm_target
}
