package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/scacsearch/scacsearch/encode"
	"github.com/scacsearch/scacsearch/internal/base/words"
	"github.com/scacsearch/scacsearch/internal/run/disk"
	"github.com/scacsearch/scacsearch/internal/run/single"
	"github.com/scacsearch/scacsearch/internal/run/table"
	"github.com/scacsearch/scacsearch/prune"
	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/solver"
)

const solveHelp = `Find the largest size of a code of length L, a code of that size, and where
both bounds come from.

A search takes lengths up to 4096, weights 2 to 12, and up to 2,000,000
codewords. Lengths up to 10,000,000 get the bounds of constructions and
theorems, which meet at every L ≡ 4 (mod 8); "construct" looks for better codes.
A time limit or an interrupt still gives the best code and a true upper bound.

With --dir the result is stored and certified as by "table", and the same
command goes on where the last one stopped.

For --all and --count, two codes are the same when one becomes the other by
reordering the codewords, and shifting or reflecting each on its own.`

const solveExamples = `  scacsearch solve 201
  scacsearch solve 201 --certificate 201.cert
  scacsearch solve 599 --dir runs/night --certificates discard
  scacsearch solve 601 --start mine.txt --stats
  scacsearch solve 2000 --time-limit 30s --format json
  scacsearch solve 60 --kind cac --weight 4
  scacsearch solve 97 --engine mis --prune counting,tube-gap
  scacsearch solve 28 --all`

// solveFlags are the flags of "solve".
type solveFlags struct {
	cmd                          *cobra.Command
	problem                      *problemFlags
	search                       *searchFlags
	store                        *storeFlags
	format                       *string
	certificate, start           string
	withoutCuts                  []string
	all, count, sequences, stats bool
}

func newSolveCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:               "solve L",
		Short:             "Find the optimum for one length, with a code that attains it",
		Long:              solveHelp + "\n\n" + describeChoices(),
		Example:           solveExamples,
		GroupID:           groupSearch,
		Args:              oneArgument("a length"),
		ValidArgsFunction: cobra.NoFileCompletions,
	}
	f := &solveFlags{cmd: cmd, store: addStoreFlags(cmd), problem: addProblemFlags(cmd), search: addSearchFlags(cmd), format: addFormat(cmd)}
	cmd.Flags().StringVar(&f.certificate, "certificate", "", "write a proof of both bounds, for \"check\", to `FILE`")
	cmd.Flags().BoolVar(&f.all, "all", false, "list all optimal codes")
	cmd.Flags().BoolVar(&f.count, "count", false, "count the optimal codes")
	cmd.Flags().StringVar(&f.start, "start", "", "start from the code in `FILE`, in any form that \"verify\" reads")
	cmd.Flags().BoolVar(&f.sequences, "sequences", false, "print each codeword as L zeros and ones")
	cmd.Flags().BoolVar(&f.stats, "stats", false, "show the engine's counters on standard error; JSON always has them")
	cmd.Flags().StringSliceVar(&f.withoutCuts, "without-cuts", nil, "`families` of cutting planes to leave out")
	cmd.RunE = func(_ *cobra.Command, args []string) error { return f.run(args[0]) }
	return cmd
}

// describeChoices lists what --prune, --without-cuts and --variant take.
func describeChoices() string {
	text := words.Wrap("Pruning rules: "+strings.Join(prune.Names(), ", "), "    ") +
		"\nFamilies of cuts: " + strings.Join(solver.CutFamilies(), ", ") +
		"\nVariants, the default first:"
	for _, e := range []solver.Engine{solver.LP, solver.MIS, solver.SAT} {
		text += fmt.Sprintf("\n  %-4s %s", e, strings.Join(e.Variants(), ", "))
	}
	return text
}

// parse returns the problem and the options, once the flags are known to go together.
func (f *solveFlags) parse(length string) (p scac.Problem, o solver.Options, err error) {
	if p, err = f.problem.parse(length); err != nil {
		return p, o, err
	}
	if o, err = f.search.options(); err != nil {
		return p, o, err
	}
	o.WithoutCuts, o.CertificatePath = f.withoutCuts, f.certificate
	given, census := f.cmd.Flags().Changed, f.all || f.count
	switch {
	case given("certificate") && (f.certificate == "" || f.certificate == "-"):
		err = errors.New("--certificate needs the name of a file")
	case given("certificate") && given("dir"):
		err = fmt.Errorf("--dir keeps the certificate in %s, so it excludes --certificate", filepath.Join(f.store.dir, "certificates"))
	case f.sequences && (census || *f.format == "json"):
		err = errors.New("--sequences prints one code as text, so it excludes --all, --count and --format json")
	case census && encode.Check(p) != nil:
		err = fmt.Errorf("cannot go through all the codes: %w", encode.Check(p))
	default:
		if err = cmp.Or(f.store.check(f.cmd, o), solver.Check(p, o)); err != nil && beyondSearch(p) {
			err = fmt.Errorf("%w; for a good code: %s", err, constructHint(p))
		}
	}
	o.Engine = chosenEngine(f.cmd, o)
	if err == nil && given("start") {
		o.Start, err = readCode(f.cmd, f.start, p)
	}
	return p, o, err
}

// chosenEngine leaves the choice to the solver, unless a flag makes it.
func chosenEngine(cmd *cobra.Command, o solver.Options) solver.Engine {
	if !cmd.Flags().Changed("engine") && o.Variant == "" && len(o.WithoutCuts) == 0 {
		return ""
	}
	return o.Engine
}

// A solution is what a search leaves to be printed.
type solution struct {
	solver.Result
	unproved bool // a limit came before the certificate that was asked for was complete
}

func (f *solveFlags) run(length string) error {
	p, o, err := f.parse(length)
	if err != nil {
		return err
	}
	ctx, cancel := f.search.timeLimit.start(f.cmd.Context())
	defer cancel()
	var s solution
	if f.store.dir != "" {
		s, err = f.solveStored(p, o)
	} else {
		s, err = f.solve(ctx, p, o)
	}
	if s.Lower == 0 {
		return err
	}
	return cmp.Or(err, f.print(ctx, s, o)) // whatever has failed, the code and the bounds are good
}

func (f *solveFlags) solveStored(p scac.Problem, o solver.Options) (s solution, err error) {
	var start scac.Result
	if len(o.Start) > 0 {
		if start, err = scac.NewResult(p, o.Start, f.startName(), p.Length, "the number of differences"); err != nil {
			return s, err
		}
	}
	c := f.store.config(f.cmd, o, f.search.timeLimit)
	record, effort, finished, err := table.One(f.cmd.Context(), p, start, c)
	if record.Lower > 0 {
		f.note("%s has it, with an upper bound that rests on %v", c.Dir, record.Evidence())
	} else if err == nil {
		f.note("stopped before the search could start, as when another run holds it")
		err = statusLimit
	}
	return solution{solver.Result{Result: record.Result, Effort: effort}, !finished}, err
}

func (f *solveFlags) solve(ctx context.Context, p scac.Problem, o solver.Options) (s solution, err error) {
	meter := newMeter(f.cmd, 0, "")
	defer meter.Close()
	const advice = "--dir with --certificates discard certifies without filling it"
	var gauge *disk.Gauge
	if f.certificate != "" {
		gauge = disk.NewGauge(filepath.Dir(f.certificate), time.Duration(f.search.timeLimit), advice, func(format string, a ...any) {
			fmt.Fprintf(meter.Above(f.cmd.ErrOrStderr()), "scacsearch: "+format+"\n", a...)
		})
	}
	o = single.Watched(p, o, gauge, func(text string) { meter.Status(strings.TrimSuffix(text+", "+gauge.String(), ", ")) })
	var inFile scac.Result
	if f.certificate == "" {
		s.Result, err = solver.Solve(ctx, p, o)
	} else if s.Result, inFile, err = single.Certify(ctx, p, o); errors.Is(err, solver.ErrNoSpace) {
		err = fmt.Errorf("%w\nThe disk is full: %s", err, advice)
	}
	if meter.Close(); s.Lower == 0 {
		return s, err
	}
	if s.Lower == len(o.Start) { // nothing has bettered it
		s.Result.Result, _ = scac.NewResult(p, o.Start, f.startName(), s.Upper, s.UpperFrom) // readCode has verified it
	}
	s.unproved = s.Status != scac.Optimal
	record, invalid := single.Record(s.Result, o.Prune)
	s.Result.Result = record.Result
	if err == nil && inFile.Lower > 0 && inFile.String() != s.String() {
		f.note("%s holds a certificate of %v", f.certificate, inFile)
	}
	return s, cmp.Or(invalid, err)
}

func (f *solveFlags) startName() string { return fmt.Sprintf("the code in %q", filepath.Base(f.start)) }

func (f *solveFlags) note(format string, a ...any) {
	if !quiet(f.cmd) {
		f.cmd.PrintErrf("note: "+format+"\n", a...)
	}
}
