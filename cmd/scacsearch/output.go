package main

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"

	"github.com/scacsearch/scacsearch/scac"
)

// printJSON writes a value on one line.
func printJSON[T any](w io.Writer, value T) error {
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	return encoder.Encode(value)
}

// printResult writes a result as text: the statement, where its bounds come
// from, and the code, a codeword to a line. "verify" reads it back.
func printResult(w io.Writer, r scac.Result) error {
	out := bufio.NewWriter(w)
	fmt.Fprintf(out, "%v  (%s)\n", r, r.Status)
	fmt.Fprintf(out, "lower bound: %s\nupper bound: %s\n", r.LowerFrom, r.UpperFrom)
	for _, c := range r.Code {
		fmt.Fprintln(out, c)
	}
	return out.Flush()
}
