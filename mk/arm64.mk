# The NEON kernels, tested on any Linux machine by emulation (Debian: qemu-user).

QEMU  ?= qemu-aarch64
ARM64 = CGO_ENABLED=0 GOOS=linux GOARCH=arm64

.PHONY: test-arm64

# Both ways of solving a node search to the end, and the host's build checks their proofs.
test-arm64: build ## Test the NEON kernels, and certified searches on them, under qemu
	$(ARM64) $(GO) test -exec $(QEMU) -run Twins ./solver/internal/kernel ./solver/internal/lanes
	@set -e; dir=$$(mktemp -d); trap 'rm -r "$$dir"' EXIT; \
	$(ARM64) $(GO) build -o "$$dir/scacsearch" ./cmd/scacsearch; \
	for search in '201' '256 --workers 2' '157 --variant simplex'; do \
		echo "solve $$search"; \
		$(QEMU) "$$dir/scacsearch" solve $$search --quiet --time-limit 10m --certificate "$$dir/proof" >/dev/null; \
		./scacsearch check "$$dir/proof"; \
	done
