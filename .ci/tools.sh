# Installs the tools that the checks and the builds need, where they are missing. Source it from a script.

# Tools that belong to no system are kept here.
GASWORKS_TOOLS="${GASWORKS_TOOLS:-${XDG_CACHE_HOME:-$HOME/.cache}/gasworks}"

# Installs Debian's packages, as root or through sudo.
install_packages() {
    as_root=
    [ "$(id -u)" = 0 ] || as_root=sudo
    $as_root apt-get update -q && $as_root apt-get install -qy "$@"
}

# cargo, rustfmt, clippy and a linker.
need_rust() {
    [ ! -d "$HOME/.cargo/bin" ] || PATH="$PATH:$HOME/.cargo/bin"
    command -v cc >/dev/null || install_packages build-essential
    if ! command -v cargo >/dev/null; then
        command -v rustup >/dev/null || install_packages rustup
        rustup default stable
    fi
    cargo fmt --version >/dev/null 2>&1 || rustup component add rustfmt
    cargo clippy --version >/dev/null 2>&1 || rustup component add clippy
}

# Puts a Rust that compiles for WebAssembly and for Windows first on the PATH: rustup's if it can add those targets,
# and otherwise conda-forge's.
need_rust_targets() {
    need_rust
    conda_rust="$GASWORKS_TOOLS/rust-1.96.0"
    if [ ! -x "$conda_rust/bin/cargo" ]; then
        rustup target add wasm32-unknown-unknown x86_64-pc-windows-msvc 2>/dev/null && return
        if ! command -v micromamba >/dev/null; then
            echo "rustup cannot add the targets for WebAssembly and Windows, and there is no micromamba" >&2
            return 1
        fi
        micromamba create --yes --quiet --prefix "$conda_rust" --channel conda-forge rust=1.96.0 \
            rust-std-wasm32-unknown-unknown=1.96.0 rust-std-x86_64-pc-windows-msvc=1.96.0
    fi
    PATH="$conda_rust/bin:$PATH"
}

# Puts a virtual environment with the development tools of pyproject.toml first on the PATH.
need_python() {
    venv="$GASWORKS_TOOLS/python"
    if ! "$venv/bin/python" -m pip --version >/dev/null 2>&1; then
        python3 -c 'import ensurepip' 2>/dev/null || install_packages python3 python3-venv
        python3 -m venv --clear "$venv"
    fi
    PATH="$venv/bin:$PATH"
    python -m pip install --quiet 'pip>=25.1'
    python -m pip install --quiet --group dev
}

# Puts npm and Node.js 20.19 or later on the PATH: the system's, Debian's, or else conda-forge's.
need_node() {
    [ ! -d "$GASWORKS_TOOLS/node/bin" ] || PATH="$GASWORKS_TOOLS/node/bin:$PATH"
    command -v npm >/dev/null || install_packages nodejs npm
    node -e 'const [major, minor] = process.versions.node.split("."); process.exit(+(major * 1000 + +minor < 20019))' && return
    if ! command -v micromamba >/dev/null; then
        echo "the page needs Node.js 20.19 or later, and there is no micromamba to install it" >&2
        return 1
    fi
    micromamba create --yes --quiet --prefix "$GASWORKS_TOOLS/node" --channel conda-forge nodejs=22
    PATH="$GASWORKS_TOOLS/node/bin:$PATH"
}

# Sets CHROMIUM to the browser that the tests of the page drive, unless it is set already.
need_chromium() {
    [ -n "${CHROMIUM:-}" ] || command -v chromium >/dev/null || install_packages chromium fonts-liberation
    export CHROMIUM="${CHROMIUM:-$(command -v chromium)}"
}
