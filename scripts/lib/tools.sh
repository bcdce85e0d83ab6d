# shellcheck shell=bash
# Finds or installs what the scripts need. What is installed comes first, and every install is announced.
# Sourced from the project's root.

cache=${OMNISTOCK_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/omnistock}
export PATH=$cache/tools/bin:$PATH:$HOME/.cargo/bin
wasm=wasm32-unknown-unknown

say() { echo "omnistock: $*" >&2; }
have() { command -v "$1" >/dev/null; }
as_root() { if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi; }

# need COMMAND PACKAGE...: installs Debian packages if the command is missing.
need() {
    have "$1" || install_packages "${@:2}"
}

install_packages() {
    have apt-get || { say "please install $* and run this again"; exit 1; }
    say "installing $* with apt-get"
    as_root apt-get update -qq >&2
    as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@" >&2
}

# Tools need not be fast, and compile several times sooner without optimisation.
cargo_install() {
    say "building $1 into $cache/tools; this takes a few minutes, once"
    CARGO_PROFILE_RELEASE_LTO=off CARGO_PROFILE_RELEASE_OPT_LEVEL=1 CARGO_PROFILE_RELEASE_CODEGEN_UNITS=16 \
        cargo install --quiet --force --root "$cache/tools" "$@" >&2
}

need_rust() {
    need cc build-essential
    if have rustc && [ -d "$(rustc --print target-libdir --target $wasm)" ]; then
        return
    fi
    if [ ! -e "$cache/toolchain/built-with" ]; then
        if have rustup && say "adding the $wasm target with rustup" && rustup target add $wasm >&2; then
            return
        fi
        have apt-get || { say "please install Rust with rustup and run this again"; exit 1; }
        say "installing Debian's Rust compiler, and building its wasm library in $cache/toolchain"
        install_packages rustc-web cargo-web rust-web-src rust-web-llvm rust-web-clippy rustfmt-web
        [ -x /usr/bin/rust-lld ] || install_packages "$(readlink /usr/bin/rust-lld)"
    fi
    local settings
    settings=$(scripts/lib/wasm-toolchain.sh "$cache/toolchain")
    eval "$settings"
    without_downloads=yes
}

# Builds the release site into dist/.
build_site() {
    need_rust
    have trunk || cargo_install trunk@0.21.14 --locked
    local version
    version=$(sed -n '/^name = "wasm-bindgen"$/{n;s/version = "\(.*\)"/\1/p;}' Cargo.lock)
    if [ "$(wasm-bindgen --version 2>/dev/null)" != "wasm-bindgen $version" ]; then
        if [ -z "${without_downloads:-}" ]; then
            say "Trunk will download wasm-bindgen $version if it lacks it"
            run_trunk build && return
        fi
        cargo_install "wasm-bindgen-cli@$version" --bin wasm-bindgen
    fi
    export TRUNK_OFFLINE=true
    run_trunk build
}

# Trunk refuses the usual NO_COLOR=1.
run_trunk() { env -u NO_COLOR trunk "$@" --release --skip-version-check; }

need_node_packages() {
    need npm nodejs npm
    if ! cmp -s package-lock.json node_modules/.installed; then
        say "installing the test tools into node_modules with npm"
        npm ci --no-audit --no-fund >&2
        cp package-lock.json node_modules/.installed
    fi
}

# The baselines are in Python, and are linted like the rest.
need_python_packages() {
    python_tools=$cache/python
    [ -e "$python_tools/.installed" ] && "$python_tools/bin/python" -c '' 2>/dev/null && return
    python3 -c 'import ensurepip' 2>/dev/null || install_packages python3 python3-venv
    say "installing ruff and SimPy into $python_tools"
    python3 -m venv --clear "$python_tools"
    "$python_tools/bin/pip" install --quiet ruff==0.12.12 simpy==4.1.1 >&2
    touch "$python_tools/.installed"
}

# need_browser VARIABLE PACKAGE COMMAND...: sets the variable to the first command found, or installs the package.
need_browser() {
    local found=${!1:-} name
    for name in "${@:3}"; do
        found=${found:-$(command -v "$name" || true)}
    done
    if [ -z "$found" ]; then
        install_packages "$2" fonts-liberation
        found=$(command -v "$2")
    fi
    export "$1=$found"
}

need_chromium() { need_browser CHROMIUM chromium chromium chromium-browser google-chrome; }
