# For a tag such as v1.1.0: the programs, the wheels and the page, attached to a draft release.
name: release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

jobs:
  program:
    strategy:
      matrix:
        include:
          - { system: windows-latest, name: windows-x86_64, suffix: .exe }
          - { system: ubuntu-22.04, name: linux-x86_64, suffix: "" }
          - { system: macos-latest, name: macos-arm64, suffix: "" }
    runs-on: ${{ matrix.system }}
    defaults:
      run:
        shell: bash
    env:
      BUILT: target/dist/gasworks${{ matrix.suffix }}
      NAMED: dist/gasworks-${{ matrix.name }}${{ matrix.suffix }}
    steps:
      - uses: actions/checkout@v4
      - run: rustup update stable
      - run: cargo build --locked --profile dist
      - run: |
          "$BUILT" run scenarios/city-gate.toml
          mkdir dist
          cp "$BUILT" "$NAMED"
      - uses: actions/upload-artifact@v4
        with:
          name: program-${{ matrix.name }}
          path: dist

  wheel:
    strategy:
      matrix:
        system: [windows-latest, ubuntu-24.04, macos-latest]
    runs-on: ${{ matrix.system }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - uses: PyO3/maturin-action@v1
        with:
          args: --locked --profile dist --out dist
          manylinux: auto
          rust-toolchain: stable
      - if: runner.os == 'Linux'
        uses: PyO3/maturin-action@v1
        with:
          command: sdist
          args: --out dist
      - name: Run the city gate from the wheel
        shell: bash
        run: |
          python -m pip install dist/*.whl
          gasworks run scenarios/city-gate.toml --json
      - uses: actions/upload-artifact@v4
        with:
          name: wheel-${{ matrix.system }}
          path: dist

  page:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v4
      - run: web/build
      - uses: actions/upload-artifact@v4
        with:
          name: page
          path: web/dist/gasworks.html

  publish:
    needs: [program, wheel, page]
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          path: dist
          merge-multiple: true
      - run: gh release create "$GITHUB_REF_NAME" dist/* --draft --repo "$GITHUB_REPOSITORY"
        env:
          GH_TOKEN: ${{ github.token }}
