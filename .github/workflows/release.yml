# Builds and tests the binary on each system. For a version tag, it then publishes them all, with both plugins, to the
# Maven repository that the variable MAVEN_REPOSITORY names. See docs/builds.md.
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

jobs:
  binary:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { runner: ubuntu-24.04, classifier: linux-x86_64 }
          - { runner: ubuntu-24.04-arm, classifier: linux-aarch_64 }
          - { runner: macos-15-intel, classifier: osx-x86_64 }
          - { runner: macos-15, classifier: osx-aarch_64 }
          - { runner: windows-2025, classifier: windows-x86_64 }
          - { runner: windows-11-arm, classifier: windows-aarch_64 }
    runs-on: ${{ matrix.runner }}
    env:
      BINARY: target/binaries/release/${{ matrix.classifier }}.exe
    steps:
      - run: git config --global core.autocrlf false
      - uses: actions/checkout@v5
      - uses: actions/setup-java@v5
        with: { distribution: microsoft, java-version: "21" }
      - run: rustup update stable --no-self-update && rustup default stable
      - name: Build
        if: runner.os != 'Windows'
        run: make binary
      - name: Build on Windows
        if: runner.os == 'Windows'
        env:
          # Users then need no Visual C++ runtime.
          RUSTFLAGS: -C target-feature=+crt-static
        run: |
          cargo build --locked --release
          install -D target/release/sealed-gen.exe "$BINARY"
      - name: Run the binary that is published
        run: '"$BINARY" examples/quickstart --out target/quickstart --deny-warnings'
      - name: Install GNU patch, which reads git's renames and quoted names
        if: runner.os == 'macOS'
        run: brew install gpatch && echo "$(brew --prefix gpatch)/libexec/gnubin" >> "$GITHUB_PATH"
      - name: Test the library, the command and the language server
        run: cargo test --locked --lib --bins --test cli --test editor
      - name: Test with real compilers and builds
        if: runner.os != 'Windows'
        run: cargo test --locked --test language && make integration
      - uses: actions/upload-artifact@v6
        with:
          name: ${{ matrix.classifier }}
          path: ${{ env.BINARY }}
          if-no-files-found: error

  publish:
    if: github.ref_type == 'tag'
    needs: binary
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-java@v5
        with: { distribution: microsoft, java-version: "17" }
      - name: Check the tag against Cargo.toml
        run: grep -qxF "version = \"${GITHUB_REF_NAME#v}\"" Cargo.toml
      - uses: actions/download-artifact@v7
        with: { path: target/binaries/all, merge-multiple: true }
      - name: Publish
        env:
          PLACE: ${{ vars.MAVEN_REPOSITORY }}
          CREDENTIALS: ${{ secrets.SBT_CREDENTIALS }}
          SBT_CREDENTIALS: ${{ runner.temp }}/credentials
        run: |
          printf '%s\n' "$CREDENTIALS" > "$SBT_CREDENTIALS"
          make publish BINARIES=target/binaries/all REPOSITORY="${PLACE:?set the variable MAVEN_REPOSITORY}"
