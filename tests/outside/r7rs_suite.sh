#!/bin/sh
# Runs tests/r7rs-tests.scm from a checkout of ashinn/chibi-scheme, and exits 1 if any test fails.
set -eu

if [ $# -lt 2 ]; then
    echo "usage: $0 TRIGLOT CHECKOUT [FLAG...]" >&2
    exit 2
fi
triglot=$1
checkout=$2
shift 2
exec "$triglot" "$@" -I "$(dirname "$0")" "$checkout/tests/r7rs-tests.scm"
