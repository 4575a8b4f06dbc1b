#!/usr/bin/env bash
# Trunk's last step, in its staging folder.
set -euo pipefail
cd "$TRUNK_STAGING_DIR"

# Each program's glue becomes a function: two can then share a page, and a worker can be made from its text.
for program in page reader; do
  {
    echo "(self.wasmPrograms ??= {}).$program = function () {"
    sed 's/^ *//' "$program.js" | grep -vE '^(/\*\*|\*|//|$)'
    echo "return wasm_bindgen; };"
  } >wrapped.js
  mv wrapped.js "$program.js"
done

# One request for all style sheets, in the order of their links, brings the first frame forward.
sheets=$(sed -n 's/.*rel="stylesheet" href="\([^"]*\)".*/\1/p' index.html)
xargs cat <<<"$sheets" >joined
xargs rm <<<"$sheets"
mv joined styles.css
awk '!/rel="stylesheet"/ { print; next } !done++ { print "  <link rel=\"stylesheet\" href=\"styles.css\">" }' index.html >joined
mv joined index.html

# The service worker must change whenever the site does, or it would keep the old files for offline use.
files=$(find . -type f ! -name service-worker.js | LC_ALL=C sort)
build=$(xargs cat <<<"$files" | cksum | cut -d' ' -f1)
sed -e "s|BUILD_STAMP|$build|" -e "s|FILE_LIST|$(xargs <<<"$files")|" service-worker.js >stamped.js
mv stamped.js service-worker.js
