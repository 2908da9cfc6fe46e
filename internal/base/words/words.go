// Package words fits text to a terminal, quotes it for a shell, and writes ranges.
package words

import (
	"fmt"
	"io"
	"strconv"
	"strings"
	"unicode/utf8"
)

// Width is that of a terminal, in columns.
const Width = 80

// Wrap breaks each line that is too wide at a space, or else after a comma, and
// starts the rest with indent. A word that allows neither stays whole.
func Wrap(text, indent string) string {
	var out strings.Builder
	for line := range strings.Lines(text) {
		line, ended := strings.CutSuffix(line, "\n")
		for room := Width; ; room = Width - len(indent) {
			fits := 0 // bytes
			for n := 0; n < room && fits < len(line); n++ {
				_, size := utf8.DecodeRuneInString(line[fits:])
				fits += size
			}
			if fits == len(line) {
				break
			}
			end := strings.LastIndexByte(line[:fits+1], ' ')
			if end < fits/2 {
				end = max(end, strings.LastIndexByte(line[:fits], ',')+1)
			}
			if strings.TrimSpace(line[:max(end, 0)]) == "" {
				if end = fits + strings.IndexByte(line[fits:], ' '); end < fits {
					break
				}
			}
			out.WriteString(strings.TrimRight(line[:end], " ") + "\n" + indent)
			line = strings.TrimLeft(line[end:], " ")
		}
		if out.WriteString(line); ended {
			out.WriteByte('\n')
		}
	}
	return out.String()
}

// Print writes a paragraph, with the lines after the first indented further. It
// breaks no line beside a ≤, so that a bound stays whole.
func Print(w io.Writer, paragraph string) {
	const loose, bound = " ≤ ", "\x00≤\x00"
	indent := paragraph[:len(paragraph)-len(strings.TrimLeft(paragraph, " "))]
	wrapped := Wrap(strings.ReplaceAll(paragraph, loose, bound), indent+"    ")
	fmt.Fprintln(w, strings.ReplaceAll(wrapped, bound, loose))
}

// PrintAfter writes the text after the head, and goes on under its first word.
func PrintAfter(w io.Writer, head, text string) {
	fmt.Fprintln(w, Wrap(head+" "+text, strings.Repeat(" ", utf8.RuneCountInString(head)+1)))
}

// List writes items, such as codewords, with spaces between them.
func List[T any](items []T) string { return strings.Trim(fmt.Sprint(items), "[]") }

// Shell returns one line that a POSIX shell reads as these words. Line ends at
// the very end of a word are lost.
func Shell(words ...string) string {
	const plain = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+.,/:@"
	quoted := make([]string, len(words))
	for i, word := range words {
		switch {
		case word != "" && strings.Trim(word, plain) == "":
			quoted[i] = word
		case strings.Contains(word, "\n"):
			quoted[i] = `"$(printf %b ` + Shell(strings.NewReplacer(`\`, `\\`, "\n", `\n`).Replace(word)) + `)"`
		default:
			quoted[i] = "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
		}
	}
	return strings.Join(quoted, " ")
}

// Spans writes ascending lengths as a RANGE, such as "7,11-19:2,20-40".
func Spans(lengths []int) string {
	var items []string
	for len(lengths) > 0 {
		n, item := 1, strconv.Itoa(lengths[0])
		for n < len(lengths) && lengths[n]-lengths[n-1] == lengths[1]-lengths[0] {
			n++
		}
		if n < 3 {
			n = 1
		} else if item += "-" + strconv.Itoa(lengths[n-1]); lengths[1]-lengths[0] > 1 {
			item += ":" + strconv.Itoa(lengths[1]-lengths[0])
		}
		items, lengths = append(items, item), lengths[n:]
	}
	return strings.Join(items, ",")
}
