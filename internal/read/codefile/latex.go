package codefile

import "strings"

var (
	// latexGroup matches a brace that only limits the scope of a command.
	latexGroup = pattern(`^\{\s*\\(begin|bf|it|rm|tt|em|small|footnotesize|scriptsize|tiny|centering)`)
	latexSkip  = pattern(`^\\\\\*?(\[-?[\d.]+ ?[a-z]{2}\])?`)
)

// scanLaTeX is scan for text that starts with a backslash. Commands for layout
// vanish; any other is a word, so that \set{0,2,4} is a labelled codeword.
func (l *lexer) scanLaTeX(s string) (kind, gap, int) {
	size := 1
	for size < len(s) && s[size]|0x20 >= 'a' && s[size]|0x20 <= 'z' {
		size++
	}
	if size == 1 && len(s) > 1 {
		switch s[1] {
		case '{':
			return l.open(false, 2)
		case '}':
			return l.close(2)
		case '\\':
			return 0, gapRow, len(latexSkip().FindString(near(s)))
		case '#', '%', '&', '_':
			return word, 0, 2
		case '\n', ' ', ',', ';', ':', '!', '(', ')', '[', ']':
			return 0, gapSpace, 2
		}
	}
	switch name, rest := s[1:size], s[size:]; name {
	case "lbrace", "langle":
		return l.open(false, size)
	case "rbrace", "rangle":
		return l.close(size)
	case "dots", "ldots", "cdots", "vdots", "dotsc":
		return ellipsis, 0, size
	case "to", "mapsto", "rightarrow", "coloneqq", "colon", "gets":
		return introducer, 0, size
	case "cr", "item", "newline", "tabularnewline", "par":
		return 0, gapRow, size
	case "left", "right":
		return 0, gapSpace, len(s) - len(strings.TrimPrefix(rest, "."))
	case "big", "Big", "bigl", "bigr", "Bigl", "Bigr", "bigg", "biggl", "biggr", "quad", "qquad", "allowbreak",
		"hline", "toprule", "midrule", "bottomrule", "centering", "noindent", "nonumber", "notag", "displaystyle",
		"bf", "it", "rm", "tt", "em", "small", "footnotesize", "scriptsize", "tiny", "endhead", "endfirsthead":
		return 0, gapSpace, size
	case "text", "textbf", "textit", "textrm", "texttt", "emph", "mbox", "mathbf", "mathrm", "mathit", "mathtt",
		"mathcal", "mathsf", "mathbb", "mathscr", "boldsymbol", "bm", "underline", "overline", "bar", "num":
		if strings.HasPrefix(rest, "{") {
			return l.open(true, size+1)
		}
		return 0, gapSpace, size
	case "multicolumn", "multirow", "resizebox":
		if size += argumentsLength(rest, 2); strings.HasPrefix(s[size:], "{") {
			return l.open(true, size+1)
		}
		return 0, gapSpace, size
	case "begin":
		count := 1
		for _, table := range []string{"{tabular", "{array", "{longtable", "{alignat", "{minipage"} {
			if strings.HasPrefix(rest, table) {
				count = 3
			}
		}
		return 0, gapSpace, size + argumentsLength(rest, count)
	case "end", "label", "ref", "eqref", "cite", "tag", "cline", "cmidrule", "hspace", "vspace", "phantom", "usepackage", "documentclass":
		return 0, gapSpace, size + argumentsLength(rest, 1)
	case "caption", "title", "author", "date", "section", "subsection", "footnote", "newcommand", "renewcommand", "setlength":
		return l.comment(s[:size+argumentsLength(rest, 2)])
	}
	if size == 1 {
		return mark, 0, 1
	}
	return word, 0, size + l.statement.read(s[1:], size-1, l.line)
}

// argumentsLength measures up to count arguments in braces, with any optional
// arguments before them. One that is never closed runs to the end of s.
func argumentsLength(s string, count int) int {
	i := len(s) - len(strings.TrimPrefix(s, "*"))
	for count > 0 && i < len(s) {
		switch s[i] {
		case '[', '(':
			end := strings.IndexAny(near(s[i:]), "])")
			if end < 0 {
				return i
			}
			i += end + 1
		case '{':
			for depth := 0; i < len(s); {
				if s[i] == '{' {
					depth++
				} else if s[i] == '}' {
					depth--
				}
				if i++; depth == 0 {
					break
				}
			}
			count--
		default:
			return i
		}
	}
	return i
}
