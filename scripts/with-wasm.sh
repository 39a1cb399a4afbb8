#!/usr/bin/env bash
# Runs a command with the tools, and the Rust toolchain, that can build for WebAssembly.
set -euo pipefail
cd "$(dirname "$0")/.."
. scripts/tools.sh

if ! has_wasm_target && has_debian_target; then
  export RUSTUP_TOOLCHAIN=debian
  # Two compilers in one target directory would keep rebuilding each other's macros.
  export CARGO_TARGET_DIR="${CARGO_TARGET_DIR:-$PWD/target}/debian"
  if [ -n "${CARGO_BUILD_BUILD_DIR:-}" ]; then export CARGO_BUILD_BUILD_DIR+=/debian; fi
fi
exec "$@"
