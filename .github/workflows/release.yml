# Builds the program and the wheel for three systems, tests each where it was built, and attaches them to a draft
# release. A run by hand only builds and tests.
name: release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

env:
  RUST: "1.95"

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        include:
          # The program needs a glibc as new as that of its builder.
          - { name: linux-x86_64, runner: ubuntu-22.04 }
          - { name: macos-arm64, runner: macos-latest }
          # So that it needs no Visual C++ runtime.
          - { name: windows-x86_64, runner: windows-latest, flags: -C target-feature=+crt-static }
    runs-on: ${{ matrix.runner }}
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      - run: rustup toolchain install "$RUST" --profile minimal && rustup default "$RUST"
      - name: Install a software graphics driver
        if: runner.os == 'Linux'
        run: sudo apt-get update && sudo apt-get install -y mesa-vulkan-drivers

      - name: Build the wheel
        uses: PyO3/maturin-action@v1
        with:
          args: --release --out dist
          manylinux: "2_28"
          rust-toolchain: ${{ env.RUST }}
        env:
          # Under Linux it builds in a container, as another user.
          CARGO_TARGET_DIR: target-wheel
      - name: Test the wheel
        run: |
          wheels=(dist/*.whl)
          python -m pip install "${wheels[0]}[test]"
          python -m pytest

      - name: Build, test and pack the program
        env:
          RUSTFLAGS: ${{ matrix.flags }}
          PACKAGE: tripatch-${{ matrix.name }}
        run: |
          cargo test --locked --release --test command_line --test library
          cargo install --locked --path . --root staged
          mkdir "$PACKAGE" packed
          cp -r staged/bin/* README.md LICENSE-* assets docs screenshots "$PACKAGE"
          mkdir -p "$PACKAGE/crates/core" && cp -r crates/core/assets "$PACKAGE/crates/core"
          python -c 'import shutil, sys; shutil.make_archive(sys.argv[1], "zip" if sys.platform == "win32" else "gztar", ".", sys.argv[2])' "packed/$PACKAGE" "$PACKAGE"
          cp dist/*.whl packed
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.name }}
          path: packed/*

  draft:
    if: github.ref_type == 'tag'
    needs: build
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          path: packed
          merge-multiple: true
      - run: gh release create "$GITHUB_REF_NAME" packed/* --draft --verify-tag --repo "$GITHUB_REPOSITORY"
        env:
          GH_TOKEN: ${{ github.token }}
