#!/bin/bash
# Installs the package outside the checkout, as a user would, and tries it there: from `npm pack` and from a git URL,
# on Node 20 and on the newest Node. The git URL installs what is committed.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

install_into() {
  mkdir "$1"
  echo '{ "private": true, "type": "module" }' >"$1/package.json"
  (cd "$1" && npm install --no-audit --no-fund --loglevel=error "$2" >/dev/null)
}

(cd "$root" && npm pack --loglevel=error --pack-destination "$work" >/dev/null)
install_into "$work/from a tarball" "$work"/gcl-check-*.tgz
install_into "$work/from git" "git+file://$root"

for version in 20 latest; do
  install_into "$work/node-$version" "node@$version"
  bin="$work/node-$version/node_modules/node/bin"
  for project in "$work/from a tarball" "$work/from git"; do
    echo "$(basename "$project"), on Node $("$bin/node" --version)"
    (cd "$project" && PATH="$bin:$PATH" node --test-reporter=spec "$root/test/install/installed.js")
  done
done
