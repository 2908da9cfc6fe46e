package encode_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/irifrance/gini"
	"github.com/irifrance/gini/z"

	"github.com/scacsearch/scacsearch/encode"
	"github.com/scacsearch/scacsearch/internal/testkit"
	"github.com/scacsearch/scacsearch/internal/testkit/reference"
	"github.com/scacsearch/scacsearch/scac"
)

// formats gives each format with a size that it takes.
var formats = map[encode.Format]int{encode.DIMACS: 0, encode.Complement: 0, encode.METIS: 0,
	encode.CNF: 2, encode.WCNF: 0, encode.OPB: 0, encode.LP: 0, encode.MPS: 0,
	encode.WCNF2022: 0, encode.LPDifferences: 0, encode.Priorities: 0}

func ExampleExport() {
	p := scac.Problem{Length: 9, Weight: 3, Kind: scac.SCAC}
	if err := encode.Export(context.Background(), os.Stdout, p, encode.DIMACS, 0); err != nil {
		fmt.Println(err)
	}
	// Output:
	// c scacsearch export 1: M_S(9,3) is the size of a largest independent set.
	// c x1 {0,2,4}
	// c x2 {0,2,5}
	// c x3 {0,3,6}
	// p edge 3 3
	// e 1 2
	// e 1 3
	// e 2 3
}

// An exported file is its map, and its other lines that are not comments.
type exported struct {
	codewords scac.Code
	lines     []string
}

func export(t *testing.T, p scac.Problem, format encode.Format, size int) (e exported) {
	t.Helper()
	var text strings.Builder
	testkit.Must(t, encode.Export(t.Context(), &text, p, format, size))
	for line := range strings.Lines(text.String()) {
		if !strings.ContainsAny(line[:1], `c%*\`) {
			e.lines = append(e.lines, line)
		} else if line[2] == 'x' {
			n := numbers(line)
			if e.codewords = append(e.codewords, n[1:]); n[0] != len(e.codewords) {
				t.Fatalf("%v: %q is out of order", p, line)
			}
		}
	}
	return e
}

var wholeNumber = regexp.MustCompile(`-?\d+`)

func numbers(text string) (list []int) {
	for _, digits := range wholeNumber.FindAllString(text, -1) {
		n, _ := strconv.Atoi(digits)
		list = append(list, n)
	}
	return list
}

// A pairs is a set of ordered pairs of variables.
type pairs map[[2]int]bool

func (s pairs) joinAll(variables []int) {
	for _, a := range variables {
		for _, b := range variables {
			s[[2]int{a, b}] = true
		}
	}
}

// readJoined reads which pairs of variables a file joins, by an edge or a row.
func readJoined(t *testing.T, format encode.Format, e exported) pairs {
	joined := pairs{}
	switch format {
	case encode.DIMACS, encode.Complement:
		if header := numbers(e.lines[0]); !slices.Equal(header, []int{len(e.codewords), len(e.lines) - 1}) {
			t.Errorf("%s: wrong header %v", format, header)
		}
		for _, line := range e.lines[1:] {
			joined.joinAll(numbers(line))
		}
	case encode.METIS:
		for i, line := range e.lines[1:] {
			for _, j := range numbers(line) {
				joined[[2]int{i + 1, j}] = true
			}
		}
		if header := numbers(e.lines[0]); !slices.Equal(header, []int{len(e.lines) - 1, len(joined) / 2}) || len(joined) == 0 {
			t.Errorf("%s: wrong header %v", format, header)
		}
	case encode.OPB:
		for _, line := range e.lines[1:] {
			joined.joinAll(slices.DeleteFunc(numbers(line), func(n int) bool { return n == -1 }))
		}
	case encode.LP:
		for _, row := range regexp.MustCompile(`c\d+:([^<]*)<= 1`).FindAllStringSubmatch(strings.Join(e.lines, ""), -1) {
			joined.joinAll(numbers(row[1]))
		}
	case encode.MPS:
		rows := map[int][]int{}
		for _, entry := range regexp.MustCompile(`x\d+ +c\d+ +1`).FindAllString(strings.Join(e.lines, ""), -1) {
			n := numbers(entry)
			rows[n[1]] = append(rows[n[1]], n[0])
		}
		for _, row := range rows {
			joined.joinAll(row)
		}
	}
	return joined
}

func TestExportsStateTheConflictsOfTheDefinition(t *testing.T) {
	for _, p := range []scac.Problem{
		{Length: 2, Weight: 2, Kind: scac.SCAC}, {Length: 5, Weight: 3, Kind: scac.SCAC},
		{Length: 30, Weight: 3, Kind: scac.SCAC}, {Length: 29, Weight: 3, Kind: scac.SCAC},
		{Length: 24, Weight: 3, Kind: scac.CAC}, {Length: 17, Weight: 4, Kind: scac.CAC},
		{Length: 12, Weight: 2, Kind: scac.CAC}, {Length: 70, Weight: 4, Kind: scac.SCAC, Equi: true},
	} {
		for _, format := range []encode.Format{encode.DIMACS, encode.Complement, encode.METIS, encode.OPB, encode.LP, encode.MPS} {
			e := export(t, p, format, 0)
			if len(e.codewords) == 0 || p.Verify(e.codewords[:1]) != nil {
				t.Fatalf("%v as %s has the codewords %v", p, format, e.codewords)
			}
			joined := readJoined(t, format, e)
			for i, a := range e.codewords {
				for j, b := range e.codewords {
					conflict := p.Verify(scac.Code{a, b}) != nil
					if i != j && joined[[2]int{i + 1, j + 1}] != (conflict != (format == encode.Complement)) {
						t.Fatalf("%v as %s is wrong about %v and %v", p, format, a, b)
					}
				}
			}
		}
	}
}

// load gives a SAT solver clauses that end in 0.
func load(t *testing.T, clauses [][]int, variables int) *gini.Gini {
	g := gini.NewV(variables)
	for _, clause := range clauses {
		for _, l := range clause {
			if max(l, -l) > variables {
				t.Fatalf("clause %v goes beyond the %d variables of the header", clause, variables)
			}
			g.Add(z.Dimacs2Lit(l))
		}
	}
	return g
}

func TestCNFIsSatisfiableUpToTheOptimum(t *testing.T) {
	for _, o := range reference.Optima(t) {
		if o.Length > map[int]int{3: 40, 4: 26, 5: 18}[o.Weight] {
			continue
		}
		for _, size := range []int{1, o.Size, o.Size + 1, math.MaxInt} {
			e := export(t, o.Problem, encode.CNF, size)
			var clauses [][]int
			for _, line := range e.lines[1:] {
				clauses = append(clauses, numbers(line))
			}
			header := numbers(e.lines[0])
			g := load(t, clauses, header[0])
			satisfiable := g.Solve() == 1
			if satisfiable != (size <= o.Size) || header[1] != len(clauses) {
				t.Fatalf("%v = %d, size %d: satisfiable is %v, with %d clauses under %q", o.Problem, o.Size, size, satisfiable, len(clauses), e.lines[0])
			}
			if !satisfiable {
				continue
			}
			var code scac.Code
			for i, c := range e.codewords {
				if g.Value(z.Dimacs2Lit(i + 1)) {
					code = append(code, c)
				}
			}
			if err := o.Verify(code); err != nil || len(code) < size {
				t.Fatalf("%v, size %d: got %v: %v", o.Problem, size, code, err)
			}
		}
	}
}

func TestWCNFAllowsExactlyTheCodes(t *testing.T) {
	p := testkit.SCAC(24)
	e := export(t, p, encode.WCNF, 0)
	n, header := len(e.codewords), numbers(e.lines[0])
	if header[1] != len(e.lines)-1 || header[2] <= n {
		t.Fatalf("wrong header %v", header)
	}
	var hard [][]int
	soft := 0
	for _, line := range e.lines[1:] {
		if clause := numbers(line); clause[0] == header[2] {
			hard = append(hard, clause[1:])
		} else if soft++; !slices.Equal(clause, []int{1, soft, 0}) {
			t.Fatalf("soft clause %d is %v", soft, clause)
		}
	}
	if soft != n {
		t.Fatalf("%d soft clauses for %d codewords", soft, n)
	}
	g := load(t, hard, header[0])
	for i, a := range e.codewords {
		for j, b := range e.codewords[:i] {
			g.Assume(z.Dimacs2Lit(i+1), z.Dimacs2Lit(j+1))
			if (g.Solve() == 1) != (p.Verify(scac.Code{a, b}) == nil) {
				t.Fatalf("wrong about %v and %v", a, b)
			}
		}
	}
}

func TestBothLayoutsOfWCNFHaveTheSameClauses(t *testing.T) {
	p := testkit.SCAC(24)
	old := export(t, p, encode.WCNF, 0)
	top := regexp.MustCompile(fmt.Sprintf("(?m)^%d ", numbers(old.lines[0])[2]))
	want := top.ReplaceAllString(strings.Join(old.lines[1:], ""), "h ")
	if got := strings.Join(export(t, p, encode.WCNF2022, 0).lines, ""); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

// Each codeword sets the variables of its differences. Then a cell's row must
// count it once if it occupies the cell, and otherwise not at all.
func TestRowsInDifferencesAreThoseOfTheCells(t *testing.T) {
	for _, p := range []scac.Problem{
		{Length: 29, Weight: 3, Kind: scac.SCAC}, {Length: 30, Weight: 3, Kind: scac.SCAC}, {Length: 33, Weight: 4, Kind: scac.SCAC},
	} {
		m := testkit.Model(t, p)
		text := strings.Join(export(t, p, encode.LPDifferences, 0).lines, "")
		users := map[int][]int{}
		for _, row := range regexp.MustCompile(`d\d+: (y[^=]*)= 0`).FindAllStringSubmatch(text, -1) {
			n := numbers(row[1])
			users[n[0]] = n[1:]
		}
		rows := regexp.MustCompile(`c(\d+: y[^<]*)<= 1`).FindAllStringSubmatch(text, -1)
		if len(rows) != len(users)-1 {
			t.Errorf("%v: %d rows between %d differences", p, len(rows), len(users))
		}
		for _, row := range rows {
			n := numbers(row[1]) // the cell, its two differences, and the codewords subtracted
			for i := range m.Len() {
				has := func(list []int) int { return min(slices.Index(list, i+1)+1, 1) }
				count := has(users[n[1]]) + has(users[n[2]]) - has(n[3:])
				if want := min(slices.Index(m.Cells(i), uint16(n[0]))+1, 1); count != want {
					t.Fatalf("%v: cell %d counts %v %d times", p, n[0], m.Codeword(i), count)
				}
			}
		}
	}
}

// Users keep solutions that name variables, so the numbering and the layout must last.
func TestExportsMatchTheirSamples(t *testing.T) {
	for format, size := range formats {
		want, err := os.ReadFile("testdata/export/9." + string(format))
		testkit.Must(t, err)
		var got bytes.Buffer
		err = encode.Export(t.Context(), &got, testkit.CAC(9), format, size)
		if err != nil || !bytes.Equal(got.Bytes(), want) {
			t.Errorf("%s: error %v, and\n%s", format, err, &got)
		}
	}
}

func TestHugeExportIsRefusedBeforeWriting(t *testing.T) {
	var out bytes.Buffer
	for format, length := range map[encode.Format]int{encode.Complement: 600, encode.DIMACS: 1000} {
		err := encode.Export(t.Context(), &out, testkit.SCAC(length), format, 0)
		if !errors.Is(err, encode.ErrTooLarge) || out.Len() > 0 {
			t.Errorf("%s: wrote %d bytes, error %v", format, out.Len(), err)
		}
	}
}

type writerFunc func([]byte) (int, error)

func (f writerFunc) Write(p []byte) (int, error) { return f(p) }

func TestExportStopsAtAnErrorOrWithItsContext(t *testing.T) {
	for format, size := range formats {
		if format == encode.Priorities {
			continue // it is written all at once
		}
		for _, want := range []error{errors.New("disk full"), context.Canceled} {
			ctx, cancel := context.WithCancel(t.Context())
			writes := 0
			err := encode.Export(ctx, writerFunc(func(p []byte) (int, error) {
				if writes++; want != context.Canceled {
					return 0, want
				}
				cancel()
				return len(p), nil
			}), testkit.SCAC(200), format, size)
			cancel()
			if !errors.Is(err, want) || writes != 1 {
				t.Errorf("%s: %d writes and error %v, want 1 and %v", format, writes, err, want)
			}
		}
	}
}
