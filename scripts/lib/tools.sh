# shellcheck shell=bash
# Finds or installs what the scripts need. What is installed comes first, and every install is announced.
# Sourced from the project's root.

cache=${OMNISTOCK_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/omnistock}
export PATH=$cache/tools/bin:$PATH:$HOME/.cargo/bin
wasm=wasm32-unknown-unknown
trunk_version=0.21.14
yew_fmt_version=0.6.3

say() { echo "omnistock: $*" >&2; }
stop() { say "$@"; exit 1; }
have() { command -v "$1" >/dev/null; }
as_root() { if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi; }

# Shows a command's output only if it fails.
quietly() {
    local output
    output=$("$@" 2>&1) || { echo "$output" >&2; return 1; }
}

# need COMMAND PACKAGE...: installs Debian packages if the command is missing.
need() {
    have "$1" || install_packages "${@:2}"
}

install_packages() {
    have apt-get || stop "please install $* and run this again"
    say "installing $* with apt-get"
    [ -n "${has_package_lists:-}" ] || quietly as_root apt-get update
    has_package_lists=yes
    quietly as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends "$@"
}

# version_of COMMAND: prints nothing if the command is missing or does not run.
version_of() { "$1" --version 2>/dev/null | cut -d' ' -f2 || true; }

check_rust_version() {
    local needed found
    needed=$(sed -n 's/^rust-version = "\(.*\)"/\1/p' Cargo.toml)
    found=$(version_of rustc)
    printf '%s\n' "$needed" "$found" | sort -C -V ||
        stop "this needs Rust $needed or later, and found ${found:-none}; please update it, as with 'rustup update'"
}

# Rust, with its wasm library.
need_rust() {
    need cc build-essential
    if [ ! -d "$(rustc --print target-libdir --target $wasm 2>/dev/null)" ]; then
        add_wasm_with_rustup || use_debian_rust
    fi
    check_rust_version
}

add_wasm_with_rustup() {
    # Debian's compiler is there only if rustup has failed before.
    [ ! -e "$cache/toolchain/built-with" ] && have rustup || return 1
    say "adding the $wasm target with rustup"
    rustup target add $wasm >/dev/null 2>&1
}

use_debian_rust() {
    if [ ! -e "$cache/toolchain/built-with" ]; then
        have apt-get || stop "please install Rust with rustup, run 'rustup target add $wasm', and run this again"
        say "rustup is missing or cannot download, so Debian's Rust will be used"
        install_packages rustc-web cargo-web rust-web-src rust-web-llvm rust-web-clippy rustfmt-web
        [ -x /usr/bin/rust-lld ] || install_packages "$(readlink /usr/bin/rust-lld)"
        say "compiling its wasm library into $cache/toolchain; this takes a minute, once"
    fi
    local settings
    settings=$(scripts/lib/wasm-toolchain.sh "$cache/toolchain")
    eval "$settings"
}

# This machine, as the releases of Trunk and wasm-bindgen name it.
release_platform() {
    case $(uname -sm) in
    "Linux x86_64") echo x86_64-unknown-linux-musl ;;
    "Linux aarch64") echo aarch64-unknown-linux-gnu ;;
    "Darwin x86_64") echo x86_64-apple-darwin ;;
    "Darwin arm64") echo aarch64-apple-darwin ;;
    *) echo unknown ;;
    esac
}

# download_tool COMMAND VERSION ADDRESS: installs the command from an archive, if that can be had and runs here.
download_tool() (
    work=$(mktemp -d)
    trap 'rm -rf "$work"' EXIT
    curl --fail --location --proto =https --connect-timeout 10 --max-time 300 "$3" | tar -xzf - -C "$work" || exit
    program=$(find "$work" -type f -name "$1")
    [ "$(version_of "$program")" = "$2" ] && mkdir -p "$cache/tools/bin" && mv "$program" "$cache/tools/bin/"
)

# need_tool COMMAND CRATE VERSION ADDRESS [CARGO_OPTION...]: exactly this version, downloaded or else compiled.
need_tool() {
    local name=$1 crate=$2 version=$3 address=$4 found
    found=$(version_of "$name")
    [ "$found" != "$version" ] || return 0
    say "downloading $name $version into $cache/tools${found:+, as the installed one is $found}"
    download_tool "$name" "$version" "$address" 2>/dev/null && return
    say "no download is to be had, so compiling $name; this takes a few minutes, once"
    compile_tool "$name" "$crate" "$version" "${@:5}"
}

# compile_tool COMMAND CRATE VERSION [CARGO_OPTION...]
compile_tool() {
    # Tools need not be fast, and compile several times sooner with little optimisation. An option may lower it further.
    CARGO_PROFILE_RELEASE_LTO=off CARGO_PROFILE_RELEASE_OPT_LEVEL=1 CARGO_PROFILE_RELEASE_CODEGEN_UNITS=16 \
        quietly cargo install --quiet --force --root "$cache/tools" "$2@$3" --bin "$1" "${@:4}"
}

# Everything that build_site runs. Trunk would look for wasm-bindgen only after minutes of compiling.
need_site_tools() {
    local platform bindgen_version releases
    need_rust
    platform=$(release_platform)

    releases=https://github.com/trunk-rs/trunk/releases/download
    # Trunk only starts other tools and copies files, so it needs neither optimisation nor TLS.
    need_tool trunk trunk $trunk_version "$releases/v$trunk_version/trunk-$platform.tar.gz" \
        --locked --no-default-features --config profile.release.opt-level=0

    bindgen_version=$(sed -n '/^name = "wasm-bindgen"$/{n;s/version = "\(.*\)"/\1/p;}' Cargo.lock)
    releases=https://github.com/wasm-bindgen/wasm-bindgen/releases/download
    need_tool wasm-bindgen wasm-bindgen-cli "$bindgen_version" \
        "$releases/$bindgen_version/wasm-bindgen-$bindgen_version-$platform.tar.gz"
}

# A formatter that runs rustfmt, and then lays out the markup that rustfmt passes over.
need_markup_formatter() {
    [ "$(version_of yew-fmt)" != $yew_fmt_version ] || return 0
    say "compiling yew-fmt $yew_fmt_version into $cache/tools; this takes a minute, once"
    compile_tool yew-fmt yew-fmt $yew_fmt_version
}

# Builds the site into dist/.
build_site() {
    say "compiling the page and its workers${QUICK:+ without the slow optimisations}; the first time takes a few minutes"
    CARGO_TERM_QUIET=true run_trunk build --quiet
}

run_trunk() {
    local options=(--release=true)
    # With the page's features for the workers too, a change is compiled once for all the programs.
    [ -z "${QUICK:-}" ] || options=(--release=false --features page)
    # Trunk refuses the usual NO_COLOR=1.
    env -u NO_COLOR trunk "$@" "${options[@]}" --skip-version-check
}

need_node_packages() {
    need npm nodejs npm
    if ! cmp -s package-lock.json node_modules/.installed; then
        say "installing the test tools into node_modules with npm"
        quietly npm ci --no-audit --no-fund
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
    quietly "$python_tools/bin/pip" install ruff==0.12.12 simpy==4.1.1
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

chromium_commands=(chromium chromium-browser google-chrome)

need_chromium() { need_browser CHROMIUM chromium "${chromium_commands[@]}"; }

need_browser_test_tools() {
    need_node_packages
    # The whole browser would draw a window with its toolbar for each test.
    need_browser CHROMIUM chromium-headless-shell chromium-headless-shell "${chromium_commands[@]}"
    need_browser FIREFOX firefox-esr firefox-esr firefox
    need pdftotext poppler-utils
}
