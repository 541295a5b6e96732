#!/usr/bin/env bash
# Gradescope runs this once, to build its image. Add rustc or python3 for copies in those languages.
set -euo pipefail

if ! command -v ocamlc >/dev/null; then
    apt-get update
    DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends ocaml-nox
fi

# Fails now, rather than at the first submission, if the program cannot run on this image.
program="$(dirname "$0")/mines-sat.bin"
[ -f "$program" ] || program=/autograder/source/mines-sat.bin
chmod +x "$program"
"$program" --version
