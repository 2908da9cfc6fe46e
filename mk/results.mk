# The published table. Run again, "make results" goes on where it stopped. It merges
# into the table as it stands, so the ranges may cover only a part of that.

RESULTS_DIR        ?= runs/published
RESULTS_OPTIMAL    ?= 3-650,652-1400:2
RESULTS_BOUNDED    ?= 651-999:2
RESULTS_TIME_LIMIT ?= 20s

RESULTS_TABLE = ./scacsearch table --dir '$(RESULTS_DIR)' --certificates discard

.PHONY: results

# Exit status 3 says that the time limit left some length open.
results: build ## Compute the published table, and redraw docs/optima.svg (hours of CPU)
	$(if $(RESULTS_OPTIMAL),$(RESULTS_TABLE) $(RESULTS_OPTIMAL))
	$(if $(RESULTS_BOUNDED),$(RESULTS_TABLE) $(RESULTS_BOUNDED) --time-limit $(RESULTS_TIME_LIMIT) || [ $$? -eq 3 ])
	$(GO) run ./results/internal/publish '$(RESULTS_DIR)' results/published.jsonl
	$(MAKE) build
	./scacsearch plot --output docs/optima.svg
