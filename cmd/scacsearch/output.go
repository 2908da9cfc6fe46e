package main

// Where a result goes, and in which format.

import (
	"bufio"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/scacsearch/scacsearch/internal/base/atomicfile"
	"github.com/scacsearch/scacsearch/internal/base/words"
	"github.com/scacsearch/scacsearch/scac"
)

// formatAliases are other names of formats, for --format and as extensions.
var formatAliases = map[string]string{
	"txt": "text", "md": "markdown", "tex": "latex", "htm": "html", "jsonl": "json",
	"col": "dimacs", "clq": "complement", "graph": "metis",
}

// tellingExtensions promise a format. A file with such a name gets no other by default.
var tellingExtensions = []string{"json", "csv", "tsv", "xlsx", "markdown", "latex", "html", "svg", "png", "pdf", "gz", "zst", "zip"}

// addOutput gives a command --output, which takes what it would print.
func addOutput(cmd *cobra.Command) {
	usage := "write to this `file`"
	if cmd.Flags().Lookup("format") != nil {
		usage += "; its extension chooses the format"
	}
	path, run := cmd.Flags().StringP("output", "o", "", usage), cmd.RunE
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if !cmd.Flags().Changed("output") || *path == "-" {
			return run(cmd, args)
		}
		return intoFile(cmd, *path, func() error { return run(cmd, args) })
	}
}

// intoFile runs a command with its output going to a file, in the format that
// the name asks for. The file appears whole when the command ends. One that fails
// before it has printed anything leaves the file as it was.
func intoFile(cmd *cobra.Command, path string, run func() error) error {
	if path == "" {
		return errors.New("--output needs the name of a file")
	}
	if err := cmp.Or(checkNotInUse(cmd, path), chooseFormat(cmd, path)); err != nil {
		return err
	}
	file, err := atomicfile.Create(path)
	if err != nil {
		return err
	}
	defer file.Discard()
	out := &outputFile{File: file}
	cmd.SetOut(out)
	if err = run(); err != nil && !out.written {
		return err
	}
	return cmp.Or(file.Commit(), err)
}

type outputFile struct {
	*atomicfile.File
	written bool
}

func (f *outputFile) Write(p []byte) (int, error) {
	f.written = true
	return f.File.Write(p)
}

// extensionOf returns "svg" for "cells.SVG".
func extensionOf(path string) string {
	return strings.ToLower(strings.TrimPrefix(filepath.Ext(path), "."))
}

// chooseFormat sets --format by a file's extension, unless it was given.
func chooseFormat(cmd *cobra.Command, path string) error {
	flag := cmd.Flags().Lookup("format")
	if flag == nil || flag.Changed {
		return nil
	}
	format := extensionOf(path)
	format = cmp.Or(formatAliases[format], format)
	if err := flag.Value.Set(format); err != nil && slices.Contains(tellingExtensions, format) {
		return fmt.Errorf("--output %s: %s does not write %s: for --format, %w", path, cmd.Name(), format, err)
	}
	return nil
}

// checkNotInUse refuses an output file that the command line also names for another purpose.
func checkNotInUse(cmd *cobra.Command, path string) error {
	names := slices.Clone(cmd.Flags().Args())
	cmd.Flags().Visit(func(flag *pflag.Flag) {
		if flag.Name != "output" && flag.Value.Type() == "string" {
			names = append(names, flag.Value.String())
		}
	})
	output, _ := os.Stat(path)
	for _, name := range names {
		if _, _, _, notLengths := parseSpan(name); notLengths == nil {
			continue
		}
		if other, _ := os.Stat(name); filepath.Clean(name) == filepath.Clean(path) || os.SameFile(output, other) {
			return fmt.Errorf("--output %s would replace %s, which the command also uses: choose another name", path, name)
		}
	}
	return nil
}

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
	words.PrintAfter(out, "lower bound:", r.LowerFrom)
	words.PrintAfter(out, "upper bound:", r.UpperFrom)
	for _, c := range r.Code {
		out.WriteString(c.String()) // a code can have millions, and Fprintln is slow
		out.WriteByte('\n')
	}
	return out.Flush()
}
