package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/spf13/cobra"

	"github.com/scacsearch/scacsearch/internal/show/report"
	"github.com/scacsearch/scacsearch/results"
	"github.com/scacsearch/scacsearch/scac"
)

func newMergeCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "merge SOURCE... --dir DIR",
		Short: "Combine results directories, keeping the best of each",
		Long: `Merge brings the results of each SOURCE directory into DIR, and keeps the better
code, bound and certificate for each problem. Every code is verified, and every
certificate that is copied is checked again. The sources are not changed.
An upper bound that comes with no certificate's file and that no theorem gives
is taken on trust, and is named.

A result that is damaged, or that contradicts the one in DIR, is named and left
out; the others are merged, and the exit status is 1.`,
		Example: "  scacsearch merge laptop/night cluster/night --dir runs/all",
		GroupID: groupSearch,
	}
	dir, format := cmd.Flags().String("dir", "", "the `directory` to merge into; it is made if need be"), addFormat(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if len(args) == 0 || *dir == "" {
			return errors.New("merge takes the directories to read, and --dir for the one to write (see scacsearch merge --help)")
		}
		sources, total, err := openMergeSources(cmd.ErrOrStderr(), args, *dir)
		if err != nil {
			return err
		}
		into, err := results.Create(*dir)
		if err != nil {
			return err
		}
		meter := newMeter(cmd, total, "results")
		var tally mergeTally
		for _, source := range sources { // in turn, so that of two equal results the earlier wins
			if err = into.MergeAll(cmd.Context(), source, func(c results.Change) {
				meter.Add(1)
				tally.count(meter.Above(cmd.ErrOrStderr()), c)
			}); err != nil {
				break
			}
		}
		if meter.Close(); err != nil {
			return err
		}
		if err := tally.print(cmd.OutOrStdout(), *format, *dir); err != nil || tally.status == 0 {
			return err
		}
		return tally.status
	}
	return cmd
}

func openMergeSources(messages io.Writer, dirs []string, into string) (sources []*results.Store, total int, err error) {
	target, _ := os.Stat(into)
	for _, dir := range dirs {
		store, err := results.Open(dir)
		if err != nil {
			return nil, 0, err
		}
		problems, err := store.Problems()
		if err != nil {
			return nil, 0, err
		}
		switch info, _ := os.Stat(dir); {
		case os.SameFile(info, target): // as in "merge runs/* --dir runs/all"
			fmt.Fprintf(messages, "scacsearch: skipping %s, which is the directory to merge into\n", dir)
		case len(problems) == 0:
			fmt.Fprintf(messages, "scacsearch: %s holds no results\n", dir)
		default:
			sources, total = append(sources, store), total+len(problems)
		}
	}
	if total == 0 {
		return nil, 0, errors.New("there is nothing to merge")
	}
	return sources, total, nil
}

// A mergeTally counts the results that were read, by what became of them.
type mergeTally struct {
	Added     int            `json:"added"`
	Improved  int            `json:"improved"`
	Unchanged int            `json:"unchanged"`
	Refused   int            `json:"refused"`
	OnTrust   int            `json:"on_trust"` // of the added and improved, those whose upper bound could not be tested
	Trusted   []trustedBound `json:"trusted,omitempty"`
	status    exitStatus
}

// A trustedBound is an upper bound that was taken on a source's word.
type trustedBound struct {
	scac.Problem
	Upper    int              `json:"upper"`
	Evidence results.Evidence `json:"evidence"`
}

func (t mergeTally) print(w io.Writer, format, dir string) error {
	slices.SortStableFunc(t.Trusted, func(a, b trustedBound) int { return a.Length - b.Length })
	if format == "json" {
		return printJSON(w, t)
	}
	for _, b := range t.Trusted {
		fmt.Fprintf(w, "on trust   %v ≤ %d, from %v\n", b.Problem, b.Upper, b.Evidence)
	}
	fmt.Fprintf(w, "%s: %d added, %d improved, %d unchanged, %d refused\n", dir, t.Added, t.Improved, t.Unchanged, t.Refused)
	if t.OnTrust > 0 {
		fmt.Fprintf(w, "%s taken on trust, with no certificate to check\n", report.Count(t.OnTrust, "upper bound"))
	}
	return nil
}

func (t *mergeTally) count(messages io.Writer, c results.Change) {
	if c.Repaired != nil {
		fmt.Fprintln(messages, "scacsearch:", c.Repaired)
	}
	switch {
	case c.Refused != nil:
		fmt.Fprintln(messages, "scacsearch: not merged:", c.Refused)
		status := statusUsage
		if errors.Is(c.Refused, results.ErrContradiction) || errors.As(c.Refused, new(*results.DamagedError)) {
			status = statusNo
		}
		t.Refused, t.status = t.Refused+1, max(t.status, status)
	case c.Before.Length == 0:
		t.Added++
	case c.Improved():
		t.Improved++
	default:
		t.Unchanged++
	}
	if c.OnTrust() {
		t.OnTrust++
		t.Trusted = append(t.Trusted, trustedBound{c.After.Problem, c.After.Upper, c.After.Evidence()})
	}
}
