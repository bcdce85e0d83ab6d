#!/usr/bin/env bash
# Trunk's last step: completes the staged site.
set -euo pipefail
cat static/styles/*.css >"$TRUNK_STAGING_DIR/style.css"
cd "$TRUNK_STAGING_DIR"

# One stamp on every address, so that a cached worker never meets a newer page.
stamp=$(cat ./*.wasm ./*.js ./*.css | cksum | cut -d' ' -f1)
sed "s/?v=unstamped/?v=$stamp/g" index.html >stamped.html
mv stamped.html index.html
