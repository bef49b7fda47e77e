# Every target but test-unit first installs what it needs and is missing.
.PHONY: run build install test test-unit test-desktop test-laptop test-windows lint demo bench types package package-windows package-macos release test-release pictures advisories soak simulate fuzz

BUILD_ALL = cargo build --locked --workspace --exclude dotray-fuzz
RELEASED = DOTRAY_PROGRAMS=$(CURDIR)/target/release

# Not optimised, so that it is quick to build. The tests and the demo use the same build.
run:
	@scripts/setup build
	$(BUILD_ALL)
	@if [ -n "$$DISPLAY$$WAYLAND_DISPLAY" ]; then exec target/debug/dotray-app; fi; \
	echo "There is no display, so DoTray runs headless."; exec target/debug/dotray run

build:
	@scripts/setup build
	scripts/build-release

# Installs the programs and starts the helper. It changes no DNS setting.
install: build
	scripts/install

test:
	@scripts/setup test
	$(BUILD_ALL)
	cargo test --locked --no-fail-fast --workspace --exclude dotray-fuzz

# Needs only Rust and a C compiler: no root, no Debian, no namespaces. It installs nothing.
test-unit:
	cargo test --locked --no-fail-fast --no-default-features --lib --bins \
		-p dotray -p dotray-forwarder -p dotray-helper -p dotray-notify -p dotray-policy -p dotray-protection \
		-p dotray-system -p dotray-text

# Needs root. For one part of it: make test-desktop ONLY="stub portal vpn"
test-desktop: build
	@scripts/setup desktop
	@scripts/setup packages
	$(BUILD_ALL)
	scripts/test-desktop $(ONLY)

# Needs root. Rewrites docs/pictures.
pictures:
	$(MAKE) test-desktop ONLY="stub guide"
	scripts/pictures

# Needs root. For one part of it: make test-laptop ONLY="resolved roaming docker"
test-laptop: build
	@scripts/setup laptop
	$(BUILD_ALL)
	scripts/test-laptop $(ONLY)

# Needs root. For one part of it: make test-windows ONLY=unit, or ONLY=installer
test-windows: package-windows
	@scripts/setup test
	@scripts/setup wine
	scripts/test-windows target/package/dotray-*-setup.exe $(ONLY)

lint:
	@scripts/setup lint
	cargo fmt --all --check
	cargo clippy --locked --workspace --all-targets --features dotray-tests/wine -- -D warnings
	scripts/lint-ports
	target/tools/bin/cargo-deny --locked check --hide-inclusion-graph bans
	target/tools/bin/cargo-deny --locked --target x86_64-unknown-linux-gnu --target x86_64-pc-windows-gnu \
		--target aarch64-apple-darwin check --hide-inclusion-graph licenses
	target/tools/bin/actionlint
	desktop-file-validate config/linux/dotray.desktop
	scripts/lint-metainfo
	npm --prefix ui run lint
	shellcheck .ci/run scripts/* icons/*.sh config/debian/p* config/arch/* config/linux/integrate tests/desktop/boot tests/desktop/prepare \
		tests/laptop/make-disk $(addprefix tests/laptop/guest/,find-wifi prepare roam world)

demo:
	@scripts/setup test
	$(BUILD_ALL)
	scripts/seal --desktop target/debug/demo

# For one part of it: make bench ONLY="cost DoTray dnsdist"
bench: build
	@scripts/setup bench
	cargo build --locked --release -p dotray-quic-server
	$(BUILD_ALL)
	$(RELEASED) target/debug/bench $(ONLY)

# For another schedule: make soak SEED=7 FAULTS=100 ONLY="loss kill-servers"
SEED = 1
FAULTS = 1100
soak: build
	@scripts/setup test
	$(BUILD_ALL)
	$(RELEASED) scripts/seal target/debug/soak $(SEED) $(FAULTS) $(ONLY)

# For other worlds: make simulate SEED=7 FAULTS=1000
simulate: FAULTS = 100000
simulate:
	@scripts/setup build
	SEED=$(SEED) FAULTS=$(FAULTS) cargo test --locked --no-fail-fast -p dotray-forwarder -p dotray-protection --lib simulator \
		--config profile.dev.package.dotray-protection.opt-level=2 \
		--config profile.dev.package.dotray-policy.opt-level=2 \
		--config profile.dev.package.dotray-forwarder.opt-level=2 -- --nocapture

# For less of it: make fuzz ONLY="30 settings imports"
fuzz:
	@scripts/setup fuzz
	scripts/fuzz $(ONLY)

package: build
	@scripts/setup package
	scripts/package target/package
	lintian --fail-on error target/package/*.deb

package-windows:
	@scripts/setup windows
	scripts/build-release --target x86_64-pc-windows-gnu --no-default-features
	scripts/package-windows target/x86_64-pc-windows-gnu/release target/package

release: package package-windows
	@scripts/setup release
	scripts/build-release --target aarch64-unknown-linux-gnu
	for format in deb-arm64 rpm arch; do FORMAT=$$format scripts/package target/package || exit; done
	lintian --fail-on error target/package/*_arm64.deb
	cd target/package && sha256sum dotray* >SHA256SUMS

# Needs root, and a checkout with no changes.
test-release: release
	@scripts/setup test
	$(BUILD_ALL)
	scripts/test-release $(ONLY)

# Needs the internet, for the RustSec database and npm's.
advisories:
	@scripts/setup lint
	target/tools/bin/cargo-deny --locked check --hide-inclusion-graph advisories
	npm --prefix ui audit --omit dev

# Only on a Mac.
package-macos:
	scripts/package-macos target/package

# Rewrites ui/src/types.ts from the Rust types.
types:
	WRITE_TYPES=1 cargo test --locked -p dotray-policy typescript
