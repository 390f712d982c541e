#!/usr/bin/env bash
# The real servo rig: trained on speeds 0, 2 and 4, and scored on 1 and 3.
set -euo pipefail

./dev data umn-servo-rig
"$KERF" bench configs/servo-rig.yaml
/usr/bin/time -f 'kerf train, with the default model: %e s, %M kB' \
    "$KERF" train configs/servo-rig.yaml -o data/servo-rig.kerf >/dev/null
