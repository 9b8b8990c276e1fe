#!/usr/bin/env bash
# Installs the last commit in both ways that a user can, from an archive and with `go install`,
# deletes the checkout, and has each program value the example in an empty folder.
set -euo pipefail
unset PENSIONVAL_TABLES

repository=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

git -c advice.detachedHead=false clone --quiet "file://$repository" clone
make -C clone dist PLATFORMS="$(go env GOOS)/$(go env GOARCH)"
(cd clone/dist && sha256sum --check SHA256SUMS)
mkdir archive
tar -C archive --strip-components 1 -xzf clone/dist/*.tar.gz
grep -q "SIL OPEN FONT LICENSE" archive/THIRD-PARTY-NOTICES.txt
GOBIN=$work/installed go -C clone install ./cmd/pensionval
rm -rf clone

for form in archive installed; do
	mkdir "with-$form"
	(
		cd "with-$form"
		PATH=$work/$form:$PATH
		pensionval --version
		pensionval init demo
		pensionval run demo
		test -s outputs/demo/report.pdf
	)
done

# Only the manifest names the version, which the two forms write differently.
diff -r -x manifest.json with-archive with-installed
echo "Both installed forms work, and write the same files."
