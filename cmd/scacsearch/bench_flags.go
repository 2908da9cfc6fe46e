package main

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/scacsearch/scacsearch/bench"
	"github.com/scacsearch/scacsearch/prune"
	"github.com/scacsearch/scacsearch/solver"
)

// benchFlags say what to time. Where a search takes one value, they take a list.
type benchFlags struct {
	problem                         *problemFlags
	parity                          *rangeFlags
	engines, variants, rules, peers []string
	withoutCuts, against            []string
	whole                           bool
	workers                         []int
	certificate                     *string
	repeats, peerRepeats, giveUp    int
	timeLimit, peerLimit            limit
}

func addBenchFlags(cmd *cobra.Command) *benchFlags {
	f := &benchFlags{problem: addProblemFlags(cmd), parity: addRangeFlags(cmd), timeLimit: limit(time.Minute)}
	f.certificate = addChoice(cmd, "certificate", "write and check certificates with engine lp", "off", "on", "both")
	flags := cmd.Flags()
	flags.StringSliceVar(&f.engines, "engine", []string{string(solver.LP)}, "comma list of `engines`: lp, mis, sat")
	flags.StringSliceVar(&f.variants, "variant", nil, "comma list of `variants` (branching choices, encodings), or all (default: each engine's best)")
	flags.StringArrayVar(&f.rules, "prune", []string{"all"},
		"a set of `rules`, as for solve; repeat to compare sets, or give each (every rule alone) or drop-one")
	flags.StringArrayVar(&f.withoutCuts, "without-cuts", nil, "also time engine lp without these `families` of cuts: each, all, or a comma list of "+
		strings.Join(solver.CutFamilies(), ", "))
	flags.IntSliceVar(&f.workers, "workers", []int{1}, "comma list of `numbers` of workers")
	flags.BoolVar(&f.whole, "whole", false, "time whole solve commands, with their CPU time and memory")
	flags.StringArrayVar(&f.against, "against", nil, "also time another `build` of scacsearch; implies --whole")
	flags.IntVar(&f.repeats, "repeats", 1, "runs on each length; the median time is shown")
	flags.Var(&f.timeLimit, "time-limit", "time for each run")
	flags.StringSliceVar(&f.peers, "peers", []string{"all"}, "other `solvers`: all, none, or a comma list of "+strings.Join(bench.Peers(), ", "))
	flags.IntVar(&f.peerRepeats, "peer-repeats", 1, "runs of a peer on each length")
	flags.Var(&f.peerLimit, "peer-limit", "time for each run of a peer (default: --time-limit)")
	flags.IntVar(&f.giveUp, "give-up", 0, "drop a solver after `N` time-outs in a row (default: never)")
	return f
}

func (f *benchFlags) plan(lengthRange string) (bench.Plan, error) {
	plan := bench.Plan{Peers: f.peers, Repeats: f.repeats, PeerRepeats: f.peerRepeats, GiveUp: f.giveUp,
		Limit: time.Duration(f.timeLimit), PeerLimit: time.Duration(cmp.Or(f.peerLimit, f.timeLimit))}
	switch {
	case f.repeats < 1 || f.peerRepeats < 1:
		return plan, errors.New("--repeats and --peer-repeats must be at least 1")
	case f.giveUp < 0:
		return plan, errors.New("--give-up cannot be negative")
	case slices.Equal(f.peers, []string{"all"}):
		plan.Peers = bench.Peers()
	case slices.Equal(f.peers, []string{"none"}):
		plan.Peers = nil
	}
	lengths, err := f.parity.parse(lengthRange)
	if err != nil {
		return plan, err
	}
	for _, length := range lengths {
		plan.Problems = append(plan.Problems, f.problem.problem(length))
	}
	if plan.Strategies, err = f.strategies(); err != nil || !f.whole && len(f.against) == 0 {
		return plan, err
	}
	plan.Strategies, err = asCommands(plan.Strategies, f.against)
	return plan, err
}

// asCommands gives each strategy to this program, and then to the other builds.
func asCommands(strategies []bench.Strategy, others []string) ([]bench.Strategy, error) {
	self, err := os.Executable()
	if err != nil {
		return nil, err
	}
	if slices.Contains(others, "") {
		return nil, errors.New("--against needs the name of a program")
	}
	var commands []bench.Strategy
	for _, s := range strategies {
		for _, s.Program = range append([]string{self}, others...) {
			commands = append(commands, s)
		}
	}
	return commands, nil
}

// strategies returns every combination, in the order of the lists.
func (f *benchFlags) strategies() ([]bench.Strategy, error) {
	methods, err := f.methods()
	if err != nil {
		return nil, err
	}
	sets, err := ruleSets(f.rules)
	if err != nil {
		return nil, err
	}
	if *f.certificate != "off" && !slices.Contains(f.engines, string(solver.LP)) {
		return nil, errors.New("only engine lp writes certificates: add it to --engine")
	}
	if len(f.withoutCuts) > 0 && !slices.Contains(f.engines, string(solver.LP)) {
		return nil, errors.New("only engine lp has cuts to turn off: add it to --engine")
	}
	var strategies []bench.Strategy
	for _, s := range withFewerCuts(methods, f.withoutCuts) {
		for _, s.Prune = range sets {
			for _, s.Workers = range f.workers {
				if err := checkWorkers(s.Workers); err != nil {
					return nil, err
				}
				certificates := []bool{false}
				if s.Engine == solver.LP {
					certificates = map[string][]bool{"off": {false}, "on": {true}, "both": {false, true}}[*f.certificate]
				}
				for _, s.Certificate = range certificates {
					strategies = append(strategies, s)
				}
			}
		}
	}
	return strategies, nil
}

// methods pairs each engine with those of the chosen variants that it has, or
// with its default if it has none of them.
func (f *benchFlags) methods() ([]bench.Strategy, error) {
	var methods []bench.Strategy
	known := []string{"all"}
	for _, name := range f.engines {
		engine, before := solver.Engine(name), len(methods)
		variants := engine.Variants()
		if len(variants) == 0 {
			return nil, fmt.Errorf("unknown engine %q: use lp, mis or sat", name)
		}
		known = append(known, variants...)
		for _, wanted := range f.variants {
			for _, variant := range variants {
				if wanted == variant || wanted == "all" {
					methods = append(methods, bench.Strategy{Engine: engine, Variant: variant})
				}
			}
		}
		if len(methods) == before {
			methods = append(methods, bench.Strategy{Engine: engine})
		}
	}
	for _, wanted := range f.variants {
		if !slices.Contains(known, wanted) {
			return nil, fmt.Errorf("no chosen engine has a variant %q: use %s", wanted, strings.Join(known, ", "))
		}
	}
	return methods, nil
}

// withFewerCuts follows each method of engine lp with one for each value of
// --without-cuts. "each" stands for every family in turn.
func withFewerCuts(methods []bench.Strategy, values []string) (all []bench.Strategy) {
	var lists []string
	for _, value := range values {
		switch value {
		case "each":
			lists = append(lists, solver.CutFamilies()...)
		case "all":
			lists = append(lists, strings.Join(solver.CutFamilies(), ","))
		default:
			lists = append(lists, value)
		}
	}
	for _, s := range methods {
		if all = append(all, s); s.Engine == solver.LP {
			for _, s.WithoutCuts = range lists {
				all = append(all, s)
			}
		}
	}
	return all
}

// ruleSets reads the values of --prune. "each" stands for no rule, every rule
// alone, and all; "drop-one" for all, and all but each rule in turn.
func ruleSets(values []string) ([]prune.Set, error) {
	var lists []string
	for _, value := range values {
		switch value {
		case "each":
			lists = slices.Concat(lists, []string{"none"}, prune.Names(), []string{"all"})
		case "drop-one":
			lists = append(lists, "all")
			for i := range prune.Names() {
				lists = append(lists, strings.Join(slices.Delete(prune.Names(), i, i+1), ","))
			}
		default:
			lists = append(lists, value)
		}
	}
	sets := make([]prune.Set, len(lists))
	for i, list := range lists {
		var err error
		if sets[i], err = prune.Parse(list); err != nil {
			return nil, err
		}
	}
	return sets, nil
}
