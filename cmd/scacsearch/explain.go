package main

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/scacsearch/scacsearch/internal/base/stream"
	"github.com/scacsearch/scacsearch/internal/read/codefile"
	"github.com/scacsearch/scacsearch/internal/show/explain"
)

func newExplainCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "explain FILE | L CODEWORD...",
		Short: "Show the differences, tubes, gaps and cells of codewords",
		Long: `Explain gives d*, d⁺, the tubes, the gaps and the type of each codeword, draws
the cells that they occupy, and accounts for the code's waste.

Codewords clash exactly when they share a cell. At weight 3 an ordinary codeword
of an SCAC takes 4 cells, and the waste is the number of cells less 4 for each
codeword.

FILE, or - for standard input, is read as by "verify". Or give the length and
the codewords, as 0,2,4 or '{0,2,4}'. Codewords that clash are explained too,
with status 1.`,
		Example: `  scacsearch explain 28 0,2,4 0,7,14 0,9,18
  scacsearch explain code.tex --length 28 --format json
  scacsearch solve 201 | scacsearch explain - --output cells.png`,
		GroupID: groupTheory,
	}
	flags, picture := addCodeFlags(cmd).withKind(cmd), addPictureFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		code, err := flags.readArguments(cmd, args)
		if err != nil {
			return err
		}
		e, err := stream.UntilStopped(cmd.Context(), func() (*explain.Explanation, error) { return explain.New(code.Problem, code.Codewords), nil })
		if err != nil {
			return err
		}
		if err = show(cmd, picture, e, e.Text, e.Strip().Picture); err == nil && !e.Valid {
			return statusNo
		}
		return err
	}
	return cmd
}

// isFile tells a file's name from a length or a codeword, whether or not the file is there.
func isFile(arg string) bool {
	_, err := os.Stat(arg)
	if strings.Trim(arg, "0123456789,") == "" {
		return false
	}
	return err == nil || arg == "-" || !strings.ContainsAny(arg, ",;{[( ")
}

// readArguments reads a file, or a length and then a file or codewords.
func (f *codeFlags) readArguments(cmd *cobra.Command, args []string) (code codefile.Code, err error) {
	switch {
	case len(args) == 1 && isFile(args[0]):
		return f.readOne(cmd, args[0])
	case len(args) < 2:
		return code, errors.New("explain takes a file, or a length and codewords, as in: explain 28 0,2,4 0,7,14")
	}
	length, err := parseLength(args[0])
	if err != nil {
		return code, err
	} else if f.options.Length != 0 && f.options.Length != length {
		return code, fmt.Errorf("the length is %d, but --length is %d: give one", length, f.options.Length)
	}
	if f.options.Length = length; len(args) == 2 && isFile(args[1]) {
		return f.readOne(cmd, args[1])
	}
	return f.readCodewords(cmd, args[1:])
}

// readCodewords reads arguments that each hold one or more codewords, or generators.
func (f *codeFlags) readCodewords(cmd *cobra.Command, args []string) (code codefile.Code, err error) {
	options := &f.options
	options.Numbers = codefile.Codewords
	// A shell turns an unquoted {0,2,4} into three arguments.
	wholeCodeword := func(arg string) bool {
		_, err := strconv.Atoi(arg)
		return err != nil || len(arg) == options.Length // a 0/1 sequence
	}
	if !f.generators && !slices.ContainsFunc(args, wholeCodeword) {
		weight := cmp.Or(options.Weight, 3)
		if len(args)%weight != 0 {
			return code, fmt.Errorf("%d numbers do not make codewords of weight %d: write each as 0,2,4, or pass --weight", len(args), weight)
		}
		var joined []string
		for elements := range slices.Chunk(args, weight) {
			joined = append(joined, "{"+strings.Join(elements, ",")+"}")
		}
		args = joined
	}
	for _, arg := range args {
		codes, err := f.parse(cmd, strings.NewReader(arg))
		if err != nil {
			return code, fmt.Errorf("%q: %s", arg, withoutPlace(err.Error()))
		}
		if len(codes) > 1 || codes[0].PassedOver != nil {
			return code, fmt.Errorf("%q is not a codeword such as 0,2,4", arg)
		}
		code.Problem, code.Codewords = codes[0].Problem, append(code.Codewords, codes[0].Codewords...)
		options.Weight = code.Weight
		for _, note := range codes[0].Notes {
			cmd.PrintErrln("note:", withoutPlace(note))
		}
	}
	return code, nil
}

// withoutPlace drops what a message says of the place in a file of one codeword.
func withoutPlace(message string) string {
	return strings.TrimPrefix(strings.TrimPrefix(message, "line 1: "), "codeword 1, ")
}
