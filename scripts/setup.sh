#!/usr/bin/env bash
# Installs what the build lacks, given Rust and Node; with "test", what the checks lack too.
# A second run does nothing.
set -euo pipefail
cd "$(dirname "$0")/.."

say() { printf 'setup: %s\n' "$*" >&2; }
stop() { say "$*"; exit 1; }
has() { command -v "$1" >/dev/null; }

has cargo || stop "Rust is missing. Install it from https://rustup.rs and try again."
has npm || stop "Node is missing. Install version 20.19 or later from https://nodejs.org and try again."
. scripts/tools.sh

is_debian_root() { [ "$(id -u)" = 0 ] && [ -f /etc/debian_version ]; }

apt_install() {
  say "installing Debian packages on this system: $*"
  apt-get update -qq
  DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@"
}

# Where rustup cannot download, Debian's rustc comes with the source to build the target from.
build_debian_target() {
  local host linker scratch libraries="/usr/lib/rustlib/$wasm_target"
  host=$(rustc -vV | sed -n 's/^host: //p')
  linker="$(rustc --print sysroot)/lib/rustlib/$host/bin/rust-lld"
  say "rustup cannot fetch $wasm_target: building it into $libraries, as rustup toolchain 'debian'"
  apt_install rustc-web cargo-web rust-web-src rust-web-clippy
  scratch=$(mktemp -d)
  (
    cd "$scratch"
    /usr/bin/cargo init -q --lib --name scratch --vcs none
    RUSTC=/usr/bin/rustc RUSTC_BOOTSTRAP=1 RUSTFLAGS="-Zforce-unstable-if-unmarked -Cembed-bitcode=yes" \
      /usr/bin/cargo build --release --target "$wasm_target" --target-dir out -Zbuild-std=std,panic_abort,test
    rm -rf "${libraries:?}/lib" "out/$wasm_target"/release/deps/libscratch-*
    mkdir -p "$libraries/lib" "/usr/lib/rustlib/$host/bin"
    cp "out/$wasm_target"/release/deps/*.{rlib,rmeta} "$libraries/lib/"
  )
  rm -rf "$scratch"
  ln -sf "$linker" "/usr/lib/rustlib/$host/bin/rust-lld"
  rustup toolchain link debian /usr
  /usr/bin/rustc -V >"$libraries/built-by"
}

set_up_target() {
  if has_wasm_target || has_debian_target; then return; fi
  say "adding Rust's $wasm_target target"
  if has rustup && rustup target add "$wasm_target"; then return; fi
  has rustup && is_debian_root || stop "cannot add the target. Run: rustup target add $wasm_target"
  build_debian_target
}

# Debug builds of these tools compile in a third of the time and run fast enough.
set_up_wasm_tools() {
  if [ "$(wasm-bindgen --version 2>/dev/null)" != "wasm-bindgen $bindgen_version" ]; then
    say "building wasm-bindgen $bindgen_version into $bindgen_root"
    cargo install --debug --root "$bindgen_root" wasm-bindgen-cli --version "$bindgen_version" --bin wasm-bindgen
  fi
  if ! has wasm-pack; then
    say "building wasm-pack into $tools"
    cargo install --debug --root "$tools" wasm-pack --version '^0.15'
  fi
}

set_up_packages() {
  if cmp -s package-lock.json node_modules/.installed; then return; fi
  say "installing npm packages"
  npm ci --no-audit --no-fund --ignore-scripts
  cp package-lock.json node_modules/.installed
}

set_up_linters() {
  cargo fmt --version >/dev/null 2>&1 || rustup component add rustfmt
  cargo clippy --version >/dev/null 2>&1 || rustup component add clippy
}

set_up_browser() {
  if tsx scripts/chromium.ts >/dev/null; then return; fi
  say "installing Chromium for the browser tests"
  if playwright install chromium; then return; fi
  is_debian_root || stop "cannot install Chromium. Run: npx playwright install --with-deps chromium"
  apt_install chromium fonts-dejavu-core
}

set_up_target
set_up_wasm_tools
set_up_packages
if [ "${1:-}" = test ]; then
  set_up_linters
  set_up_browser
fi
