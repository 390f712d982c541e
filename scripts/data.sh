# shellcheck shell=bash
# Part of ./dev: fetches the public data sets. datasets/README.md gives the manifest's form.

# manifest_value MANIFEST KEY
manifest_value() {
    sed -n "s/^$2: *//p" "$1"
}

# The entries under `files`, as "NAME SHA256".
manifest_files() {
    awk '/^[^ #]/ { inside = ($1 == "files:") }
         inside && /^ +[^ #]/ { sub(/:$/, "", $1); print $1, $2 }' "$1"
}

sha256_of() {
    sha256sum <"$1" | cut -d ' ' -f 1
}

# copy_from SOURCE: a file or a URL, to stdout.
copy_from() {
    if [[ $1 == /* ]]; then
        cat "$1"
    else
        curl --fail --silent --show-error --location --globoff --retry 2 --connect-timeout 20 \
            --speed-limit 100 --speed-time 60 "$1"
    fi
}

# fetch_file SOURCE TARGET SHA256. The target appears only once it is whole and checked.
fetch_file() {
    local found
    partial=$2.$$.part
    trap 'rm -f "$partial"' EXIT
    copy_from "$1" >"$partial" ||
        fail "$1 could not be fetched; if you have a copy, give its folder with --from"
    found=$(sha256_of "$partial")
    [[ $found == "$3" ]] || fail "$1: its SHA-256 is $found, but the manifest has $3"
    if [[ -e $2 ]]; then say "replacing $2, which differs from the manifest"; fi
    mv "$partial" "$2"
}

# fetch_set NAME FOLDER. With an empty FOLDER, the set comes from its origin.
fetch_set() {
    local manifest=datasets/$1.yaml source=$2 file sum entry wanted=()
    while read -r file sum; do
        [[ -f data/$1/$file && $(sha256_of "data/$1/$file") == "$sum" ]] || wanted+=("$file $sum")
    done < <(manifest_files "$manifest")
    if ((${#wanted[@]} == 0)); then
        say "data/$1 is up to date"
        return
    fi
    if [[ ! $source ]]; then
        need download
        source=$(manifest_value "$manifest" download)
    fi
    say "fetching $1 from $source"
    mkdir -p "data/$1"
    for entry in "${wanted[@]}"; do
        read -r file sum <<<"$entry"
        fetch_file "$source/$file" "data/$1/$file" "$sum"
    done
    say "data/$1 is ready. Licence: $(manifest_value "$manifest" licence). Credit: see $manifest"
}

dev_data() {
    local name=${1-} folder='' sets
    sets=$(names_in datasets .yaml | xargs)
    (($# == 1)) || [[ $# == 3 && $2 == --from && $3 ]] ||
        fail_usage "data takes NAME [--from FOLDER], and the names are: $sets"
    local manifest=datasets/$name.yaml
    [[ $name != */* && -f $manifest ]] || fail_usage "there is no data set \"$name\", only: $sets"
    [[ $(manifest_files "$manifest") ]] ||
        fail "$name is unverified and has no checksums. Get it by hand from" \
            "$(manifest_value "$manifest" origin), unpack it in data/$name, and see $manifest"
    if (($# == 3)); then
        folder=$(user_path "${3%/}")
        [[ -d $folder ]] || fail "$3: there is no such folder"
    elif [[ -f datasets/$name.csv ]]; then
        folder=$PWD/datasets
    elif [[ -d ../shared/datasets/$name ]]; then
        folder=$(dirname "$PWD")/shared/datasets/$name
    fi
    fetch_set "$name" "$folder"
}
