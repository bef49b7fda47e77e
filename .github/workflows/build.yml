# Builds, tests and packages on each system. On Linux the programs run inside the sealed network. On Windows and macOS
# they take the runner's own DNS, in one step that always gives it back.
name: Build

on:
  push:
    branches: [main]
    tags: [v*]
  pull_request:
  # An advisory can appear with no change of ours.
  schedule:
    - cron: 17 5 * * 1

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

defaults:
  run:
    shell: bash

env:
  UNIT_TESTS: >-
    cargo test --locked --no-default-features --lib --bins
    -p dotray -p dotray-app -p dotray-forwarder -p dotray-helper -p dotray-notify -p dotray-policy -p dotray-protection -p dotray-system

jobs:
  linux:
    name: ${{ matrix.name }}
    runs-on: ubuntu-24.04
    timeout-minutes: 120
    strategy:
      fail-fast: false
      matrix:
        include:
          - { name: Linux, command: .ci/run }
          - { name: Wine, command: make test-windows }
          - { name: Advisories, command: make advisories }
          - { name: Packages, command: make test-release }
    # The tests' peers are Debian 12's, and the seal needs namespaces.
    container:
      image: rust:1.95-bookworm
      options: --privileged
    steps:
      - uses: actions/checkout@v4
        with:
          # The tests build the last release.
          fetch-depth: 0
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      # scripts/setup fetches actionlint with it.
      - uses: actions/setup-go@v5
        with:
          go-version: stable
          cache: false
      - run: git config --global --add safe.directory '*'
      - run: ${{ matrix.command }}
      - uses: actions/upload-artifact@v4
        if: matrix.name == 'Packages'
        with:
          name: release
          path: target/package
          if-no-files-found: error

  windows:
    name: Windows
    runs-on: windows-2025
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - run: |
          choco install --no-progress --yes nasm nsis
          printf '%s\n' 'C:\Program Files\NASM' 'C:\Program Files (x86)\NSIS' >>"$GITHUB_PATH"
      - run: ${{ env.UNIT_TESTS }}
      - run: cargo build --locked --release --no-default-features -p dotray -p dotray-app -p dotray-helper
      - run: scripts/package-windows target/release target/package
      - run: cargo run --locked -p dotray-runner -- target/package/*.exe target/runner
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: results-Windows
          path: target/runner
      - uses: actions/upload-artifact@v4
        with:
          name: dotray-Windows
          path: target/package/*.exe
          if-no-files-found: error

  macos:
    name: macOS
    runs-on: macos-15
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - run: ${{ env.UNIT_TESTS }}
      - run: make package-macos
      - run: cargo run --locked -p dotray-runner -- target/package/*.zip target/runner
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: results-macOS
          path: target/runner
      - uses: actions/upload-artifact@v4
        with:
          name: dotray-macOS
          path: target/package/*.zip
          if-no-files-found: error

  # The ports are previews, so their runners do not hold a release back.
  draft:
    name: Draft release
    if: startsWith(github.ref, 'refs/tags/v')
    needs: linux
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v4
      - uses: actions/download-artifact@v4
        with:
          name: release
          path: target/package
      - env:
          GH_TOKEN: ${{ github.token }}
        run: |
          version=$(scripts/version)
          [ "$GITHUB_REF_NAME" = "v$version" ] || { echo "The tag is not v$version." >&2; exit 1; }
          awk -v version="$version" '/^## / { is_wanted = $2 == version; next } is_wanted' CHANGELOG.md >target/notes.md
          gh release create "$GITHUB_REF_NAME" --draft --verify-tag --title "DoTray $version" --notes-file target/notes.md \
            target/package/*
