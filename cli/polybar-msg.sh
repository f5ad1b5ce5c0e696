#!/bin/sh
# In the dock and in the .deb, the only Node is Electron's.
ELECTRON_RUN_AS_NODE=1 exec "$LINTEL_MSG_NODE" "${0%/*}/../cli/polybar-msg.cjs" "$@"
