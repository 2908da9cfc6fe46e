// Package vipr rewrites a certificate in VIPR 1.0 (github.com/scipopt/vipr), a
// format for proofs about integer programs that has checkers of its own.
//
// The program has a 0/1 variable for each codeword and a row for each cell, and
// maximises the number of codewords. A branch becomes two assumptions and an
// "uns" step; an odd set and a leaf each become one "rnd" step; a window has a
// small tree of its own. The "sol" rule is not used: it assumes minimisation, and
// is unsound for a maximum.
package vipr

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/klauspost/compress/zstd"

	"github.com/scacsearch/scacsearch/encode"
	"github.com/scacsearch/scacsearch/internal/base/certfile"
	"github.com/scacsearch/scacsearch/internal/base/window"
	"github.com/scacsearch/scacsearch/proof"
	"github.com/scacsearch/scacsearch/scac"
)

// VIPR wants a multiplier for nearly every codeword at every leaf, so it is
// hundreds of times as long as the certificate.
const (
	maxCertificate = 64 << 20 // bytes, compressed
	maxOutput      = 1 << 30  // bytes
)

// ErrTooLarge is wrapped in the error for a certificate beyond the limits.
var ErrTooLarge = errors.New("too large for VIPR")

// Convert checks the certificate, writes it to w, and returns what it proves.
// Nothing is written for a certificate that is rejected or too large.
func Convert(ctx context.Context, w io.Writer, r io.Reader) (scac.Result, error) {
	return convert(ctx, w, r, maxOutput)
}

func convert(ctx context.Context, w io.Writer, r io.Reader, limit int64) (scac.Result, error) {
	certificate, err := io.ReadAll(io.LimitReader(r, maxCertificate+1))
	if err != nil {
		return scac.Result{}, err
	}
	if len(certificate) > maxCertificate {
		return scac.Result{}, fmt.Errorf("%w: the certificate is above the limit of %d MiB", ErrTooLarge, maxCertificate>>20)
	}
	claim, err := proof.Check(ctx, bytes.NewReader(certificate))
	if err != nil {
		return claim, err
	}
	model, err := encode.New(ctx, claim.Problem)
	if err != nil {
		return claim, err
	}
	// The number of derivations precedes them, so a rehearsal counts them, and the bytes.
	derivations := 0
	for _, out := range []io.Writer{&budget{limit: limit}, w} {
		t := newTranslator(model, claim, out)
		t.program()
		t.printf("DER %d\n", derivations)
		given := t.rows
		if err := t.translate(ctx, certificate); err != nil {
			return claim, err
		}
		derivations = t.rows - given
	}
	return claim, nil
}

// A budget discards what is written to it, up to a limit.
type budget struct{ used, limit int64 }

func (b *budget) Write(p []byte) (int, error) {
	if b.used += int64(len(p)); b.used > b.limit {
		return 0, fmt.Errorf("%w: the file would be above the limit of %d MiB", ErrTooLarge, b.limit>>20)
	}
	return len(p), nil
}

// A translator writes rows, which VIPR numbers from 0: first x ≥ 0 for every
// codeword, then x ≤ 1, then the cells, then those that are derived.
type translator struct {
	model *encode.Model
	claim scac.Result
	in    *certfile.Reader
	out   *bufio.Writer // keeps its first error
	rows  int           // written so far

	cells   []row           // cell → its row
	cover   []*row          // cell → a row ≥ 1 that holds on this path, all of whose codewords occupy it
	zeros   []row           // the rows ≤ 0 that hold on this path
	oddSets map[string]int  // the sets that have been derived, and their rows
	windows map[string]row  // likewise
	marks   [][]window.Mark // codeword → its labels; nil until a window needs them
}

// A row is an inequality on a sum of codewords.
type row struct {
	number int
	words  []int // ascending; a codeword is listed as many times as its coefficient says
}

func newTranslator(model *encode.Model, claim scac.Result, out io.Writer) *translator {
	_, last := model.CellRange()
	t := &translator{
		model: model, claim: claim, out: bufio.NewWriterSize(out, 1<<16),
		cells: make([]row, last+1), cover: make([]*row, last+1), oddSets: map[string]int{}, windows: map[string]row{},
	}
	for c := range model.Len() {
		for _, x := range model.Cells(c) {
			t.cells[x].words = append(t.cells[x].words, c)
		}
	}
	return t
}

func (t *translator) printf(format string, args ...any) { fmt.Fprintf(t.out, format, args...) }

// program writes everything that precedes the derivations.
func (t *translator) program() {
	n := t.model.Len()
	first, last := t.model.CellRange()
	t.printf("%% %v: the largest number of codewords that share no cell.\n", t.claim.Problem)
	t.printf("%% The variable c_0_2_4 is the codeword {0,2,4}.\nVER 1.0\nVAR %d\n", n)
	name := strings.NewReplacer("{", "c_", ",", "_", "}", "")
	all := make([]int, n)
	for c := range all {
		all[c] = c
		t.printf("%s\n", name.Replace(t.model.Codeword(c).String()))
	}
	t.printf("INT %d\n", n)
	for c := range n {
		t.printf("%d\n", c)
	}
	t.printf("OBJ max\n")
	t.sum(all)
	t.printf("\nCON %d %d\n", 2*n+max(1, last-first+1), 2*n)
	for c := range n {
		t.row("low", "G 0", all[c:c+1], "")
	}
	for c := range n {
		t.row("high", "L 1", all[c:c+1], "")
	}
	for x := first; x <= last; x++ {
		t.printf("cell%d L 1 ", x)
		t.sum(t.cells[x].words)
		t.printf("\n")
		t.cells[x].number = t.rows
		t.rows++
	}
	if last < first { // viprchk wants a row
		t.row("empty", "L 1", nil, "")
	}
	code := t.variables(t.claim.Code)
	t.printf("RTP range %d %d\nSOL 1\ncode ", len(code), t.claim.Upper)
	t.sum(code)
	t.printf("\n")
}

// variables returns the numbers of the codewords. A lone SCAC codeword with
// the difference 1 has none.
func (t *translator) variables(code scac.Code) (words []int) {
	length := t.claim.Length
	for _, codeword := range code {
		folded := slices.DeleteFunc(codeword.Differences(length), func(d int) bool { return 2*d > length })
		for _, c := range t.having(folded) {
			if len(t.model.Differences(c)) == len(folded) {
				words = append(words, c)
			}
		}
	}
	slices.Sort(words)
	return words
}

// having returns the codewords that have all of the differences.
func (t *translator) having(differences []int) []int {
	return slices.DeleteFunc(slices.Clone(t.cells[differences[0]].words), func(c int) bool {
		return slices.ContainsFunc(differences, func(d int) bool { return !slices.Contains(t.model.Differences(c), uint16(d)) })
	})
}

// translate writes the derivations.
func (t *translator) translate(ctx context.Context, certificate []byte) error {
	stream, err := zstd.NewReader(bytes.NewReader(certificate), zstd.WithDecoderConcurrency(1))
	if err != nil {
		return err
	}
	defer stream.Close()
	records := bufio.NewReader(stream)
	if _, err := records.ReadString('\n'); err != nil {
		return err
	}
	t.in = certfile.NewReader(records, t.claim.Problem)
	if _, err := t.tree(ctx); err != nil {
		return err
	}
	return t.out.Flush()
}

// row writes a row, with its reason if it is derived.
func (t *translator) row(name, relation string, words []int, reason string) row {
	t.printf("%s%d %s ", name, t.rows, relation)
	t.sum(words)
	if reason != "" {
		t.printf(" { %s } -1", reason)
	}
	t.printf("\n")
	t.rows++
	return row{t.rows - 1, words}
}

// sum writes the left side of a row.
func (t *translator) sum(words []int) {
	var sum combination
	for i, j := 0, 0; i < len(words); i = j {
		for j < len(words) && words[j] == words[i] {
			j++
		}
		sum.add(words[i], int64(j-i), 1)
	}
	t.printf("%v", sum)
}

// A combination is a list of variables or rows, each with a rational multiplier.
type combination struct {
	terms int
	text  []byte
}

// add appends a term, in lowest terms as viprchk needs, unless it is zero.
func (c *combination) add(index int, numerator, denominator int64) {
	if numerator == 0 {
		return
	}
	gcd := denominator
	for rest := max(numerator, -numerator) % gcd; rest != 0; {
		gcd, rest = rest, gcd%rest
	}
	c.terms++
	c.text = strconv.AppendInt(append(c.text, ' '), int64(index), 10)
	c.text = strconv.AppendInt(append(c.text, ' '), numerator/gcd, 10)
	if gcd < denominator {
		c.text = strconv.AppendInt(append(c.text, '/'), denominator/gcd, 10)
	}
}

func (c combination) String() string { return strconv.Itoa(c.terms) + string(c.text) }
