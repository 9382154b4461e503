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

# Both ways must give the same package, so each need be tried on one Node only.
if [ -z "$(git -C "$root" status --porcelain)" ]; then
  diff -rq "$work/from a tarball/node_modules/gcl-check" "$work/from git/node_modules/gcl-check"
fi

try() {
  install_into "$work/node-$2" "node@$2"
  local bin="$work/node-$2/node_modules/node/bin"
  echo "$1, on Node $("$bin/node" --version)"
  (cd "$work/$1" && PATH="$bin:$PATH" node --test-reporter=spec "$root/test/install/installed.js")
}

try "from a tarball" 20
try "from git" latest
