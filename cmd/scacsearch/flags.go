package main

// The flags that several commands share.

import (
	"cmp"
	"context"
	"fmt"
	"runtime"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/scacsearch/scacsearch/internal/base/timelimit"
	"github.com/scacsearch/scacsearch/internal/base/words"
	"github.com/scacsearch/scacsearch/internal/show/report"
	"github.com/scacsearch/scacsearch/prune"
	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/solver"
)

// maxWorkers keeps a slip of the finger from exhausting the memory.
const maxWorkers = 1024

func checkWorkers(n int) error {
	if n < 1 || n > maxWorkers {
		return fmt.Errorf("--workers must be from 1 to %d, not %d", maxWorkers, n)
	}
	return nil
}

// A choice is a flag that takes one of a few words.
type choice struct {
	value string
	words []string
}

// addChoice adds a flag whose default is the first word.
func addChoice(cmd *cobra.Command, name, usage string, words ...string) *string {
	c := &choice{words[0], words}
	cmd.Flags().Var(c, name, usage+": "+strings.Join(words, ", "))
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(words, cobra.ShellCompDirectiveNoFileComp)))
	return &c.value
}

func (c *choice) String() string { return c.value }
func (c *choice) Type() string   { return "name" }

func (c *choice) Set(word string) error {
	word = strings.ToLower(word)
	if word = cmp.Or(formatAliases[word], word); !slices.Contains(c.words, word) {
		return fmt.Errorf("use one of %s", strings.Join(c.words, ", "))
	}
	c.value = word
	return nil
}

// addFormat adds --format, with text, json and any further formats.
func addFormat(cmd *cobra.Command, more ...string) *string {
	return addChoice(cmd, "format", "output format", append([]string{"text", "json"}, more...)...)
}

// A commaList is a flag whose values all count: it joins them with commas.
type commaList struct {
	list  *string
	given bool // until then the list is the default
}

func (c *commaList) String() string { return *c.list }
func (c *commaList) Type() string   { return "list" }

func (c *commaList) Set(text string) error {
	if c.given {
		text = *c.list + "," + text
	}
	*c.list, c.given = text, true
	return nil
}

// A limit is a flag that takes a time, as timelimit.Parse reads it. Zero is no limit.
type limit time.Duration

func (l *limit) Type() string { return "duration" }

func (l *limit) String() string {
	if *l == 0 {
		return ""
	}
	return time.Duration(*l).String()
}

func (l *limit) Set(text string) error {
	d, err := timelimit.Parse(text)
	*l = limit(d)
	return err
}

// start returns a context that ends when the limit has passed.
func (l limit) start(ctx context.Context) (context.Context, context.CancelFunc) {
	return timelimit.Start(ctx, time.Duration(l))
}

// problemFlags are --kind, --weight and --equi.
type problemFlags struct {
	kind   *string
	weight int
	equi   bool
}

func addProblemFlags(cmd *cobra.Command) *problemFlags {
	f := &problemFlags{kind: addChoice(cmd, "kind", "kind of code", string(scac.SCAC), string(scac.CAC))}
	cmd.Flags().IntVar(&f.weight, "weight", 3, "elements in each codeword")
	cmd.Flags().BoolVar(&f.equi, "equi", false, "only equi-difference codewords")
	return f
}

// problem returns the chosen problem at a length, not yet validated.
func (f *problemFlags) problem(length int) scac.Problem {
	return scac.Problem{Length: length, Weight: f.weight, Kind: scac.Kind(*f.kind), Equi: f.equi}
}

// parse returns the chosen problem at the length that an argument gives.
func (f *problemFlags) parse(argument string) (scac.Problem, error) {
	length, err := parseLength(argument)
	if err != nil {
		if lengths, _ := new(rangeFlags).parse(argument); len(lengths) > 1 {
			err = fmt.Errorf("%s is a range, and this command takes one length. For a range:\n  %s", argument, tableCommand(argument, f.problem(0)))
		}
		return scac.Problem{}, err
	}
	p := f.problem(length)
	return p, p.Validate()
}

// tableCommand returns the command that computes a range of a family.
func tableCommand(lengths string, family scac.Problem) string {
	return words.Shell("scacsearch", "table", lengths) + report.Flags(family)
}

// searchFlags are --engine, --variant, --prune, --workers and --time-limit.
type searchFlags struct {
	engine         *string
	variant, prune string
	workers        int
	timeLimit      limit
}

func addSearchFlags(cmd *cobra.Command) *searchFlags {
	f := &searchFlags{engine: addChoice(cmd, "engine", "search engine (above weight 3, solve and table use lp and mis together unless told)", string(solver.LP), string(solver.MIS), string(solver.SAT)), prune: "all"}
	cmd.Flags().StringVar(&f.variant, "variant", "", "the engine's way of branching or encoding (default: its best)")
	cmd.Flags().Var(&commaList{list: &f.prune}, "prune", "pruning `rules`: all, none, or a comma list of names")
	cmd.Flags().IntVar(&f.workers, "workers", runtime.GOMAXPROCS(0), "CPUs to use")
	cmd.Flags().Var(&f.timeLimit, "time-limit", "time for each length, such as 90s or 8h (default: none)")
	return f
}

func (f *searchFlags) options() (solver.Options, error) {
	if err := checkWorkers(f.workers); err != nil {
		return solver.Options{}, err
	}
	rules, err := prune.Parse(f.prune)
	return solver.Options{Engine: solver.Engine(*f.engine), Variant: f.variant, Prune: rules, Workers: f.workers}, err
}
