// Package prose writes sentences and lists of lengths for a terminal.
package prose

import (
	"fmt"
	"io"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/scacsearch/scacsearch/internal/base/words"
)

// Print writes a paragraph in lines of 80 columns, with those after the first
// indented further. It breaks no line beside a ≤, so that a bound stays whole.
func Print(w io.Writer, paragraph string) {
	indent := paragraph[:len(paragraph)-len(strings.TrimLeft(paragraph, " "))]
	line := indent
	for i, word := range strings.Fields(strings.ReplaceAll(paragraph, " ≤ ", "\x00")) {
		word = strings.ReplaceAll(word, "\x00", " ≤ ")
		switch {
		case i == 0:
			line += word
		case utf8.RuneCountInString(line+" "+word) <= words.Width:
			line += " " + word
		default:
			fmt.Fprintln(w, line)
			line = indent + "    " + word
		}
	}
	fmt.Fprintln(w, line)
}

// Lengths writes ascending lengths as the commands read a range: "18-40, 44, 50-98:8".
func Lengths(lengths []int) string {
	const shortestRun = 5
	var items []string
	for len(lengths) > 0 {
		run := 1
		for run < len(lengths) && lengths[run]-lengths[run-1] == lengths[1]-lengths[0] {
			run++
		}
		item := strconv.Itoa(lengths[0])
		if run < shortestRun {
			run = 1
		} else if item += "-" + strconv.Itoa(lengths[run-1]); lengths[1]-lengths[0] > 1 {
			item += ":" + strconv.Itoa(lengths[1]-lengths[0])
		}
		items, lengths = append(items, item), lengths[run:]
	}
	return strings.Join(items, ", ")
}
