package report

import (
	"fmt"
	"io"
	"strings"
	"unicode"

	"github.com/scacsearch/scacsearch/scac"
)

// latex writes a whole document for pdflatex, whose longtable can be copied into a paper.
func (t Table) latex(w io.Writer) {
	name := strings.NewReplacer("_S", "_{S}", "^e", "^{e}").Replace(Name(t.Family))
	head := `\toprule
& & \multicolumn{2}{c}{Paper's bounds} \\
\cmidrule(lr){3-4}
$L$ & $` + name + `$ & lower & upper & Tight & Status & Upper bound from \\
\midrule`
	fmt.Fprintf(w, `\documentclass{article}
\usepackage[margin=25mm]{geometry}
\usepackage{booktabs,longtable}
\begin{document}
%% To use the table in a paper, copy this environment and load booktabs and longtable.
\begin{longtable}{rrrrcll}
\caption{$%s$ beside the bounds of Zhang, Lo and Wong. %s} \\
%s
\endfirsthead
%[3]s
\endhead
\bottomrule
\endfoot
`, name, legend, head)
	for _, record := range t.Records {
		r := newRow(record)
		size := r.size()
		if r.Status != scac.Optimal {
			size = "$" + size + "$"
		}
		fmt.Fprintf(w, "%d & %s & %s & %s & %s & %s & %s \\\\\n", r.Length, size, value(r.paperLower, "--"), value(r.paperUpper, "--"),
			mark(r.tight(), `$\bullet$`), r.standing(), latexCell(r.UpperFrom))
	}
	fmt.Fprint(w, "\\end{longtable}\n\\end{document}\n")
}

// latexCell wraps a text that would push the table off the page.
func latexCell(s string) string {
	const fits = 32 // characters
	if len(s) <= fits {
		return latexText(s)
	}
	return `\parbox[t]{0.33\linewidth}{\raggedright ` + latexText(s) + `\strut}`
}

// latexText writes any string in ASCII, so that it prints as itself in LaTeX's
// default fonts. A character that they lack becomes its code point.
func latexText(s string) string {
	var b strings.Builder
	for _, r := range oneLine(s) {
		switch command := latexSymbol(r); {
		case command != "":
			b.WriteString(command)
		case strings.ContainsRune("#$%&_{}", r):
			b.WriteString(`\` + string(r))
		case r > unicode.MaxASCII:
			fmt.Fprintf(&b, "(%U)", r)
		default:
			b.WriteRune(r)
		}
	}
	return b.String()
}

func latexSymbol(r rune) string {
	switch r {
	case '\\':
		return `\textbackslash{}`
	case '^':
		return `\textasciicircum{}`
	case '~':
		return `\textasciitilde{}`
	case '"', '`':
		return fmt.Sprintf(`\texttt{\char%d}`, r)
	case '<', '>', '|':
		return "$" + string(r) + "$"
	case '≤':
		return `$\le$`
	case '≥':
		return `$\ge$`
	case '≡':
		return `$\equiv$`
	case '−':
		return `$-$`
	case '–':
		return `--`
	case '⁺':
		return `$^{+}$`
	case 'ᵉ':
		return `$^{e}$`
	}
	return ""
}
