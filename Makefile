# "make" builds the programs, and "make help" lists the other targets.

GO          ?= go
STATICCHECK ?= $(GO) run honnef.co/go/tools/cmd/staticcheck@v0.8.2
VERSION     ?= $(shell git describe --tags --always --dirty 2>/dev/null || echo devel)
PLATFORMS   ?= linux-amd64 linux-arm64 darwin-amd64 darwin-arm64 windows-amd64 windows-arm64
SHA256      ?= $(if $(shell command -v sha256sum),sha256sum,shasum -a 256)

STAMP = -X github.com/scacsearch/scacsearch/internal/base/version.release=$(VERSION)

.PHONY: build site test lint dist clean help

# Without cgo the programs start sooner, and need no library.
build: ## Build ./scacsearch and ./scaccheck
	CGO_ENABLED=0 $(GO) build -ldflags '$(STAMP)' -o . ./cmd/...

site: build ## Write the published table as a web page, site/index.html
	mkdir -p site
	./scacsearch report --output site/index.html

# A test that needs another program skips when that is absent, unless CI=true.
test: ## Run the tests
	$(GO) test ./...

lint: ## Run gofmt, go vet and staticcheck on all code and tests
	@unformatted=$$("$$($(GO) env GOROOT)/bin/gofmt" -l .) && [ -z "$$unformatted" ] || \
		{ echo "gofmt would change: $$unformatted"; exit 1; }
	$(GO) vet ./...
	$(STATICCHECK) ./...

dist: site ## Build the release archives and their checksums in dist/
	rm -rf dist
	@set -e; for platform in $(PLATFORMS); do \
		name=scacsearch-$(VERSION)-$$platform; echo "dist/$$name"; \
		export CGO_ENABLED=0 GOOS=$${platform%-*} GOARCH=$${platform#*-} GO='$(GO)'; \
		$(GO) build -trimpath -ldflags '-s -w $(STAMP)' -o dist/$$name/ ./cmd/...; \
		sh mk/notices.sh ./cmd/... >dist/$$name/THIRD_PARTY_NOTICES.txt; \
		cp -R README.md CITATION.cff $(wildcard LICENSE) docs site dist/$$name/; \
		case $$platform in \
			windows-*) (cd dist && zip -qr $$name.zip $$name);; \
			*) tar -C dist -czf dist/$$name.tar.gz $$name;; \
		esac; \
		rm -r dist/$$name; \
	done
	cd dist && $(SHA256) scacsearch-* >SHA256SUMS

clean: ## Remove the programs, the page and the archives
	rm -rf scacsearch scaccheck site dist

help: ## List the targets
	@awk -F ':.*## ' '/^[a-z-]+:.*## / { printf "%-20s %s\n", $$1, $$2 }' $(MAKEFILE_LIST)

include $(sort $(wildcard mk/*.mk))
