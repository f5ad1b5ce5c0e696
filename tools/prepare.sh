#!/bin/sh
# npm runs this before it packs Lintel, also in the temporary clone that it makes of a git URL.
set -eu

# In that clone, npm runs a second `npm install`, which wrongly inherits --global. So it fetches no build
# tools, and it swaps the folder that the first is filling for a link to the clone. Both are undone here.
installed="${npm_config_global_prefix:-}/lib/node_modules/lintel"
if [ -n "${_PACOTE_NO_PREPARE_:-}" ] && [ -L "$installed" ] && [ "$installed" -ef . ]; then
  rm "$installed"
  for swapped_out in "${installed%/*}"/.lintel-*; do
    if [ -d "$swapped_out" ]; then mv -T "$swapped_out" "$installed"; fi
  done
  mkdir -p "$installed"
  # What the first install unpacked through the link.
  if [ -d node_modules ]; then cp -a node_modules "$installed"; fi
  was_swapped=yes
fi
if [ ! -d node_modules/vite ]; then
  npm_config_global=false npm_config_location=project sh tools/install-modules.sh
fi

npm run -s build

# The first install loses the files that it was writing at the moment of the swap. These are the ones that Lintel runs on.
if [ -n "${was_swapped:-}" ]; then
  mkdir -p "$installed/node_modules"
  for module in koffi @koromix electron; do
    rm -rf "$installed/node_modules/$module"
    cp -a "node_modules/$module" "$installed/node_modules"
  done
fi
