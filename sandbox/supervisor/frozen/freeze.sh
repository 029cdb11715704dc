#!/bin/sh
# Saves a harness under valgrind. If it cannot be thawed again here, no image is left, and jails
# start valgrind in the ordinary way. Run it where /opt/pointerlab is as a jail will find it.
# Usage: freeze.sh THAW IMAGE COMMAND...
set -u
thaw=$1
image=$2
shift 2
log=$(mktemp)

# The folder, limits, environment and descriptors that the supervisor gives a harness.
as_in_a_jail() (
    cd /tmp && ulimit -s 8192 && ulimit -n 256 &&
        exec env -i PATH=/usr/bin HOME=/tmp LC_ALL=C "$@" </dev/null >/dev/null 2>>"$log" 3</dev/null 4>&2
)

if as_in_a_jail "$@" 5>"$image" && as_in_a_jail "$thaw" "$image" /bin/false; then
    chmod 444 "$image"
else
    echo "$image could not be made, so each jail will take half a second longer to start."
    tail -n 20 "$log"
    rm -f "$image"
fi
rm "$log"
