package report

import (
	"fmt"
	"io"
	"strings"
)

// latex writes a whole document for pdflatex, whose longtable can be copied into a paper.
func (t Table) latex(w io.Writer) {
	formula := strings.NewReplacer("_S", "_{S}", "^e", "^{e}", "≤", `\le`, "{", `$\{`, "}", `\}$`).Replace
	prose := strings.NewReplacer("M^e", "$M^{e}$").Replace
	name := formula(Name(t.Family))
	head := `\toprule
& & \multicolumn{2}{c}{Paper's bounds} \\
\cmidrule(lr){3-4}
$L$ & $` + name + `$ & lower & upper & Tight & Status & Upper bound rests on & Other \\
\midrule`
	fmt.Fprintf(w, `\documentclass{article}
\usepackage[margin=20mm]{geometry}
\usepackage{booktabs,longtable}
\begin{document}
%% To use the table in a paper, copy this environment and load booktabs and longtable.
\begin{longtable}{rrrrclp{12em}r}
\caption{$%s$ beside the bounds of Zhang, Lo and Wong. %s} \\
%s
\endfirsthead
%[3]s
\endhead
\bottomrule
\endfoot
`, name, legend, head)
	for _, record := range t.Records {
		r := NewRow(record)
		size := r.Size()
		if r.Standing() == Open {
			size = "$" + size + "$"
		}
		fmt.Fprintf(w, "%d & %s & %s & %s & %s & %s & %s & %s \\\\\n", r.Length, size, value(r.PaperLower, "--"), value(r.PaperUpper, "--"),
			mark(r.Tight(), `$\bullet$`), r.Standing(), prose(r.Evidence().String()), value(r.OtherUpper, "--"))
	}
	fmt.Fprintln(w, `\end{longtable}`)
	for _, r := range t.coded() {
		fmt.Fprintf(w, "\\begin{flushleft}\n$%s$:\n%s\n\\end{flushleft}\n", formula(r.Result.String()), formula(wrap(r.Code)))
	}
	fmt.Fprintln(w, `\end{document}`)
}
