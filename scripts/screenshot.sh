#!/usr/bin/env bash
# A picture of a report, zoomed on a reversal. docs/reference/report.md describes the fragment.
set -euo pipefail

if (($# < 2 || $# > 3)); then
    echo "usage: scripts/screenshot.sh REPORT.html OUT.png [FRAGMENT]" >&2
    exit 2
fi
path=$(realpath -e "$1" | sed 's/%/%25/g; s/#/%23/g; s/?/%3F/g')
estimators=$(grep -o '"trainingS":' "$1" | wc -l)
height=$((1132 + 29 * estimators))
"$(dirname "$0")/chromium.sh" --log-level=3 --hide-scrollbars --window-size="1200,$height" \
    --screenshot="$2" "file://$path#${3:-reversal=1}"
