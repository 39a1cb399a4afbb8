# Each target sets up what it lacks. QUICK=1 leaves the module unoptimised.

WASM := scripts/with-wasm.sh
NODE := node_modules/.bin

.PHONY: run site package module test test-native lint lint-native lint-page format bench \
	check-packages accuracy fit generated setup setup-native setup-test
# The quick checks come first, and each tool uses every core by itself.
.NOTPARALLEL:

# A visitor on this machine downloads nothing, and so needs no first module and no compression.
run: setup
	$(WASM) tsx scripts/build-wasm.ts
	$(NODE)/tsx scripts/fonts.ts
	$(NODE)/vite build --mode loopback
	$(NODE)/tsx scripts/finish-site.ts --uncompressed
	$(NODE)/tsx npm/serve.ts

site: module
	$(NODE)/tsx scripts/fonts.ts
	$(NODE)/vite build
	$(NODE)/vite build --mode offline
	$(NODE)/tsx scripts/finish-site.ts $(if $(QUICK),--uncompressed)

# What the npm package holds. `npm pack`, and installing from git, call this.
package: site
	$(NODE)/tsc -p npm

module: setup
	$(WASM) tsx scripts/build-wasm.ts --first

test: test-native lint-page package
	$(NODE)/tsc -p tests/released
	$(NODE)/tsx --test tests/released/*.test.ts
	$(NODE)/playwright test

# All that needs no WebAssembly and no browser.
test-native: lint-native
	cargo test --locked

lint: lint-native lint-page

lint-native: setup-native
	cargo fmt --check
	$(NODE)/biome ci --error-on-warnings
	$(NODE)/tsx scripts/import-cycles.ts src/lib.rs src/bin/fabriq/main.rs
	cargo clippy --locked --all-targets -- -D warnings

# The type checker reads the modules' declarations.
lint-page: setup-test
	$(WASM) cargo clippy --locked --lib --target wasm32-unknown-unknown -- -D warnings
	$(WASM) tsx scripts/build-wasm.ts --first
	$(NODE)/tsc

format: setup-native
	cargo fmt
	$(NODE)/biome check --write

# Measures speed and size, and writes them into docs/performance.md.
bench: setup-test package
	$(NODE)/tsx benches/run.ts

# Installs the npm package and the command outside the checkout, and uses them.
check-packages: setup
	scripts/check-packages.sh

# Measures every model against simulation, and writes docs/accuracy.md. The first run takes a few
# minutes. ARGS=--help shows how to measure a part.
accuracy:
	cargo run --release --example accuracy -- $(ARGS)

# Fits the constants of `router` to the simulations in tests/cases, and rewrites them.
fit:
	cargo test --lib router::equations::fit::rewrite -- --ignored --nocapture

# The page's types and docs/reference.md, from the Rust declarations.
generated:
	FABRIQ_GENERATE=1 cargo test --lib generated

setup:
	@scripts/setup.sh page

setup-native:
	@scripts/setup.sh native

setup-test:
	@scripts/setup.sh test
