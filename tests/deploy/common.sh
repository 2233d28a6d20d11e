#!/usr/bin/env bash
# What the scripts of this folder share. They source it.

eventually() {
    for _ in $(seq 200); do
        "$@" && return
        sleep 0.05
    done
    echo "never came true: $*" >&2
    return 1
}

ask() {
    curl --silent --show-error --fail --noproxy '*' --max-time 20 -H 'Authorization: Bearer test' "$@"
}

# The port that a daemon's log says it listens on.
port_in() {
    sed -n 's/.*listening on http:.*:\([0-9]*\) .*/\1/p' "$1"
}
