package main

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/scacsearch/scacsearch/internal/read/codefile"
	"github.com/scacsearch/scacsearch/internal/show/explain"
)

func init() { commands = append(commands, newExplainCommand) }

func newExplainCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "explain L CODEWORD...",
		Short: "Show the differences, tubes, gaps and type of codewords, and draw their cells",
		Long: `Explain gives d*, d⁺, the tubes, the gaps and the type of each codeword, draws
the cells that they occupy, and accounts for the code's waste.

A cell is a pair x, L+1−x of residues in d⁺ (x, L−x in d* for a CAC), so codewords
clash exactly when they share one. At weight 3 an ordinary codeword of an SCAC
takes 4 cells, and the waste is the number of cells less 4 for each codeword.

Write a codeword as 0,2,4 or '{0,2,4}', or give - to read a code from standard
input as "verify" does. Codewords that clash are explained too, with status 1.`,
		Example: `  scacsearch explain 28 0,2,4 0,7,14 0,9,18
  scacsearch explain 26 '{0,4,7}' --format json
  scacsearch solve 201 | scacsearch explain 201 - --output cells.svg`,
		GroupID: groupTheory,
	}
	flags, picture := addCodeFlags(cmd).withKind(cmd), addPictureFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) (err error) {
		if len(args) < 2 {
			return errors.New("explain takes a length and codewords, as in: explain 28 0,2,4 0,7,14")
		}
		if flags.options.Length, err = parseLength(args[0]); err != nil {
			return err
		}
		var code codefile.Code
		if len(args) == 2 && args[1] == "-" {
			code, err = flags.readOne(cmd, "-")
		} else {
			code, err = readCodewords(args[1:], flags.options)
			flags.override(cmd, &code.Problem)
			for _, note := range code.Notes {
				fmt.Fprintln(cmd.ErrOrStderr(), "note:", withoutPlace(note))
			}
		}
		if err != nil {
			return err
		}
		e, err := untilStopped(cmd.Context(), func() (*explain.Explanation, error) { return explain.New(code.Problem, code.Codewords), nil })
		if err != nil {
			return err
		}
		if err = show(cmd, picture, e, e.Text, func() []byte { return e.Strip().SVG() }); err == nil && !e.Valid {
			return statusNo
		}
		return err
	}
	return cmd
}

// readCodewords reads arguments that each hold one or more codewords.
func readCodewords(args []string, options codefile.Options) (code codefile.Code, err error) {
	// A shell turns an unquoted {0,2,4} into three arguments.
	wholeCodeword := func(arg string) bool {
		_, err := strconv.Atoi(arg)
		return err != nil || len(arg) == options.Length // a 0/1 sequence
	}
	if !slices.ContainsFunc(args, wholeCodeword) {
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
		codes, err := codefile.Read(strings.NewReader(arg), options)
		if err != nil {
			return code, fmt.Errorf("%q: %s", arg, withoutPlace(err.Error()))
		}
		if len(codes) > 1 {
			return code, fmt.Errorf("%q is not a codeword such as 0,2,4", arg)
		}
		code.Problem, code.Codewords = codes[0].Problem, append(code.Codewords, codes[0].Codewords...)
		code.Notes, options.Weight = append(code.Notes, codes[0].Notes...), code.Weight
	}
	return code, nil
}

// withoutPlace drops what a message says of the place in a file of one codeword.
func withoutPlace(message string) string {
	return strings.TrimPrefix(strings.TrimPrefix(message, "line 1: "), "codeword 1, ")
}
