#!/usr/bin/env bash
# The observer's fit of the EMPS axis, beside the figures of Janot, Gautier and Brunot, 2019.
# Fails where the mass, the viscous or the Coulomb friction is over 3 % off.
set -euo pipefail

./dev data emps
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

"$KERF" train configs/emps.yaml -o "$scratch/emps.kerf" | awk '
    BEGIN {
        authors["mass"] = 95.11
        authors["viscous"] = 203.5
        authors["coulomb"] = 20.39
        authors["offset"] = -3.16
        printf "%-8s %9s %9s %9s\n", "EMPS", "kerf", "authors", "off by"
    }
    $1 in authors {
        percent = 100 * ($2 / authors[$1] - 1)
        printf "%-8s %9.2f %9.2f %+7.2f %%\n", $1, $2, authors[$1], percent
        within += $1 != "offset" && percent >= -3 && percent <= 3
    }
    END { exit within != 3 }'
