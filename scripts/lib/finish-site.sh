#!/usr/bin/env bash
# Trunk's last step: completes the staged site, and packs it into the single file.
set -euo pipefail
cat static/styles/*.css >"$TRUNK_STAGING_DIR/style.css"
cat static/{boot,focus}.js >"$TRUNK_STAGING_DIR/boot.js"
cd "$TRUNK_STAGING_DIR"

# The single file needs no network, and its policy holds it to that.
policy="default-src 'none'; script-src 'unsafe-inline' 'wasm-unsafe-eval' blob:; worker-src blob:; style-src 'unsafe-inline'; img-src data:"
# The best compression would take a good part of a quick build's time.
if [ "$TRUNK_PROFILE" = release ]; then compression=-9; else compression=-1; fi
encoded() { base64 | tr -d '\n'; }

while IFS= read -r line || [ -n "$line" ]; do
    case $line in
    *'rel="icon"'*)
        echo "<meta http-equiv=\"Content-Security-Policy\" content=\"$policy\">"
        echo "<link rel=\"icon\" href=\"data:image/svg+xml;base64,$(encoded <icon.svg)\">"
        ;;
    *'href="style.css'*) echo "<style>$(cat style.css)</style>" ;;
    *'src="boot.js'*)
        for file in worker.js {page,engine,tables}{.js,_bg.wasm}; do
            echo "<script type=\"text/plain\" id=\"packed-$file\">$(gzip -n "$compression" <"$file" | encoded)</script>"
        done
        echo "<script>$(cat boot.js)</script>"
        ;;
    *) echo "$line" ;;
    esac
done <index.html >omnistock.html

# One stamp on every address, so that a cached worker never meets a newer page.
stamp=$(cksum <omnistock.html | cut -d' ' -f1)
sed "s/?v=unstamped/?v=$stamp/g" index.html >stamped.html
mv stamped.html index.html
