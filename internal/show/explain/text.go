package explain

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"github.com/scacsearch/scacsearch/internal/base/cells"
	"github.com/scacsearch/scacsearch/internal/base/words"
	"github.com/scacsearch/scacsearch/internal/show/draw"
	"github.com/scacsearch/scacsearch/scac"
)

// Text describes each codeword, draws the cells, and sums up.
func (e *Explanation) Text() string {
	var out strings.Builder
	set := func(name string, elements []int) {
		fmt.Fprintf(&out, "  %-6s %v  (%d)\n", name, scac.Codeword(elements), len(elements))
	}
	for i, c := range e.Codewords {
		fmt.Fprintf(&out, "codeword %d, %s\n", i+1, c.caption())
		set("d*", c.Differences)
		if e.Kind == scac.SCAC {
			set("d⁺", c.Shifted)
			fmt.Fprintf(&out, "  tubes  %s\n  gaps   %s\n", list("T", c.Tubes), list("G", c.Gaps))
		}
		set("cells", c.Cells)
		out.WriteByte('\n')
	}
	out.WriteString(e.Strip().Text() + "\n" + e.verdict() + "\n")
	switch w := e.Waste; {
	case !e.Valid:
		out.WriteString(e.Reason + "\n")
	case w == nil:
		out.WriteString("it has the difference 1, so no other codeword can join it\n")
	default:
		ordinary := cells.Ordinary(e.Problem)
		fmt.Fprintf(&out, "waste %d = %d cells - %d × %d codewords\n", w.Total, w.Total+ordinary*e.Size, ordinary, e.Size)
		spans := make([]string, len(w.UnusedCells))
		for i, v := range w.UnusedCells {
			if spans[i] = strconv.Itoa(v.First); v.Last > v.First {
				spans[i] += "…" + strconv.Itoa(v.Last)
			}
		}
		fmt.Fprintf(&out, "  %+d from unused cells: %s\n", w.Unused, cmp.Or(strings.Join(spans, ", "), "none"))
		fmt.Fprintf(&out, "  %+d from codewords with more or fewer than %d cells\n", w.Excess, ordinary)
	}
	return words.Wrap(out.String(), "         ")
}

// Strip returns the picture of the cells.
func (e *Explanation) Strip() draw.Strip {
	strip := draw.Strip{Title: "Cells: " + e.verdict(), First: e.Cells.First, Last: e.Cells.Last}
	if e.Waste != nil {
		strip.Title += fmt.Sprintf(", waste %d", e.Waste.Total)
	}
	for _, c := range e.Codewords {
		strip.Codewords = append(strip.Codewords, draw.Occupant{Caption: c.caption(), Cells: c.Cells})
	}
	return strip
}

func (e *Explanation) verdict() string {
	verdict := "valid"
	if !e.Valid {
		verdict = "invalid"
	}
	return fmt.Sprintf("%s %s of length %d and size %d", verdict, strings.ToUpper(string(e.Kind)), e.Length, e.Size)
}

func (c *Codeword) caption() string {
	traits := []string{"non-equi-difference", "non-dispersive"}
	if c.Equi {
		traits[0] = fmt.Sprintf("equi-difference with generator %d", c.Generator)
	}
	if c.Dispersive {
		traits[1] = "dispersive"
	}
	if c.Exceptional {
		traits = append(traits, "exceptional")
	}
	if c.Type != "" {
		traits = append(traits, "type "+c.Type)
	}
	return fmt.Sprintf("%v: %s", c.Elements, strings.Join(traits, ", "))
}

func list(letter string, intervals []Interval) string {
	items := make([]string, len(intervals))
	for i, v := range intervals {
		items[i] = fmt.Sprintf("%s(%d,%d) %s", letter, v.First, v.Last, v.Shape)
		switch {
		case v.Solitary && v.SolitaryAsPrinted:
			items[i] += " solitary"
		case v.Solitary:
			items[i] += " solitary (but not by Definition 2.4 as printed)"
		case v.SolitaryAsPrinted:
			items[i] += " (solitary only by Definition 2.4 as printed)"
		}
	}
	return cmp.Or(strings.Join(items, ", "), "none")
}
