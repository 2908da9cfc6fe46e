package oracle

// The account of what a verdict rests on.

import (
	"cmp"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/scacsearch/scacsearch/internal/base/words"
	"github.com/scacsearch/scacsearch/internal/show/report"
	"github.com/scacsearch/scacsearch/results"
)

// Counts say where the answers came from.
type Counts struct {
	Searched  int `json:"searched"`
	Stored    int `json:"stored"`
	Circular  int `json:"circular"` // stored records passed over, since they may rest on a theorem
	Published int `json:"published"`
	AtOnce    int `json:"at_once"` // from constructions and theorems
}

// An Account has the counts, and names each upper bound that no search of this run
// and no kept certificate has proved.
type Account struct {
	Counts
	Trusted []Trusted `json:"trusted"`
}

// Trusted are upper bounds of one family that rest on the same kind of evidence.
type Trusted struct {
	Family   string           `json:"family"` // such as "M_S(L,3)"
	Source   Source           `json:"source"`
	Evidence results.Evidence `json:"evidence"`
	Lengths  []int            `json:"lengths"`
	Uppers   []int            `json:"uppers"` // the bound at each length
}

// Account returns the account so far.
func (o *Oracle) Account() Account {
	o.mu.Lock()
	defer o.mu.Unlock()
	c := Account{Counts{Circular: o.circular}, []Trusted{}}
	counts := map[Source]*int{Searched: &c.Searched, Stored: &c.Stored, Published: &c.Published, AtOnce: &c.AtOnce, "": &c.AtOnce}
	ascending := func(a, b answer) int {
		return cmp.Or(a.Length-b.Length, strings.Compare(a.Problem.String(), b.Problem.String()))
	}
	for _, a := range slices.SortedFunc(maps.Values(o.answers), ascending) {
		*counts[a.source]++
		if a.evidence.Basis != results.Theorem && (a.source == Searched || a.source == "" || !a.evidence.OnTrust()) {
			continue
		}
		family := report.Name(a.Problem)
		i := slices.IndexFunc(c.Trusted, func(t Trusted) bool { return t.Family == family && t.Source == a.source && t.Evidence == a.evidence })
		if i < 0 {
			i, c.Trusted = len(c.Trusted), append(c.Trusted, Trusted{Family: family, Source: a.source, Evidence: a.evidence})
		}
		t := &c.Trusted[i]
		t.Lengths, t.Uppers = append(t.Lengths, a.Length), append(t.Uppers, a.Upper)
	}
	return c
}

// Print writes the account as text. It gives the value of each stored bound that is
// on trust, since anyone could have written that.
func (c Account) Print(w io.Writer) {
	const longestList = 240 // characters, for entries that anyone can look up
	line := fmt.Sprintf("Optima: %d by search, %d stored", c.Searched, c.Stored)
	for _, more := range []struct {
		count int
		words string
	}{
		{c.Published, ", %d from the published table"},
		{c.AtOnce, ", %d from constructions and theorems"},
		{c.Circular, "; %d stored passed over, since they may rest on a theorem"},
	} {
		if more.count > 0 {
			line += fmt.Sprintf(more.words, more.count)
		}
	}
	words.Print(w, line+".")
	for _, t := range c.Trusted {
		lengths := t.Family + " at L = " + words.Spans(t.Lengths)
		switch {
		case t.Evidence.Basis == results.Theorem:
			words.Print(w, fmt.Sprintf("Upper bounds that rest on %v: %s.", t.Evidence, lengths))
		case t.Source == Published:
			if n := len(t.Lengths); len(lengths) > longestList {
				lengths = fmt.Sprintf("%s at %d lengths from %d to %d, which the JSON lists", t.Family, n, t.Lengths[0], t.Lengths[n-1])
			}
			words.Print(w, fmt.Sprintf("On trust, from the published table, whose certificates were checked and discarded: %s.", lengths))
		default:
			var bounds []string
			for i, length := range t.Lengths {
				bounds = append(bounds, fmt.Sprintf("%s ≤ %d", strings.Replace(t.Family, "L", fmt.Sprint(length), 1), t.Uppers[i]))
			}
			words.Print(w, fmt.Sprintf("Stored and taken on trust, from %v: %s.", t.Evidence, strings.Join(bounds, ", ")))
		}
	}
	if c.Published+c.AtOnce > 0 {
		fmt.Fprintln(w, "With --recompute, these optima are searched for instead.")
	}
}
