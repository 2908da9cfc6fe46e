# The checks beyond "make lint" and "make test". .ci/run makes them all.

APIDIFF ?= $(GO) run golang.org/x/exp/cmd/apidiff@v0.0.0-20261121134650-e1094eeca1b5
# The commit whose exported names must keep working.
API_RELEASE ?= e35204f

.PHONY: test-race test-plain vet-cross check-api

# Of the solver's tests, those in which goroutines meet.
test-race: ## Run the race detector on the concurrent packages (needs a C compiler)
	$(GO) test -race ./internal/base/cpus ./internal/base/progress ./internal/run/lease ./internal/run/oracle ./internal/run/table
	$(GO) test -race ./solver -run 'Counters|Resumed|SplitSearches|StoppedSearch|Watch|Spare|Alongside'

test-plain: build ## Run certified searches on the plain Go kernels
	@set -e; dir=$$(mktemp -d); trap 'rm -r "$$dir"' EXIT; \
	for search in '251' '434' '157 --variant simplex'; do \
		echo "solve $$search"; \
		GODEBUG=cpu.all=off ./scacsearch solve $$search --quiet --certificate "$$dir/proof" >/dev/null; \
		./scaccheck "$$dir/proof"; \
	done

vet-cross: ## Run go vet on the files for Windows and for arm64
	CGO_ENABLED=0 GOOS=windows GOARCH=amd64 $(GO) vet ./...
	CGO_ENABLED=0 GOOS=linux GOARCH=arm64 $(GO) vet ./...

# apidiff exits with 0 whatever it finds, and lists every internal package as it goes.
check-api: ## Fail if a name that the release exported is gone or changed
	@set -e; dir=$$(mktemp -d); trap 'rm -r "$$dir"' EXIT; module=$$($(GO) list -m); \
	git archive -o "$$dir/release.tar" $(API_RELEASE); tar -x -C "$$dir" -f "$$dir/release.tar"; \
	apidiff() { $(APIDIFF) -m "$$@" 2>"$$dir/log" || { cat "$$dir/log" >&2; exit 1; }; }; \
	(cd "$$dir" && apidiff -w release.api $$module); \
	broken=$$(apidiff -incompatible "$$dir/release.api" $$module); \
	[ -z "$$broken" ] || { echo "$$broken"; exit 1; }; \
	echo "every name that $(API_RELEASE) exported still works"
