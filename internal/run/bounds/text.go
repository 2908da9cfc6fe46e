package bounds

import (
	"bufio"
	"fmt"
	"io"

	"github.com/scacsearch/scacsearch/internal/base/words"
	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/theory"
)

// Print writes the interval, and then the statements, with the paper's kept apart.
func (r Report) Print(w io.Writer) error {
	out := bufio.NewWriter(w)
	fmt.Fprintln(out, scac.Result{Problem: r.Problem, Lower: r.Lower, Upper: r.Upper, Status: r.Status})
	words.PrintAfter(out, "lower bound:", r.LowerFrom)
	words.PrintAfter(out, "upper bound:", r.UpperFrom)
	printSection(out, "From the paper:", r.Statements)
	printSection(out, "Proved, but not in the paper:", append(r.Beyond, theory.Statement{Name: "counting", Upper: r.Counting}))
	printSection(out, "By computation:", r.Computed)
	if g := r.Graph; g != nil {
		fmt.Fprintln(out)
		words.PrintAfter(out, fmt.Sprintf("N_odd(%d) = %d;", g.Length, g.OddCycles),
			fmt.Sprintf("modulo %d, 2 has order %d and suborder %d.", g.Length, g.Order, g.Suborder))
	}
	if r.Unbuilt() {
		fmt.Fprintln(out, "\nAt this length \"scacsearch construct\" takes longer, and may give a larger code.")
	}
	if r.Proof != nil {
		r.Proof.Print(out)
	}
	return out.Flush()
}

func printSection(w io.Writer, title string, statements []theory.Statement) {
	if len(statements) == 0 {
		return
	}
	fmt.Fprintf(w, "\n%s\n", title)
	width := 0
	for _, s := range statements {
		width = max(width, len(s.Name))
	}
	for _, s := range statements {
		gives := fmt.Sprintf("≥ %d, ≤ %d", s.Lower, s.Upper)
		switch {
		case s.Lower == s.Upper:
			gives = fmt.Sprintf("= %d", s.Lower)
		case s.Lower == 0:
			gives = fmt.Sprintf("≤ %d", s.Upper)
		case s.Upper == 0:
			gives = fmt.Sprintf("≥ %d", s.Lower)
		}
		if line := fmt.Sprintf("%-*s  %s", width, s.Name, gives); s.Note == "" {
			fmt.Fprintln(w, line)
		} else {
			words.PrintAfter(w, line+" ", "("+s.Note+")")
		}
	}
}
