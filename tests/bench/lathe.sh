#!/usr/bin/env bash
# The real lathe, leaving one tool out at a time.
set -euo pipefail

./dev data vicomtech-turning
"$KERF" bench configs/vicomtech-turning.yaml
