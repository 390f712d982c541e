#!/usr/bin/env bash
# Runs headless Chromium, offline and with a new profile: scripts/chromium.sh OPTION... URL
set -euo pipefail

browser=$(command -v chromium || command -v chromium-browser) || {
    echo "chromium is not on the PATH" >&2
    exit 127
}
profile=$(mktemp -d)
trap 'rm -rf "$profile"' EXIT
options=(--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking
    --disable-component-update --disable-sync --user-data-dir="$profile")
# Chromium refuses to start its sandbox as root.
if (($(id -u) == 0)); then options+=(--no-sandbox); fi
"$browser" "${options[@]}" "$@"
