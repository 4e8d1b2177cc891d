name: tests

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  linux:
    strategy:
      fail-fast: false
      matrix:
        runner: [ubuntu-24.04, ubuntu-24.04-arm]
    runs-on: ${{ matrix.runner }}
    # The script installs Debian's packages, as root.
    container: rust:1.95-bookworm
    steps:
      - uses: actions/checkout@v4
      - run: bash .ci/run

  # Without Debian's FastJet, this runs the tests that need only Rust.
  macos:
    runs-on: macos-14
    steps:
      - uses: actions/checkout@v4
      - run: cargo test --workspace --all-features --exclude fastjet-capi --exclude fastjet-py --exclude fastjet-run
