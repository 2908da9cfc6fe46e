package main

import (
	"fmt"
	"io"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/theory"
)

func init() { commands = append(commands, newBoundsCommand) }

// maxBoundsLength keeps the factoring of a length to milliseconds.
const maxBoundsLength = 1_000_000_000_000

func newBoundsCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "bounds L",
		Short: "List what the paper's theorems give for one length, with no search",
		Long: `List each statement of the paper that applies to a length, up to 10^12, with
what it gives, and the best interval. Statements that are wrong as printed are used
in their corrected form, and marked. The counting bound applies to every problem,
and is not from the paper.`,
		Example: "  scacsearch bounds 96\n  scacsearch bounds 999999999989 --kind cac --format json",
		GroupID: groupTheory,
		Args:    oneArgument("a length"),
	}
	problem, format := addProblemFlags(cmd), addFormat(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		p, err := problem.parse(args[0])
		if err != nil {
			return err
		}
		if p.Length > maxBoundsLength {
			return fmt.Errorf("length %d is above 10^12, the limit for bounds", p.Length)
		}
		if *format == "json" {
			return printJSON(cmd.OutOrStdout(), knownBounds(p))
		}
		return knownBounds(p).print(cmd.OutOrStdout())
	}
	return cmd
}

// A boundsReport is all that is known of a problem without search.
type boundsReport struct {
	scac.Problem
	Lower      int                `json:"lower"`
	Upper      int                `json:"upper"`
	Status     scac.Status        `json:"status"`
	LowerFrom  string             `json:"lower_from"`
	UpperFrom  string             `json:"upper_from"`
	Statements []theory.Statement `json:"statements"` // the paper's
	Counting   int                `json:"counting"`
	Graph      *graphFacts        `json:"graph,omitempty"`
}

// graphFacts describe the G(n) of odd n behind the lower bounds of Section 5.
type graphFacts struct {
	Length    int `json:"length"`
	OddCycles int `json:"odd_cycles"`
	Order     int `json:"order"`
	Suborder  int `json:"suborder"`
}

func knownBounds(p scac.Problem) boundsReport {
	counting := theory.Counting(p)
	lower, upper := theory.Paper(p)
	if lower.Value == 0 {
		lower = theory.Bound{Value: 1, From: "a single codeword"}
	}
	if upper.Value == 0 || counting < upper.Value {
		upper = theory.Bound{Value: counting, From: "counting"}
	}
	r := boundsReport{p, lower.Value, upper.Value, scac.Bounded, lower.From, upper.From,
		append([]theory.Statement{}, theory.Statements(p)...), counting, nil}
	if r.Lower == r.Upper {
		r.Status = scac.Optimal
	}
	n := p.Length
	if p.Kind == scac.SCAC {
		n /= 2
	}
	if odd, ok := theory.OddCycles(n); ok && p.Weight == 3 && (p.Kind == scac.CAC || p.Length == 2*n) {
		order, suborder, _ := theory.Orders(n)
		r.Graph = &graphFacts{n, odd, order, suborder}
	}
	return r
}

func (r boundsReport) print(w io.Writer) error {
	fmt.Fprintf(w, "%v\nlower bound: %s\nupper bound: %s\n\n",
		scac.Result{Problem: r.Problem, Lower: r.Lower, Upper: r.Upper, Status: r.Status}, r.LowerFrom, r.UpperFrom)
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	for _, s := range append(r.Statements, theory.Statement{Name: "counting", Upper: r.Counting, Note: "not from the paper"}) {
		gives := fmt.Sprintf("≥ %d, ≤ %d", s.Lower, s.Upper)
		switch {
		case s.Lower == s.Upper:
			gives = fmt.Sprintf("= %d", s.Lower)
		case s.Lower == 0:
			gives = fmt.Sprintf("≤ %d", s.Upper)
		case s.Upper == 0:
			gives = fmt.Sprintf("≥ %d", s.Lower)
		}
		if s.Note != "" {
			gives += "  (" + s.Note + ")"
		}
		fmt.Fprintf(table, "%s\t%s\n", s.Name, gives)
	}
	err := table.Flush()
	if g := r.Graph; g != nil {
		fmt.Fprintf(w, "\nN_odd(%d) = %d; modulo %[1]d, 2 has order %[3]d and suborder %d.\n", g.Length, g.OddCycles, g.Order, g.Suborder)
	}
	if lower, _ := theory.Paper(r.Problem); lower.Value == 0 && r.Status != scac.Optimal {
		fmt.Fprintln(w, "\nThe paper has no lower bound here; \"scacsearch construct\" gives a code.")
	}
	return err
}
