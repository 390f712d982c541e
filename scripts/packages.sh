# shellcheck shell=bash
# Part of ./dev: the Debian packages that its commands need.

declare -rA packages=(
    [compiler]="gcc libc6-dev cmake ninja-build pkg-config"
    [trainer]="libfann-dev libopenblas-dev liblapacke-dev libyaml-dev libjansson-dev zlib1g-dev
        libsqlite3-dev libmatio-dev libhdf5-dev"
    [tests]="libcriterion-dev curl locales"
    [report]="libjs-dygraphs"
    [browser]="chromium"
    [hosts]="linuxcnc-uspace linuxcnc-uspace-dev make gcc-arm-none-eabi qemu-system-arm qemu-user
        gcc-aarch64-linux-gnu libc6-dev-arm64-cross fuzzylite libfuzzylite-dev g++ clang git dpkg-dev
        file man-db"
    [coverage]="gcovr"
    [fuzz]="clang libclang-rt-dev llvm"
    [lint]="clang-format clang-tidy shellcheck eslint node-typescript"
    [bench]="jq bsdextrautils time g++ libeigen3-dev libfuzzylite-dev"
    [download]="curl ca-certificates"
)

has_command() {
    command -v "$1" >/dev/null
}

is_installed() {
    dpkg-query --show --showformat='${db:Status-Status}\n' "$1" 2>/dev/null | grep -qx installed
}

install_packages() {
    local as_root=() by_hand="as root, run: apt-get update && apt-get install $*"
    if (($(id -u) != 0)); then
        has_command sudo || fail "packages are missing, and there is no sudo; $by_hand"
        as_root=(sudo)
    fi
    local apt=("${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -q)
    say "installing $*"
    # One broken source fails the update, though the others may hold all that is needed.
    "${apt[@]}" update >&2 </dev/null || say "apt-get update failed; trying the lists at hand"
    "${apt[@]}" install -y --no-install-recommends "$@" >&2 </dev/null ||
        fail "the packages could not be installed; $by_hand"
}

# need GROUP...: installs what is missing from these rows of the table.
need() {
    local group package wanted=() missing=()
    for group; do
        read -ra wanted <<<"${wanted[*]} ${packages[$group]//$'\n'/ }"
    done
    if ! has_command apt-get || ! has_command dpkg-query; then
        say "this is not Debian; install your system's packages for: ${wanted[*]}"
        return
    fi
    for package in "${wanted[@]}"; do
        is_installed "$package" || missing+=("$package")
    done
    if ((${#missing[@]} > 0)); then install_packages "${missing[@]}"; fi
}
