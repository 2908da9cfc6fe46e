package proof

import (
	"bytes"
	"context"
	"errors"
	"io"
	"os"
	"runtime"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/klauspost/compress/zstd"

	"github.com/scacsearch/scacsearch/internal/testkit"
	"github.com/scacsearch/scacsearch/internal/testkit/prooftest"
	"github.com/scacsearch/scacsearch/scac"
)

// sample was written by "solve 97 --certificate", and must be accepted for ever.
const sample = "testdata/version1.cert"

type certificate = prooftest.Certificate

func sampleFile(t testing.TB) []byte {
	file, err := os.ReadFile(sample)
	testkit.Must(t, err)
	return file
}

// counting returns the example of docs/reference/certificates.md: M_S(28,3) = 3, by one leaf.
func counting() *certificate {
	c := prooftest.New(scac.Problem{Length: 28, Weight: 3, Kind: scac.SCAC}, 3, &prooftest.Node{Scale: 4, Prices: slices.Repeat([]int64{1}, 13)})
	c.Code = scac.Code{{0, 2, 4}, {0, 7, 14}, {0, 9, 18}}
	return c
}

func accepts(t *testing.T, file []byte, statement string) {
	t.Helper()
	if result, err := Check(t.Context(), bytes.NewReader(file)); err != nil || result.String() != statement {
		t.Errorf("got %v and the error %v, want %s", result, err, statement)
	}
}

func rejects(t *testing.T, file []byte, cause string) {
	t.Helper()
	result, err := Check(t.Context(), bytes.NewReader(file))
	if !errors.Is(err, ErrRejected) || !strings.Contains(err.Error(), cause) || result.Upper != 0 {
		t.Errorf("got %v and the error %v, want a rejection with %q", result, err, cause)
	}
}

func TestAccepts(t *testing.T) {
	c := counting()
	accepts(t, c.File(), "M_S(28,3) = 3")
	if total := c.Leaves()[0].Total(); total != 15 {
		t.Errorf("the documented leaf adds up to %d, want 15", total)
	}
	var frames []byte
	for piece := range slices.Chunk(c.Stream(), 7) {
		frames = append(frames, prooftest.Compress(piece)...)
	}
	accepts(t, frames, "M_S(28,3) = 3")

	c.Code, c.Upper = c.Code[:2], 5
	accepts(t, c.File(), "2 ≤ M_S(28,3) ≤ 5")

	c = prooftest.New(scac.Problem{Length: 2, Weight: 2, Kind: scac.SCAC}, 1, &prooftest.Node{Scale: 1})
	c.Code = scac.Code{{0, 1}}
	accepts(t, c.File(), "M_S(2,2) = 1")
}

func TestReadClaim(t *testing.T) {
	c := counting()
	c.Tree = nil
	if claim, err := ReadClaim(bytes.NewReader(c.File())); err != nil || claim.String() != "M_S(28,3) = 3" {
		t.Errorf("a claim with no tree: got %v and the error %v", claim, err)
	}
	c.Code[0] = c.Code[1]
	if _, err := ReadClaim(bytes.NewReader(c.File())); !errors.Is(err, ErrRejected) {
		t.Errorf("a claim with an invalid code: got the error %v", err)
	}
}

// The sample stands for the format, so it has to use all of it.
func TestSample(t *testing.T) {
	accepts(t, sampleFile(t), "M_S(97,3) = 10")
	var orders [2]bool
	var negative, odd bool
	var walk func(n *prooftest.Node)
	walk = func(n *prooftest.Node) {
		if n.Differences == nil {
			negative, odd = negative || slices.Min(n.Prices) < 0, odd || n.OddSets != nil
			return
		}
		orders[0], orders[1] = orders[0] || n.UnusedFirst, orders[1] || !n.UnusedFirst
		walk(n.Used)
		walk(n.Unused)
	}
	walk(prooftest.Load(t, sample).Tree)
	if !orders[0] || !orders[1] || !negative || !odd {
		t.Errorf("orders of sides %v, negative prices %v, odd sets %v", orders, negative, odd)
	}
}

func TestRejectsForgeries(t *testing.T) {
	const weak = "do not rule out"
	leaf := func(c *certificate) *prooftest.Node { return c.Tree.Leaves()[0] }
	oddSet := func(price int64, cells ...int) func(*certificate) {
		return func(c *certificate) { leaf(c).OddSets = []prooftest.OddSet{{Price: price, Cells: cells}} }
	}
	for _, test := range []struct {
		name  string
		forge func(*certificate)
		cause string
	}{
		{"lowered claim", func(c *certificate) { c.Upper, c.Code = c.Upper-1, c.Code[1:] }, weak},
		{"claim below the code", func(c *certificate) { c.Upper-- }, "contradiction"},
		{"claim of no codeword", func(c *certificate) { c.Upper, c.Code = 0, nil }, "upper bound 0"},
		{"claim that would overflow", func(c *certificate) { c.Upper = 1 << 30 }, "upper bound"},
		{"missing used side", func(c *certificate) { c.Tree.Used = nil }, "node"},
		{"missing unused side", func(c *certificate) { c.Tree.Unused = nil }, "node"},
		{"branch replaced by its used side", func(c *certificate) { c.Tree = c.Tree.Used }, "node"},
		{"branch replaced by its unused side", func(c *certificate) { c.Tree = c.Tree.Unused }, "node"},
		{"swapped sides", func(c *certificate) { c.Tree.Used, c.Tree.Unused = c.Tree.Unused, c.Tree.Used }, "node"},
		{"no tree", func(c *certificate) { c.Tree = nil }, "ends before"},
		{"branch on nothing", func(c *certificate) { c.Tree.Differences = []int{} }, "number of differences"},
		{"branch on 1", func(c *certificate) { c.Tree.Differences = []int{1} }, "a difference is 1"},
		{"unfolded difference", func(c *certificate) { c.Tree.Differences = []int{49} }, "a difference is 49"},
		{"repeated difference", func(c *certificate) { c.Tree.Differences = []int{5, 5} }, "a difference is 5"},
		{"raised price", func(c *certificate) { leaf(c).Prices[0] += 100 * leaf(c).Scale }, weak},
		{"prices of zero", func(c *certificate) { clear(leaf(c).Prices) }, weak},
		{"negative price of a free cell", func(c *certificate) { c.Tree = &prooftest.Node{Scale: 1, Prices: slices.Repeat([]int64{-1}, 48)} }, "negative"},
		{"scale of zero", func(c *certificate) { leaf(c).Scale = 0 }, "the scale"},
		{"scale that would overflow", func(c *certificate) { leaf(c).Scale = 1 << 62 }, "the scale"},
		{"prices that would overflow", func(c *certificate) { leaf(c).Prices = slices.Repeat([]int64{1 << 62}, 48) }, "cell's price"},
		{"price below the limit", func(c *certificate) { leaf(c).Prices[0] = -maxPrice - 1 }, "cell's price"},
		{"odd set that would overflow", oddSet(1<<62, 2, 3, 4, 5, 6), "price of an odd set"},
		{"odd set with a negative price", oddSet(-1, 2, 3, 4), "price of an odd set"},
		{"odd set with a repeated cell", oddSet(1, 2, 2, 3), "cell of an odd set"},
		{"odd set below the cells", oddSet(1, 1, 2, 3), "cell of an odd set"},
		{"odd set above the cells", oddSet(1, 2, 3, 50), "cell of an odd set"},
		{"too many odd sets", func(c *certificate) { leaf(c).OddSets = make([]prooftest.OddSet, maxOddSets+1) }, "number of odd sets"},
		{"another length", func(c *certificate) { c.Length = 99 }, ""},
		{"another length with the same cells", func(c *certificate) { c.Length, c.Code = 98, nil }, weak},
		{"another kind", func(c *certificate) { c.Kind = scac.CAC }, "node"},
		{"another weight", func(c *certificate) { c.Weight, c.Code = 2, nil }, weak},
		{"unknown kind", func(c *certificate) { c.Kind = "ooc" }, "unknown kind"},
		{"clashing code", func(c *certificate) { c.Code[0] = c.Code[1] }, "clashes"},
		{"light codeword", func(c *certificate) { c.Code[0] = c.Code[0][:2] }, "has weight 2"},
		{"another format", func(c *certificate) { c.Format = "other" }, "not a certificate"},
		{"later version", func(c *certificate) { c.Version = 3 }, "version 3"},
		{"packed leaf in version 1", func(c *certificate) { leaf(c).Packed = true }, "kind of node is 4"},
		{"negative length", func(c *certificate) { c.Length = -97 }, "too short"},
		{"length above the limit", func(c *certificate) { c.Length = maxLength + 1 }, "limit of 4096"},
		{"weight above the limit", func(c *certificate) { c.Weight = maxWeight + 1 }, "weight 13"},
		{"too many codewords", func(c *certificate) { c.Length, c.Weight, c.Code = maxLength, maxWeight, nil }, "limit of 2000000"},
		{"claim above the limit", func(c *certificate) { c.Code[0] = make(scac.Codeword, maxClaim) }, "first line is longer"},
	} {
		t.Run(test.name, func(t *testing.T) {
			c := prooftest.Load(t, sample)
			test.forge(c)
			rejects(t, c.File(), test.cause)
		})
	}
}

// A negative price is allowed below a "used" branch, and not on its other side.
func TestCoverEndsWithItsBranch(t *testing.T) {
	c := counting()
	negative := &prooftest.Node{Scale: 4, Prices: slices.Clone(c.Tree.Prices)}
	negative.Prices[0], negative.Prices[1] = -1, 3
	c.Tree = &prooftest.Node{Differences: []int{2}, Used: negative, Unused: c.Tree}
	accepts(t, c.File(), "M_S(28,3) = 3")
	c.Tree.Unused = negative
	rejects(t, c.File(), "node 3: cell 2 has a negative price")
}

// With every number at its limit, the total must not wrap round to a small one.
func TestLargestTotal(t *testing.T) {
	p := scac.Problem{Length: maxLength, Weight: 2, Kind: scac.CAC}
	cells := make([]int, maxLength/2)
	for i := range cells {
		cells[i] = i + 1
	}
	rejects(t, prooftest.New(p, maxUpper, &prooftest.Node{
		Scale:   maxScale,
		Prices:  slices.Repeat([]int64{maxPrice}, len(cells)),
		OddSets: slices.Repeat([]prooftest.OddSet{{Price: maxPrice, Cells: cells}}, maxOddSets),
	}).File(), "do not rule out")
}

func TestRejectsDamage(t *testing.T) {
	file, stream := sampleFile(t), prooftest.Load(t, sample).Stream()
	for n := 0; n < len(file); n += 1 + min(n, len(file)-n)/32 {
		rejects(t, file[:n], "")
	}
	for n := 0; n < len(stream); n += 1 + min(n, len(stream)-n)/32 {
		if _, err := checkStream(t.Context(), bytes.NewReader(stream[:n])); err == nil || !strings.Contains(err.Error(), "ends before") {
			t.Errorf("the first %d bytes of the stream: %v", n, err)
		}
	}
	rejects(t, stream, "not a zstd stream")
	rejects(t, slices.Concat(file, file), "more after the end")
	rejects(t, slices.Concat(file, []byte("trailing bytes")), "damaged")
	summed := prooftest.Compress(stream)
	summed[len(summed)-1]++
	rejects(t, summed, "damaged")
}

func TestDepth(t *testing.T) {
	c := counting()
	leaf := c.Tree
	for range maxDepth {
		c.Tree = &prooftest.Node{Differences: []int{2}, Used: c.Tree, Unused: leaf}
	}
	accepts(t, c.File(), "M_S(28,3) = 3")
	c.Tree = &prooftest.Node{Differences: []int{2}, Used: c.Tree, Unused: leaf}
	rejects(t, c.File(), "deeper than the limit")
}

// endless repeats its bytes for ever, and calls its function as it does.
type endless struct {
	frame, unread []byte
	again         func()
}

func (e *endless) Read(p []byte) (int, error) {
	if len(e.unread) == 0 {
		e.unread = e.frame
		e.again()
	}
	n := copy(p, e.unread)
	e.unread = e.unread[n:]
	return n, nil
}

func TestEndlessInputIsRefusedInBoundedMemory(t *testing.T) {
	whole := counting()
	claim := counting()
	claim.Tree = nil
	for cause, streams := range map[string][2][]byte{
		"first line is longer": {nil, []byte(" ")},
		"deeper than":          {claim.Stream(), {usedFirst, 1, 2}},
		"overflows":            {claim.Stream(), {0x80}},
		"more after the end":   {whole.Stream(), {0}},
	} {
		var before, after runtime.MemStats
		rest := &endless{frame: prooftest.Compress(bytes.Repeat(streams[1], 1<<20)), again: func() {}}
		start := bytes.NewReader(prooftest.Compress(streams[0]))
		runtime.ReadMemStats(&before)
		_, err := Check(t.Context(), io.MultiReader(start, rest))
		runtime.ReadMemStats(&after)
		if !errors.Is(err, ErrRejected) || !strings.Contains(err.Error(), cause) {
			t.Errorf("got %v, want a rejection with %q", err, cause)
		}
		if used := after.TotalAlloc - before.TotalAlloc; used > 32<<20 {
			t.Errorf("%s: allocated %d bytes", cause, used)
		}
	}
}

func TestWindow(t *testing.T) {
	compress := func(window int) []byte {
		var file bytes.Buffer
		w, err := zstd.NewWriter(&file, zstd.WithWindowSize(window), zstd.WithEncoderConcurrency(1))
		if err == nil {
			_, err = w.Write(counting().Stream())
		}
		if err := errors.Join(err, w.Flush(), w.Close()); err != nil { // Flush makes it state the window
			t.Fatal(err)
		}
		return file.Bytes()
	}
	accepts(t, compress(maxLookBack), "M_S(28,3) = 3")
	rejects(t, compress(2*maxLookBack), "window is above the limit")
}

func TestOtherFailuresAreNotRejections(t *testing.T) {
	file, broken := sampleFile(t), errors.New("input/output error")
	for _, n := range []int{0, len(file) / 2, len(file)} {
		if _, err := Check(t.Context(), io.MultiReader(bytes.NewReader(file[:n]), iotest.ErrReader(broken))); err != broken {
			t.Errorf("a reader that fails after %d bytes: %v", n, err)
		}
	}

	// A comb: a branch, a leaf, a branch, a leaf, and so on.
	c := counting()
	tooth := &prooftest.Node{Differences: []int{2}, Used: c.Tree}
	c.Tree = nil
	claim := c.Stream()
	c.Tree = tooth
	ctx, stop := context.WithCancel(t.Context())
	comb := &endless{frame: prooftest.Compress(c.Stream()[len(claim):]), again: stop}
	if _, err := Check(ctx, io.MultiReader(bytes.NewReader(prooftest.Compress(claim)), comb)); err != context.Canceled {
		t.Errorf("a check that is stopped: %v", err)
	}
}
