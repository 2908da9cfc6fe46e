# The figures in the docs. Run these on an otherwise idle machine.
# Each target prints a table, and keeps it with a cactus plot in BENCH_DIR.

BENCH_DIR     ?= runs/bench
BENCH_REPEATS ?= 5
# For bench-frontier: the lengths, and the commit to compare with.
BENCH_FRONTIER ?= 461,497,515,521,946,1000,1104
BENCH_RELEASE  ?= e35204f
# For bench-workers: a length that takes one worker a minute or more.
BENCH_LONG    ?= 515
# For bench-rules: lengths that each engine solves with no rule at all.
BENCH_LP      ?= 196-204
BENCH_MIS     ?= 51-65
BENCH_SAT     ?= 71-80
# For bench-rules and bench-variants: lengths at which engine mis needs its rules.
BENCH_MIS_FAR ?= 91-111
# For bench-cuts: lengths of each kind, since each family has its own.
BENCH_CUTS    ?= 251,301,400,434,600
# For bench-reach.
BENCH_REACH   ?= 61-999:20
# For bench-growth.
BENCH_GROWTH  ?= 201-501:50,200-1000:200,434,762,774,810,882,946
# Passed to every run, such as --format json.
BENCH_FLAGS   ?=

SEARCH_RULES = counting,tube-gap,dominated

# $(call measure,NAME,ARGUMENTS) shows the table even if the run fails.
measure = mkdir -p '$(BENCH_DIR)' && \
	{ ./scacsearch bench $(2) $(BENCH_FLAGS) --plot '$(BENCH_DIR)/$(1).svg' >'$(BENCH_DIR)/$(1).txt'; \
	status=$$?; cat '$(BENCH_DIR)/$(1).txt'; exit $$status; }

BENCH_TARGETS = bench-headline bench-frontier bench-lp bench-mis bench-certificates bench-workers bench-rules bench-cuts bench-variants bench-reach bench-growth
.PHONY: bench $(BENCH_TARGETS)

# One at a time, even under make -j.
bench: ## Measure all the figures in the docs (over an hour)
	@set -e; for target in $(BENCH_TARGETS); do $(MAKE) --no-print-directory $$target; done

bench-headline: build ## Whole commands, with certificates, against CBC at its best
	$(call measure,headline,--whole --certificate on --repeats 15 --peers cbc-tuned --peer-limit 10m)

RELEASED = $(BENCH_DIR)/$(BENCH_RELEASE)

$(RELEASED):
	rm -rf '$@.source' && mkdir -p '$@.source'
	git archive -o '$@.source/tar' '$(BENCH_RELEASE)'
	cd '$@.source' && tar xf tar && CGO_ENABLED=0 $(MAKE) build VERSION='$(BENCH_RELEASE)'
	mv '$@.source/scacsearch' '$@' && rm -r '$@.source'

bench-frontier: build $(RELEASED) ## This build against the released one, on long searches
	$(call measure,frontier,$(BENCH_FRONTIER) --against '$(RELEASED)' --certificate on --time-limit 1h --peers none)

bench-lp: build ## Engine lp as a library call, against CBC and HiGHS as they come
	$(call measure,lp,--certificate on --repeats $(BENCH_REPEATS) --peers cbc --peers highs --peer-limit 10m)

# Theorem 4.3 settles many even lengths with no search, which says nothing of the engine.
bench-mis: build ## Engine mis against Cliquer
	$(call measure,mis,91-111 --engine mis --prune $(SEARCH_RULES) --repeats $(BENCH_REPEATS) --peers cliquer --peer-limit 60s)

bench-certificates: build ## The time to write certificates and to check them
	$(call measure,certificates,--certificate both --repeats $(BENCH_REPEATS) --peers none)

bench-workers: build ## Two workers against one on a long length
	$(call measure,workers,$(BENCH_LONG) --workers 2 --workers 1 --certificate on --time-limit 1h --peers none)

bench-rules: build ## Each pruning rule's effect on each engine
	$(call measure,rules-lp,$(BENCH_LP) --engine lp --prune each --repeats $(BENCH_REPEATS) --peers none)
	$(call measure,rules-mis,$(BENCH_MIS) --engine mis --prune each --peers none)
	$(call measure,rules-mis-far,$(BENCH_MIS_FAR) --engine mis --prune drop-one --repeats $(BENCH_REPEATS) --peers none)
	$(call measure,rules-sat,$(BENCH_SAT) --engine sat --prune each --peers none)

bench-cuts: build ## Engine lp without each family of cuts
	$(call measure,cuts,$(BENCH_CUTS) --without-cuts each --certificate on --repeats $(BENCH_REPEATS) --peers none)

bench-variants: build ## The ways of branching and the SAT encodings
	$(call measure,variants-lp,--variant all --peers none)
	$(call measure,variants-mis,$(BENCH_MIS_FAR) --engine mis --variant all --give-up 2 --peers none)
	$(call measure,variants-sat,$(BENCH_SAT) --engine sat --variant all --give-up 2 --peers none)

bench-reach: build ## How far each engine gets in 60 seconds a length
	$(call measure,reach,$(BENCH_REACH) --engine lp --engine mis --engine sat --time-limit 60s --give-up 2 --peers none)

bench-growth: build ## How the time of engine lp grows with the length
	$(call measure,growth,$(BENCH_GROWTH) --certificate on --time-limit 10m --peers none)
