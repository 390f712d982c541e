#!/usr/bin/env bash
# The 16 measured face-milling cuts: the paper's own line, then fits that leave one cut out.
set -euo pipefail

"$KERF" bench configs/torque-balance.yaml --only torque-balance
"$KERF" bench configs/face-milling.yaml
