#!/usr/bin/env bash
# Builds the release archives, and their checksums, into a folder.
#
#   scripts/dist.sh FOLDER [OS/ARCH ...]
#
# VERSION names them; without it, git does. It needs tar, and zip for Windows.
set -euo pipefail

mkdir -p "${1:?name the folder for the archives}"
out=$(cd "$1" && pwd)
shift
[ $# -gt 0 ] || set -- {linux,darwin,windows}/{amd64,arm64}
cd "$(dirname "$0")/.."

module=$(go list -m)
version=${VERSION:-$(git describe --tags --always --dirty)}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# notices prints the licence files of Go and of each module, the fonts among them, in the program.
notices() {
	echo "pensionval includes the software and fonts below, each under its own terms."
	{
		echo "Go $(go env GOVERSION) $(go env GOROOT)"
		go list -deps -f '{{with .Module}}{{if not .Main}}{{.Path}} {{.Version}} {{.Dir}}{{end}}{{end}}' ./cmd/pensionval | sort -u
	} | while read -r name release dir; do
		found=
		for file in "$dir"/{LICEN[CS]E,COPYING,NOTICE,PATENTS}*; do
			[ -f "$file" ] || continue
			printf '\n\n===== %s %s: %s =====\n\n' "$name" "$release" "${file##*/}"
			cat "$file"
			found=yes
		done
		[ -n "$found" ] || { echo "$name has no licence file in $dir" >&2; exit 1; }
	done
}

archives=()
for platform in "$@"; do
	export GOOS=${platform%/*} GOARCH=${platform#*/} CGO_ENABLED=0
	name=pensionval-$version-$GOOS-$GOARCH
	mkdir "$work/$name"
	go build -trimpath -ldflags "-s -w -X $module/internal/version.release=$version" -o "$work/$name/" ./cmd/pensionval
	notices >"$work/$name/THIRD-PARTY-NOTICES.txt"
	cp -R README.md docs "$work/$name/"
	if [ "$GOOS" = windows ]; then
		archive=$name.zip
		(cd "$work" && zip -qrX "$archive" "$name")
	else
		archive=$name.tar.gz
		tar -C "$work" -czf "$work/$archive" "$name"
	fi
	mv "$work/$archive" "$out/"
	archives+=("$archive")
done

cd "$out"
if command -v sha256sum >/dev/null; then sha256sum "${archives[@]}"; else shasum -a 256 "${archives[@]}"; fi | tee SHA256SUMS
