# Every target first installs what it needs and is missing.
.PHONY: run build install test lint demo bench types

run: build
	@if [ -n "$$DISPLAY$$WAYLAND_DISPLAY" ]; then exec target/release/dotray-app; fi; \
	echo "There is no display, so DoTray runs headless."; exec target/release/dotray run

build:
	@scripts/setup build
	cargo build --locked --release -p dotray -p dotray-app -p dotray-helper

# Installs the programs and starts the helper. It changes no DNS setting.
install: build
	scripts/install

test:
	@scripts/setup test
	cargo build --locked --workspace
	cargo test --locked --workspace

lint:
	@scripts/setup lint
	cargo fmt --all --check
	cargo clippy --locked --workspace --all-targets -- -D warnings
	cargo clippy --locked -p dotray-policy -p dotray-system -p dotray-helper \
		--target aarch64-apple-darwin --target x86_64-pc-windows-gnu -- -D warnings
	npm --prefix ui run lint
	shellcheck .ci/run scripts/* icons/*.sh

demo:
	@scripts/setup test
	cargo build --locked --workspace
	scripts/seal --desktop target/debug/demo

# For one part of it: make bench ONLY="cost DoTray dnsdist"
bench:
	@scripts/setup bench
	cargo build --locked --release -p dotray -p dotray-app -p dotray-helper
	cargo build --locked --workspace
	DOTRAY_PROGRAMS=$(CURDIR)/target/release target/debug/bench $(ONLY)

# Rewrites ui/src/types.ts from the Rust types.
types:
	WRITE_TYPES=1 cargo test --locked -p dotray-policy typescript
