#!/bin/sh
# Prints the licences of all that is linked into some packages: sh mk/notices.sh ./cmd/...
# GOOS and GOARCH choose the platform, and GO the go command.
set -eu
GO=${GO:-go}

# show prints the licence files that lie in a folder, or in one of their own within it.
show() {
	for file in "$1"/LICEN[SC]E* "$1"/COPYING* "$1"/NOTICE* "$1"/PATENTS* "$1"/licenses/* "$1"/THIRD_PARTY_LICENSES/*; do
		if [ -f "$file" ]; then
			printf '\n--- %s\n\n' "${file#"$root"/}"
			cat "$file"
		fi
	done
}

# section prints the notices of a module: its own, and those of its linked packages.
section() {
	root=$2
	[ -n "$(show "$root")" ] || { echo "notices: $1 has no licence file" >&2; exit 1; }
	printf '\n\n======== %s\n' "$1"
	show "$root"
	printf '%s\n' "$linked" | while IFS='|' read -r module _ package; do
		[ "$module" != "$1" ] || [ "$package" = "$root" ] || show "$package"
	done
}

linked=$($GO list -deps -f '{{if and .Module (not .Module.Main)}}{{.Module.Path}} {{.Module.Version}}|{{.Module.Dir}}|{{.Dir}}{{end}}' "$@")
echo "These programs contain the following software of others, under the terms given here."
section "The Go runtime and standard library, $($GO env GOVERSION)" "$($GO env GOROOT)"
printf '%s\n' "$linked" | cut -d '|' -f 1,2 | LC_ALL=C sort -u | while IFS='|' read -r name folder; do
	section "$name" "$folder"
done
