package main

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/scacsearch/scacsearch/internal/read/codefile"
	"github.com/scacsearch/scacsearch/internal/show/draw"
	"github.com/scacsearch/scacsearch/scac"
)

func init() { commands = append(commands, newVerifyCommand) }

func newVerifyCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "verify FILE",
		Short: "Say whether a code is valid, and if not, why",
		Long: `Verify tests a code against Definition 2.2 (2.1 with --kind cac). It says
nothing about optimality: "check" does that.

FILE, or - for standard input, holds the codewords as sets, lists, rows of a
table or 0/1 sequences, in plain text, LaTeX, CSV or a programming language, or
as scacsearch prints them. The length comes from 0/1 sequences, from a line such
as "L = 28", or from --length.

For an invalid code, verify names the differences that clash and offsets at which
a user loses every packet, and exits with status 1.`,
		Example: `  scacsearch verify code.tex --length 28
  echo '{0,1,2} {0,3,6} {0,4,8}' | scacsearch verify - --length 12 --kind cac
  scacsearch construct 10000 | scacsearch verify -`,
		GroupID: groupCheck,
		Args:    oneArgument("a file or - for standard input"),
	}
	flags, format := addCodeFlags(cmd).withLength(cmd).withKind(cmd), addFormat(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		codes, err := flags.read(cmd, args[0])
		if err != nil {
			return err
		}
		verdicts, err := untilStopped(cmd.Context(), func() (verdicts []codeVerdict, _ error) {
			for _, code := range codes {
				verdicts = append(verdicts, verifyCode(code))
			}
			return verdicts, nil
		})
		switch {
		case err != nil:
		case *format == "json" && len(verdicts) == 1:
			err = printJSON(cmd.OutOrStdout(), verdicts[0])
		case *format == "json":
			err = printJSON(cmd.OutOrStdout(), verdicts)
		default:
			out := bufio.NewWriter(cmd.OutOrStdout())
			for _, v := range verdicts {
				v.print(out)
			}
			err = out.Flush()
		}
		if err == nil && slices.ContainsFunc(verdicts, func(v codeVerdict) bool { return !v.Valid }) {
			return statusNo
		}
		return err
	}
	return cmd
}

// A codeVerdict is the answer for one code. Users are numbered from 1.
type codeVerdict struct {
	Valid bool `json:"valid"`
	scac.Problem
	Size     int              `json:"size"`
	Reason   string           `json:"reason,omitempty"`
	Conflict []clashingUser   `json:"conflict,omitempty"`
	Blocking *blockingOffsets `json:"blocking,omitempty"`
	ValidCAC bool             `json:"valid_cac,omitempty"` // though it is not an SCAC
}

type clashingUser struct {
	User       int           `json:"user"`
	Codeword   scac.Codeword `json:"codeword"`
	Line       int           `json:"line"`
	Difference int           `json:"difference"`
}

// blockingOffsets make the first of the users lose every packet.
type blockingOffsets struct {
	Users   []int    `json:"users"`
	Offsets []string `json:"offsets"`
}

func verifyCode(code codefile.Code) codeVerdict {
	err := code.Verify(code.Codewords)
	v := codeVerdict{Valid: err == nil, Problem: code.Problem, Size: len(code.Codewords)}
	var conflict *scac.Conflict
	if !errors.As(err, &conflict) {
		if err != nil {
			v.Reason = err.Error()
		}
		return v
	}
	a := clashingUser{conflict.First + 1, code.Codewords[conflict.First], code.Lines[conflict.First], conflict.FirstDifference}
	b := clashingUser{conflict.Second + 1, code.Codewords[conflict.Second], code.Lines[conflict.Second], conflict.SecondDifference}
	v.Conflict, v.Reason = []clashingUser{a, b}, clashReason(a, b, code.Length)
	if users, offsets := code.Blocking(code.Codewords, conflict); users != nil {
		v.Blocking = new(blockingOffsets)
		for i, user := range users {
			v.Blocking.Users, v.Blocking.Offsets = append(v.Blocking.Users, user+1), append(v.Blocking.Offsets, draw.Time(offsets[i]))
		}
	}
	if code.Kind == scac.SCAC {
		code.Kind = scac.CAC
		v.ValidCAC = code.Verify(code.Codewords) == nil
	}
	return v
}

func (u clashingUser) String() string {
	return fmt.Sprintf("codeword %d, %v (line %d)", u.User, u.Codeword, u.Line)
}

func clashReason(a, b clashingUser, length int) string {
	if a.Difference != b.Difference {
		return fmt.Sprintf("the difference %d of %v, is next to the difference %d of %v", a.Difference, a, b.Difference, b)
	}
	reason := fmt.Sprintf("%v, and %v, share the difference %d", a, b, b.Difference)
	for _, x := range b.Codeword {
		shift := (x - a.Codeword[0] + length) % length
		if !slices.ContainsFunc(a.Codeword, func(y int) bool {
			_, found := slices.BinarySearch(b.Codeword, (y+shift)%length)
			return !found
		}) {
			return fmt.Sprintf("%s: the second is a shift of the first by %d", reason, shift)
		}
	}
	return reason
}

func (v codeVerdict) print(w io.Writer) {
	kind, codewords := strings.ToUpper(string(v.Kind)), "codewords"
	if v.Equi {
		kind = "equi-difference " + kind
	}
	if v.Size == 1 {
		codewords = "codeword"
	}
	code := fmt.Sprintf("%d %s of weight %d, length %d", v.Size, codewords, v.Weight, v.Length)
	if v.Valid {
		fmt.Fprintf(w, "valid %s: %s\n", kind, code)
		return
	}
	article := "an"
	if kind == "CAC" {
		article = "a"
	}
	fmt.Fprintf(w, "invalid, not %s %s: %s\n  %s\n", article, kind, code, v.Reason)
	if b := v.Blocking; b != nil {
		users := strings.Trim(scac.Codeword(b.Users).String(), "{}")
		fmt.Fprintf(w, "  user %d loses every packet at these offsets: simulate --users %s --offsets %s\n", b.Users[0], users, strings.Join(b.Offsets, ","))
	} else if v.Conflict != nil {
		fmt.Fprintf(w, "  one of them can lose two packets to the other; to be sure of silencing it takes %d users\n", v.Weight)
	}
	if v.ValidCAC {
		fmt.Fprintln(w, "  it is a CAC, for users who agree on the slot boundaries (--kind cac)")
	}
}
