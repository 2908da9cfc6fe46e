package main

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/scacsearch/scacsearch/internal/base/stream"
	"github.com/scacsearch/scacsearch/internal/base/words"
	"github.com/scacsearch/scacsearch/internal/read/codefile"
	"github.com/scacsearch/scacsearch/internal/show/draw"
	"github.com/scacsearch/scacsearch/internal/show/report"
	"github.com/scacsearch/scacsearch/scac"
)

func newVerifyCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "verify FILE",
		Short: "Say whether a code is valid, and if not, why",
		Long: `Verify tests a code against Definition 2.2 (2.1 with --kind cac). It says
nothing about optimality: "check" does that.

FILE, or - for standard input, holds the codewords as sets, lists, rows of a
table or 0/1 sequences, in plain text, LaTeX, CSV or a programming language, or
as scacsearch prints them. It may hold generators instead, labelled as such or
with --generators. The length comes from 0/1 sequences, from a line such as
"L = 28", or from --length.

Verify shows what it read and what it passed over, and refuses a file that has
two readings. For an invalid code, it names the differences that clash and
offsets at which a user loses every packet, and exits with status 1.`,
		Example: `  scacsearch verify code.tex --length 28
  echo '{0,1,2} {0,3,6} {0,4,8}' | scacsearch verify - --length 12 --kind cac
  echo 2 7 9 | scacsearch verify - --length 28 --generators
  scacsearch construct 10000 | scacsearch verify -`,
		GroupID: groupCheck,
		Args:    oneArgument("a file or - for standard input"),
	}
	flags, format := addCodeFlags(cmd).withKind(cmd), addFormat(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		codes, err := flags.read(cmd, args[0])
		if err != nil {
			return err
		}
		verdicts, err := stream.UntilStopped(cmd.Context(), func() (verdicts []codeVerdict, _ error) {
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
				v.print(out, func() string { return flags.simulation(args[0], len(codes) == 1, v) })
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
	// ValidBelowHeader means that the first codeword may be a header, and the rest is valid.
	ValidBelowHeader bool `json:"valid_below_header,omitempty"`

	Code       scac.Code          `json:"code"`
	Lines      []int              `json:"lines"`
	Generators []int              `json:"generators,omitempty"`
	PassedOver []codefile.Passage `json:"passed_over,omitempty"`

	mayHaveHeader bool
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
	v := codeVerdict{Valid: err == nil, Problem: code.Problem, Size: len(code.Codewords),
		Code: code.Codewords, Lines: code.Lines, Generators: code.Generators, PassedOver: code.PassedOver, mayHaveHeader: code.MayHaveHeader}
	v.ValidBelowHeader = code.MayHaveHeader && code.Verify(code.Codewords[1:]) == nil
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

// simulation returns the command that plays a verdict's blocking offsets. If the
// file cannot be read again, or holds other codes, the command brings the codewords.
func (f *codeFlags) simulation(path string, onlyCode bool, v codeVerdict) string {
	flags := fmt.Sprintf("--length %d --offsets %s", v.Length, strings.Join(v.Blocking.Offsets, ","))
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() || !onlyCode || strings.HasPrefix(path, "-") || strings.HasPrefix(path, "/dev/") {
		var active []string
		for _, user := range v.Blocking.Users {
			active = append(active, v.Code[user-1].String())
		}
		return fmt.Sprintf("echo '%s' | scacsearch simulate - %s", strings.Join(active, " "), flags)
	}
	if f.options.Weight != 0 {
		flags += fmt.Sprintf(" --weight %d", v.Weight)
	}
	if f.options.Numbers != codefile.Unsaid {
		flags += fmt.Sprintf(" --generators=%t", f.generators)
	}
	return fmt.Sprintf("scacsearch simulate %s --users %s %s", words.Shell(path), strings.Trim(scac.Codeword(v.Blocking.Users).String(), "{}"), flags)
}

// abridged joins the first and the last of many items.
func abridged[T any](items []T, ends int) string {
	if len(items) <= 3*ends {
		return words.List(items)
	}
	return fmt.Sprintf("%s … (%d more) … %s", abridged(items[:ends], ends), len(items)-2*ends, abridged(items[len(items)-ends:], ends))
}

// breakInClash returns the line at which the codewords go on, if other lines
// part the two that clash, and not every codeword from the next. Otherwise it is 0.
func (v codeVerdict) breakInClash() (line int) {
	breaks := 0
	for i := 1; i < len(v.Lines) && v.Conflict != nil; i++ {
		if v.Lines[i] > v.Lines[i-1]+1 {
			if breaks++; v.Conflict[0].User <= i && i < v.Conflict[1].User {
				line = v.Lines[i]
			}
		}
	}
	if 2*breaks >= len(v.Lines) {
		return 0
	}
	return line
}

func (v codeVerdict) print(w io.Writer, simulation func() string) {
	say := func(format string, a ...any) {
		io.WriteString(w, words.Wrap(fmt.Sprintf("  "+format+"\n", a...), "    "))
	}
	kind, verdict := strings.ToUpper(string(v.Kind)), "valid"
	if v.Equi {
		kind = "equi-difference " + kind
	}
	if !v.Valid && kind == "CAC" {
		verdict = "invalid, not a"
	} else if !v.Valid {
		verdict = "invalid, not an"
	}
	fmt.Fprintf(w, "%s %s: %s of weight %d, length %d\n", verdict, kind, report.Count(v.Size, "codeword"), v.Weight, v.Length)

	lines := fmt.Sprint("line ", v.Lines[0])
	if first, last := slices.Min(v.Lines), slices.Max(v.Lines); first < last {
		lines = fmt.Sprintf("lines %d-%d", first, last)
	}
	if v.Generators != nil {
		say("read the generators %s", abridged(v.Generators, 20))
	}
	say("read from %s: %s", lines, abridged([]scac.Codeword(v.Code), 10))
	for _, line := range passedOver(v.PassedOver) {
		say("%s", line)
	}
	if v.ValidBelowHeader {
		say("line %d may be a header, and the rest is valid: if it is one, remove it", v.Lines[0])
	} else if v.mayHaveHeader {
		say("line %d may be a header, but the rest is invalid too", v.Lines[0])
	}
	if !v.Valid {
		say("%s", v.Reason)
	}
	if line := v.breakInClash(); line > 0 {
		say("the codewords break off before line %d: if a second code starts there, keep one code to a file", line)
	}
	if v.ValidCAC {
		say("it is a CAC, for users who agree on the slot boundaries (--kind cac)")
	}
	if v.Blocking != nil {
		fmt.Fprintf(w, "  user %d loses every packet at these offsets:\n    %s\n", v.Blocking.Users[0], simulation())
	} else if v.Conflict != nil {
		say("one of them can lose two packets to the other; to be sure of silencing it takes %d users", v.Weight)
	}
}
