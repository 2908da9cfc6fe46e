package main

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/scacsearch/scacsearch/internal/base/words"
	"github.com/scacsearch/scacsearch/internal/show/report"
	"github.com/scacsearch/scacsearch/internal/show/site"
	"github.com/scacsearch/scacsearch/results"
	"github.com/scacsearch/scacsearch/scac"
)

func newReportCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "report [RANGE]",
		Short: "Show the published table, or stored results, as text or a page",
		Long: `Report shows the optimum or interval of each length beside the paper's bounds.
It reads the directory that "table --dir" wrote or is still writing, and changes
nothing there. Without --dir it shows the table published with this program.

  certified  a checked certificate proves the optimum
  solved     a search or a theorem proves it, with no checked certificate
  open       it lies in the interval
  tight      it equals the paper's upper bound
  other≤     the bound of a theorem that is not in the paper
  rests on   the evidence for the upper bound; the lower one is a verified code

A certificate that was discarded leaves only its digest. "check --published L"
proves a published entry again.

--format html writes one page that needs no network, with the definitions, the
plot, and each length's code. A b-file ends before the first length that is open
or missing. With --even, --odd or a step its index is L divided by the step.`,
		Example: `  scacsearch report 24-200:8
  scacsearch report 201 --codes
  scacsearch report -o table.html
  scacsearch report --dir runs/night --even -o table.tex`,
		GroupID: groupSearch,
	}
	selection, format := addSelectionFlags(cmd), addTableFormat(cmd)
	codes := cmd.Flags().Bool("codes", false, "show the codes too (json, csv and html always do)")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if *codes && *format == "bfile" {
			return errors.New("a b-file has no place for --codes: use --format text, markdown, latex, html, csv or json")
		}
		return selection.show(cmd, args, func(table report.Table) error {
			table.Codes = *codes
			return printTable(cmd, table, *format)
		})
	}
	return cmd
}

// addTableFormat adds --format, with every format of a table.
func addTableFormat(cmd *cobra.Command) *string {
	return addFormat(cmd, "csv", "markdown", "latex", "html", "bfile")
}

func printTable(cmd *cobra.Command, table report.Table, format string) error {
	switch format {
	case "html":
		// A table that was interrupted still gets its page.
		return site.Write(context.WithoutCancel(cmd.Context()), cmd.OutOrStdout(), table)
	case "bfile":
		noteOnSequence(cmd, table)
	}
	return table.Write(cmd.OutOrStdout(), format)
}

// noteOnSequence says what a b-file cannot: its index, where it ends, and which of a directory's values are on trust.
func noteOnSequence(cmd *cobra.Command, table report.Table) {
	records, end := table.Sequence()
	if end != "" {
		cmd.PrintErrf("scacsearch: the b-file has %d of %s, since %s\n", len(records), report.Count(len(table.Records), "length"), end)
	}
	if table.Step > 1 && len(records) > 0 && !quiet(cmd) {
		index := fmt.Sprintf("%dn + %d", table.Step, records[0].Length%table.Step)
		cmd.PrintErrf("scacsearch: the index of the b-file is n, for L = %s\n", strings.TrimSuffix(index, " + 0"))
	}
	for _, basis := range []results.Basis{results.DiscardedCertificate, results.Search} {
		var lengths []int
		for _, r := range records {
			if r.Evidence().Basis == basis {
				lengths = append(lengths, r.Length)
			}
		}
		if len(lengths) > 0 && !table.Published {
			cmd.PrintErrf("scacsearch: taken on trust from %v: L = %s\n", results.Evidence{Basis: basis}, words.Spans(lengths))
		}
	}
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
	table := report.Table{Family: f.problem.problem(f.problem.weight), Step: f.parity.step(strings.Join(args, ","))}
	if err := table.Family.Validate(); err != nil {
		return err
	}
	inRange, err := f.lengths(cmd, args)
	if err != nil {
		return err
	}
	var families []scac.Problem // of all that the source holds
	want := func(p scac.Problem) bool {
		if family := (scac.Problem{Length: p.Weight, Weight: p.Weight, Kind: p.Kind, Equi: p.Equi}); !slices.Contains(families, family) {
			families = append(families, family)
		}
		return p == f.problem.problem(p.Length) && inRange(p.Length)
	}
	source, unusable := "the published table", []error(nil)
	if cmd.Flags().Changed("dir") {
		source = f.dir
		table.Records, unusable, err = listDirectory(cmd, f.dir, want)
	} else {
		table.Published = true
		table.Records, err = results.Published()
		table.Records = slices.DeleteFunc(table.Records, func(r results.Record) bool { return !want(r.Problem) })
	}
	if err != nil {
		return err
	}
	for i, r := range table.Records {
		table.Records[i] = report.Tightened(cmd.Context(), r)
	}
	if len(table.Records)+len(unusable) == 0 {
		fmt.Fprintln(cmd.ErrOrStderr(), "scacsearch:", source, whyNoResults(table.Family, families, args))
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

// listDirectory is Store.List for a directory that is only read.
func listDirectory(cmd *cobra.Command, dir string, want func(scac.Problem) bool) (records []results.Record, unusable []error, err error) {
	store, err := results.Open(dir)
	if err != nil {
		return nil, nil, err
	}
	return store.List(cmd.Context(), want)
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

// whyNoResults says what a source does hold, and how to compute what it does not.
func whyNoResults(wanted scac.Problem, held []scac.Problem, args []string) string {
	var names []string
	for _, family := range held {
		names = append(names, report.Name(family))
	}
	why := fmt.Sprintf("holds %s, but not %s", strings.Join(names, " and "), report.Name(wanted))
	switch {
	case len(held) == 0:
		why = "holds no results"
	case slices.Contains(held, wanted):
		why = "holds " + report.Name(wanted) + " for none of those lengths"
	}
	lengths := fmt.Sprintf("%d-%d", wanted.Weight, wanted.Weight+47)
	if len(args) > 0 {
		lengths = args[0]
	}
	return fmt.Sprintf("%s. To compute them:\n  %s", why, tableCommand(lengths, wanted))
}
