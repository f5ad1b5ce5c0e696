#!/bin/sh
# Runs before any npm module exists, hence in shell. Does nothing while node_modules is up to date.
set -eu
if [ ! -d node_modules/vite ] || [ package-lock.json -nt node_modules/.package-lock.json ]; then
  npm ci --include=dev --ignore-scripts --prefer-offline --no-audit --no-fund --loglevel=error >&2
fi
