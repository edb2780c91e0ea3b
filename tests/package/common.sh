# shellcheck shell=bash
# What the checks of this folder share. Each works in a folder outside the checkout.
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

die() {
    echo "$0: $*" >&2
    exit 1
}

# Shows a command's output only if it fails.
quietly() {
    "$@" >"$work/log" 2>&1 || {
        cat "$work/log" >&2
        die "failed: $*"
    }
}

# usage: expect PATTERN COMMAND...
expect() {
    local pattern=$1
    shift
    quietly "$@"
    grep -Eq "$pattern" "$work/log" || die "$* printed '$(cat "$work/log")', not '$pattern'"
}

# Makes pkg-config and the loader find what is installed under a folder, and sets `libdir`.
use_installation() {
    PKG_CONFIG_PATH=$(dirname "$(find "$1" -name rlink.pc)")
    libdir=$(dirname "$PKG_CONFIG_PATH")
    export PKG_CONFIG_PATH LD_LIBRARY_PATH=$libdir
}

# Installs a finished build, moved from where it was meant to go, and sets `prefix`.
install_build() {
    quietly meson install -C "$1" --no-rebuild --destdir "$work/stage"
    use_installation "$work/stage"
    sed -i "s|^prefix=|&$work/stage|" "$PKG_CONFIG_PATH"/*.pc
    # shellcheck disable=SC2034 # The caller reads it.
    prefix=$(pkg-config --variable prefix rlink)
}

# usage: compile COMPILER PACKAGE ARGUMENT...
compile() {
    local flags
    read -ra flags <<<"$(pkg-config --cflags --libs "$2")"
    quietly "$1" -Wall -Wextra -Wpedantic -Werror "${@:3}" "${flags[@]}"
}

# The main job, from the command and from a C program.
check_main_job() {
    cp "$root/examples/first_path.c" .
    compile cc rlink -std=c99 first_path.c -o first_path
    expect '^3 links, length 8$' ./first_path
    echo 'POLYGON ((0 0, 6 0, 6 4, 4 4, 4 2, 2 2, 2 4, 0 4, 0 0))' >u.wkt
    expect '"links": ?3,' env -u LD_LIBRARY_PATH "$1/bin/rlink" \
        path u.wkt --from 1,4 --to 5,4 --json
}

# Makes a git repository that holds the working tree as it is, committed or not.
snapshot() {
    git init -q --initial-branch main "$1"
    git -C "$1" --work-tree "$root" add -A
    git -C "$1" -c user.name=test -c user.email=test@invalid -c commit.gpgsign=false \
        commit -qm Snapshot
    git -C "$1" checkout -q .
}
