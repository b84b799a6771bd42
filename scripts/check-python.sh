#!/usr/bin/env bash
# Lints and type-checks the peer in bench/peer. On first use it installs the tools in bench/.cache.
set -euo pipefail
cd "$(dirname "$0")/../bench/peer"

tools=$(dirname "$PWD")/.cache/python-tools
if [[ ! -e $tools/complete ]]; then
  rm -rf "$tools"
  if command -v micromamba >/dev/null; then
    micromamba create --yes --quiet --prefix "$tools" -c conda-forge ruff=0.16 mypy=2.3
  else
    python3 -m venv "$tools"
    "$tools/bin/pip" install --quiet 'ruff==0.16.*' 'mypy==2.3.*'
  fi
  touch "$tools/complete"
fi

"$tools/bin/ruff" check .
"$tools/bin/ruff" format --check .
"$tools/bin/mypy" .
