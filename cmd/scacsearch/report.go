package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/scacsearch/scacsearch/internal/show/report"
	"github.com/scacsearch/scacsearch/results"
	"github.com/scacsearch/scacsearch/scac"
)

func init() { commands = append(commands, newReportCommand) }

func newReportCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "report [RANGE]",
		Short: "Show stored results, or the published table, beside the paper's bounds",
		Long: `Report shows the optimum or interval of each length beside the paper's bounds.
It reads the directory that "table --dir" wrote or is still writing, and changes
nothing there. Without --dir it shows the table published with this program.

  certified  a checked certificate proves the optimum
  solved     a search or a theorem proves it, with no checked certificate
  open       it lies in the interval
  tight      it equals the paper's upper bound

A b-file ends before the first length that is open or missing. With --even or
--odd its index is n, for L = 2n or 2n+1.`,
		Example: `  scacsearch report 24-200:8
  scacsearch report --dir runs/night --even --format latex > table.tex
  scacsearch report --dir runs/night --kind cac --format csv`,
		GroupID: groupSearch,
	}
	selection, format := addSelectionFlags(cmd), addTableFormat(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		return selection.show(cmd, args, func(table report.Table) error { return printTable(cmd, table, *format) })
	}
	return cmd
}

// addTableFormat adds --format, with every format of a table.
func addTableFormat(cmd *cobra.Command) *string {
	return addFormat(cmd, "csv", "markdown", "latex", "bfile")
}

// printTable writes a table, and says so if a b-file leaves some of it out.
func printTable(cmd *cobra.Command, table report.Table, format string) error {
	if n := len(table.Sequence()); format == "bfile" && n < len(table.Records) {
		fmt.Fprintf(cmd.ErrOrStderr(), "scacsearch: the b-file has %d of %s: it ends before the first that is open or missing\n",
			n, report.Count(len(table.Records), "length"))
	}
	return table.Write(cmd.OutOrStdout(), format)
}

// selectionFlags choose, with an optional RANGE, the results that report and plot show.
type selectionFlags struct {
	dir     string
	problem *problemFlags
	parity  *rangeFlags
}

func addSelectionFlags(cmd *cobra.Command) *selectionFlags {
	f := &selectionFlags{problem: addProblemFlags(cmd), parity: addRangeFlags(cmd)}
	cmd.Flags().StringVar(&f.dir, "dir", "", "the results `directory` (default: the published table)")
	cobra.CheckErr(cmd.MarkFlagDirname("dir"))
	return f
}

// show passes the chosen results to write. A file that cannot be used, or a result
// at odds with the paper, does not hide the rest: it is named, and sets the exit status.
func (f *selectionFlags) show(cmd *cobra.Command, args []string, write func(report.Table) error) error {
	table := report.Table{Family: f.problem.problem(f.problem.weight), OneParity: f.parity.even || f.parity.odd}
	if err := table.Family.Validate(); err != nil {
		return err
	}
	inRange, err := f.lengths(cmd, args)
	if err != nil {
		return err
	}
	var families []string // of all that the source holds
	want := func(p scac.Problem) bool {
		if name := report.Name(p); !slices.Contains(families, name) {
			families = append(families, name)
		}
		return p == f.problem.problem(p.Length) && inRange(p.Length)
	}
	source, unusable := "the published table", []error(nil)
	if cmd.Flags().Changed("dir") {
		var store *results.Store
		if store, err = results.Open(f.dir); err != nil {
			return err
		}
		source = f.dir
		table.Records, unusable, err = store.List(cmd.Context(), want)
	} else {
		table.Records, err = results.Published()
		table.Records = slices.DeleteFunc(table.Records, func(r results.Record) bool { return !want(r.Problem) })
	}
	if err != nil {
		return err
	}
	if len(table.Records)+len(unusable) == 0 {
		fmt.Fprintln(cmd.ErrOrStderr(), "scacsearch:", source, whyNoResults(report.Name(table.Family), families))
	}

	err = write(table)
	var status error
	for _, disagreement := range table.Disagreements() {
		fmt.Fprintln(cmd.ErrOrStderr(), "scacsearch: contradiction:", disagreement)
		status = statusNo
	}
	for _, cause := range unusable {
		fmt.Fprintln(cmd.ErrOrStderr(), "scacsearch: left out:", cause)
		status = statusUsage
	}
	if err != nil {
		return err
	}
	return status
}

// lengths returns the test of a length against RANGE, --even and --odd.
func (f *selectionFlags) lengths(cmd *cobra.Command, args []string) (func(int) bool, error) {
	switch {
	case len(args) > 1:
		return nil, fmt.Errorf("%s takes at most one argument, a range, but got %d (see %s --help)", cmd.Name(), len(args), cmd.CommandPath())
	case len(args) == 1:
		lengths, err := f.parity.parse(args[0])
		if _, notDir := results.Open(args[0]); err != nil && notDir == nil {
			err = fmt.Errorf("%s is a directory, not a range: give it as --dir %[1]s", args[0])
		}
		return func(l int) bool {
			_, found := slices.BinarySearch(lengths, l)
			return found
		}, err
	}
	return f.parity.admits, f.parity.check()
}

func whyNoResults(wanted string, held []string) string {
	switch {
	case len(held) == 0:
		return "holds no results"
	case slices.Contains(held, wanted):
		return "holds " + wanted + " for none of those lengths"
	}
	return fmt.Sprintf("holds %s, but not %s: choose with --kind, --weight and --equi", strings.Join(held, " and "), wanted)
}
