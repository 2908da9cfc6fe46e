package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/scacsearch/scacsearch/encode"
	"github.com/scacsearch/scacsearch/internal/base/atomicfile"
	"github.com/scacsearch/scacsearch/internal/base/progress"
	"github.com/scacsearch/scacsearch/prune"
	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/solver"
)

func init() { commands = append(commands, newSolveCommand) }

const solveHelp = `Find the largest size of a code of length L, a code of that size, and where
both bounds come from.

A search takes lengths up to 4096, weights 2 to 12, and up to 2,000,000
codewords. Lengths up to 1,000,000 are answered where a construction meets a
theorem's bound, as at every L ≡ 4 (mod 8); for the others use "construct".
A time limit or an interrupt still gives the best code and a true upper bound.

For --all and --count, two codes are the same when one becomes the other by
reordering the codewords, and shifting or reflecting each on its own.`

const solveExamples = `  scacsearch solve 201
  scacsearch solve 201 --certificate 201.cert
  scacsearch solve 2000 --time-limit 30s --format json
  scacsearch solve 60 --kind cac --weight 4
  scacsearch solve 97 --engine mis --prune counting,tube-gap
  scacsearch solve 28 --all`

// solveFlags are the flags of "solve".
type solveFlags struct {
	problem     *problemFlags
	search      *searchFlags
	format      *string
	certificate string
	all, count  bool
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
	f := &solveFlags{problem: addProblemFlags(cmd), search: addSearchFlags(cmd), format: addFormat(cmd)}
	cmd.Flags().StringVar(&f.certificate, "certificate", "", "write a proof of both bounds, for \"check\", to `FILE`")
	cmd.Flags().BoolVar(&f.all, "all", false, "list all optimal codes")
	cmd.Flags().BoolVar(&f.count, "count", false, "count the optimal codes")
	cmd.RunE = f.run
	return cmd
}

// describeChoices lists what --prune and --variant take.
func describeChoices() string {
	text := "Pruning rules: " + strings.Join(prune.Names(), ", ") + "\nVariants, the default first:"
	for _, e := range []solver.Engine{solver.LP, solver.MIS, solver.SAT} {
		text += fmt.Sprintf("\n  %-4s %s", e, strings.Join(e.Variants(), ", "))
	}
	return text
}

func (f *solveFlags) run(cmd *cobra.Command, args []string) error {
	p, err := f.problem.parse(args[0])
	if err != nil {
		return err
	}
	options, err := f.search.options()
	if err != nil {
		return err
	}
	if cmd.Flags().Changed("certificate") && (f.certificate == "" || f.certificate == "-") {
		return errors.New("--certificate needs the name of a file")
	}
	if f.all || f.count {
		if err := encode.Check(p); err != nil {
			return fmt.Errorf("cannot go through all the codes: %w", err)
		}
	}
	ctx, cancel := f.search.timeLimit.start(cmd.Context())
	defer cancel()
	meter := progress.New(cmd.ErrOrStderr(), quiet(cmd), 0, "")
	defer meter.Close()
	options.Progress = func(lower, upper int) { meter.Status(fmt.Sprintf("%d ≤ %v ≤ %d", lower, p, upper)) }

	result, unsaved, err := solveAndCertify(ctx, p, options, f.certificate)
	if err != nil {
		return err
	}
	// Most searches leave some rule unused, which is news only to one who chose it.
	if cmd.Flags().Changed("prune") && !quiet(cmd) {
		for _, note := range f.notes(result, options.Prune) {
			fmt.Fprintln(meter.Above(cmd.ErrOrStderr()), "note:", note)
		}
	}
	if (f.all || f.count) && result.Status == scac.Optimal {
		c := census{result, options, meter, *f.format == "json"}
		if f.all {
			err = c.list(ctx, meter.Above(cmd.OutOrStdout()))
		} else {
			err = c.count(ctx, cmd.OutOrStdout())
		}
	} else {
		meter.Close()
		err = f.print(cmd, result)
	}
	return cmp.Or(unsaved, err)
}

// notes says which of the chosen rules went unused.
func (f *solveFlags) notes(result solver.Result, rules prune.Set) []string {
	notes := slices.Clone(result.Effort.Notes)
	if f.all || f.count {
		for _, note := range rules.Notes(result.Problem, prune.Exhaustive) {
			if !slices.Contains(notes, note) {
				notes = append(notes, note)
			}
		}
	}
	return notes
}

// print writes the result, and returns statusLimit if it is not optimal.
func (f *solveFlags) print(cmd *cobra.Command, result solver.Result) (err error) {
	if *f.format == "json" {
		err = printJSON(cmd.OutOrStdout(), result)
	} else {
		err = printResult(cmd.OutOrStdout(), result.Result)
	}
	if err != nil || result.Status == scac.Optimal {
		return err
	}
	if f.all || f.count {
		fmt.Fprintln(cmd.ErrOrStderr(), "scacsearch: stopped before the optimum was known, so no codes were listed or counted")
	}
	return statusLimit
}

// solveAndCertify solves p, with a certificate at path unless that is empty. If
// the certificate cannot be saved in the end, the result is still good, and
// unsaved says why.
func solveAndCertify(ctx context.Context, p scac.Problem, o solver.Options, path string) (result solver.Result, unsaved, err error) {
	if path == "" {
		result, err = solver.Solve(ctx, p, o)
		return result, nil, err
	}
	file, err := atomicfile.Create(path)
	if err != nil {
		return result, nil, fmt.Errorf("cannot write the certificate: %w", err)
	}
	defer file.Discard()
	o.Certificate = deferredErrors{file}
	if result, err = solver.Solve(ctx, p, o); err != nil {
		return result, nil, err
	}
	// Waiting for the disk would double a short search, which is soon repeated.
	commit := file.Commit
	if result.Effort.Seconds < 1 {
		commit = file.CommitUnsynced
	}
	if err := commit(); err != nil {
		unsaved = fmt.Errorf("cannot write the certificate: %w", err)
	}
	return result, unsaved, nil
}

// deferredErrors keeps a full disk from costing the result of a search. The file
// remembers the error, and reports it when it is committed.
type deferredErrors struct{ file *atomicfile.File }

func (d deferredErrors) Write(p []byte) (int, error) {
	_, _ = d.file.Write(p)
	return len(p), nil
}
