#!/usr/bin/env bash
# Checks the Dockerfile and the manifests without a container engine or a cluster.
# Needs the lint extra in .venv, and kubectl 1.22 or later for its kustomize.
set -euo pipefail
cd "$(dirname "$0")"
PATH="$PWD/../.venv/bin:$PATH"

hadolint Dockerfile

rendered=$(mktemp -d)
trap 'rm -r "$rendered"' EXIT
for folder in kubernetes/base kubernetes/overlays/*; do
    kubectl kustomize "$folder" > "$rendered/$(basename "$folder").yaml"
done
kubernetes-validate --strict --quiet "$rendered"/*.yaml
