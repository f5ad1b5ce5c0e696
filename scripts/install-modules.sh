#!/bin/sh
# Runs before any npm module exists, hence in shell. Does nothing while node_modules is up to date.
set -eu
if ! cmp -s package-lock.json node_modules/.installed-lock.json; then
  npm ci --include=dev --ignore-scripts --no-audit --no-fund --loglevel=error >&2
  cp package-lock.json node_modules/.installed-lock.json
fi
