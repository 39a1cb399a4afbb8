#!/usr/bin/env bash
# Installs what is missing, given Rust and Node: for the "page", for the "native" checks, or with
# "test" for both and the browser tests.
# A second run does nothing.
set -euo pipefail
cd "$(dirname "$0")/.."

say() { printf 'setup: %s\n' "$*" >&2; }
stop() { say "$*"; exit 1; }
has() { command -v "$1" >/dev/null; }

has cargo || stop "Rust is missing. Install it from https://rustup.rs and try again."
has npm || stop "Node is missing. Install it from https://nodejs.org and try again."

# Succeeds if the first version number in the text $1 is at least $2.
is_at_least() {
  local found
  found=$(printf '%s' "$1" | grep -Eo '[0-9]+\.[0-9]+\.[0-9]+' | head -1) || return 1
  [ "$(printf '%s\n' "$found" "$2" | sort -t. -k1,1n -k2,2n -k3,3n | head -1)" = "$2" ]
}

# wasm-pack's dependencies need a newer Rust than ours do.
is_at_least "$(rustc -V)" 1.91.0 || stop "$(rustc -V) is too old: 1.91 is the least. Run: rustup update"
node=$(node -v)
is_at_least "$node" 22.12.0 || { is_at_least "$node" 20.19.0 && ! is_at_least "$node" 21.0.0; } ||
  stop "Node $node cannot run Vite, which needs 20.19 to 20.x, or 22.12 or later. See https://nodejs.org"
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

# Puts the program $1 of the release $2 into $3/bin, if there is one for this machine and it runs.
download_tool() {
  local system name
  case "$(uname -s)" in
    Linux) system=unknown-linux-musl ;;
    Darwin) system=apple-darwin ;;
    *) return 1 ;;
  esac
  name="$1-$2-$(uname -m | sed s/arm64/aarch64/)-$system"
  say "downloading $1 $2 into $3"
  mkdir -p "$3/bin"
  curl --silent --fail --location --connect-timeout 5 --max-time 120 \
    "https://github.com/wasm-bindgen/$1/releases/download/$2/$name.tar.gz" |
    tar -xzf - -C "$3/bin" --strip-components 1 "$name/$1" 2>/dev/null &&
    "$3/bin/$1" --version >/dev/null || { rm -f "$3/bin/$1"; return 1; }
}

# Debug builds of these tools compile in a third of the time and run fast enough.
set_up_wasm_tools() {
  local pack_version=0.15.1
  if [ "$(wasm-bindgen --version 2>/dev/null | cut -d' ' -f2)" != "$bindgen_version" ] &&
    ! download_tool wasm-bindgen "$bindgen_version" "$bindgen_root"; then
    say "no download to be had: compiling wasm-bindgen, once, in about 2 minutes"
    cargo install --debug --root "$bindgen_root" wasm-bindgen-cli --version "$bindgen_version" --bin wasm-bindgen
  fi
  if ! is_at_least "$(wasm-pack --version 2>/dev/null)" "$pack_version" &&
    ! download_tool wasm-pack "v$pack_version" "$tools"; then
    say "no download to be had: compiling wasm-pack, once, in about a minute"
    cargo install --debug --force --root "$tools" wasm-pack --version "^$pack_version"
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
  apt_install chromium chromium-headless-shell fonts-dejavu-core
}

purpose=${1:-page}
set_up_packages
if [ "$purpose" != native ]; then
  set_up_target
  set_up_wasm_tools
fi
if [ "$purpose" != page ]; then set_up_linters; fi
if [ "$purpose" = test ]; then set_up_browser; fi
