# "make" builds ./scacsearch, and "make help" lists the other targets.

GO          ?= go
STATICCHECK ?= $(GO) run honnef.co/go/tools/cmd/staticcheck@v0.8.2
VERSION     ?= $(shell git describe --tags --always --dirty 2>/dev/null || echo devel)
PLATFORMS   ?= linux-amd64 linux-arm64 darwin-amd64 darwin-arm64 windows-amd64 windows-arm64
SHA256      ?= $(if $(shell command -v sha256sum),sha256sum,shasum -a 256)

STAMP = -X github.com/scacsearch/scacsearch/internal/base/version.release=$(VERSION)

.PHONY: build test lint dist clean help

build: ## Build ./scacsearch
	$(GO) build -ldflags '$(STAMP)' -o scacsearch ./cmd/scacsearch

# A test that needs another program skips when that is absent, unless CI=true.
test: ## Run the tests
	$(GO) test ./...

lint: ## Run gofmt, go vet and staticcheck on all code and tests
	@unformatted=$$("$$($(GO) env GOROOT)/bin/gofmt" -l .) && [ -z "$$unformatted" ] || \
		{ echo "gofmt would change: $$unformatted"; exit 1; }
	$(GO) vet ./...
	$(STATICCHECK) ./...

dist: ## Build the release archives and their checksums in dist/
	rm -rf dist
	@set -e; for platform in $(PLATFORMS); do \
		name=scacsearch-$(VERSION)-$$platform; echo "dist/$$name"; \
		CGO_ENABLED=0 GOOS=$${platform%-*} GOARCH=$${platform#*-} \
			$(GO) build -trimpath -ldflags '-s -w $(STAMP)' -o dist/$$name/ ./cmd/scacsearch; \
		cp -R $(wildcard README.md LICENSE docs) dist/$$name/; \
		case $$platform in \
			windows-*) (cd dist && zip -qr $$name.zip $$name);; \
			*) tar -C dist -czf dist/$$name.tar.gz $$name;; \
		esac; \
		rm -r dist/$$name; \
	done
	cd dist && $(SHA256) scacsearch-* >SHA256SUMS

clean: ## Remove the program and the archives
	rm -rf scacsearch dist

help: ## List the targets
	@awk -F ':.*## ' '/^[a-z-]+:.*## / { printf "%-20s %s\n", $$1, $$2 }' $(MAKEFILE_LIST)

include $(sort $(wildcard mk/*.mk))
