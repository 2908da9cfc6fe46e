package proof

import (
	"bytes"
	"encoding/json"
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/scacsearch/scacsearch/internal/base/certfile"
	"github.com/scacsearch/scacsearch/internal/testkit"
	"github.com/scacsearch/scacsearch/internal/testkit/prooftest"
)

// A stretch is records, with the path to the first.
type stretch struct{ path, records []byte }

// cut returns the tree in stretches of one node each, in preorder.
func cut(c *certificate, n *prooftest.Node, path []byte) []stretch {
	if n.Differences == nil {
		return []stretch{{path, n.Append(nil, c.Problem)}}
	}
	side := func(used bool) []stretch {
		child := map[bool]*prooftest.Node{true: n.Used, false: n.Unused}[used]
		return cut(c, child, certfile.AppendBranch(slices.Clone(path), n.Differences, used))
	}
	return slices.Concat([]stretch{{path, certfile.AppendBranch(nil, n.Differences, !n.UnusedFirst)}}, side(!n.UnusedFirst), side(n.UnusedFirst))
}

// enter checks stretches below top, and stores the ledger and takes it up after each.
func enter(t *testing.T, c *certificate, top []byte, stretches []stretch) (*Ledger, error) {
	checker, err := NewChecker(t.Context(), c.Problem)
	testkit.Must(t, err)
	l, err := NewLedger(c.Problem, c.Upper, top)
	for _, s := range stretches {
		if err := errors.Join(err, checker.Check(t.Context(), l, s.path, s.records)); err != nil {
			return l, err
		}
		stored, _ := json.Marshal(l)
		l = new(Ledger)
		err = json.Unmarshal(stored, l)
	}
	return l, err
}

func digestOf(t *testing.T, c *certificate, stretches []stretch) (string, error) {
	l, err := enter(t, c, nil, stretches)
	if err != nil {
		return "", err
	}
	result, digest, size, err := l.Result(c.Code)
	if err == nil && (result.Upper != c.Upper || int(size) != len(c.Tree.Append(nil, c.Problem))) {
		t.Errorf("got %v from %d bytes", result, size)
	}
	return digest, err
}

func TestTheDigestDoesNotDependOnTheStretches(t *testing.T) {
	r := rand.New(rand.NewPCG(9, 10))
	seen := map[string]bool{}
	for range 40 {
		c := prooftest.Random(r)
		want, err := digestOf(t, c, []stretch{{nil, c.Tree.Append(nil, c.Problem)}})
		if err != nil || seen[want] {
			t.Fatalf("got the digest %q and the error %v", want, err)
		}
		seen[want] = true
		var runs []stretch
		nodes := cut(c, c.Tree, nil)
		for i, s := range nodes {
			if i == 0 || r.IntN(3) == 0 {
				runs = append(runs, stretch{path: s.path})
			}
			runs[len(runs)-1].records = append(runs[len(runs)-1].records, s.records...)
		}
		r.Shuffle(len(nodes), func(i, j int) { nodes[i], nodes[j] = nodes[j], nodes[i] })
		slices.SortStableFunc(nodes, func(a, b stretch) int { return len(a.path) - len(b.path) })
		for _, stretches := range [][]stretch{runs, nodes} {
			if got, err := digestOf(t, c, stretches); got != want {
				t.Fatalf("got the digest %q and the error %v, want %s", got, err, want)
			}
		}
	}
}

func TestAStretchThatIsDroppedRepeatedOrMovedIsRejected(t *testing.T) {
	c := prooftest.Load(t, sample2)
	whole := cut(c, c.Tree, nil)
	last := len(whole) - 1
	for i, s := range whole {
		moved := slices.Clone(whole)
		moved[i].path, moved[last-i].path = whole[last-i].path, s.path
		for name, forged := range map[string][]stretch{
			"dropped":  slices.Delete(slices.Clone(whole), i, i+1),
			"repeated": slices.Insert(slices.Clone(whole), i, s),
			"moved":    moved,
			"cut":      slices.Replace(slices.Clone(whole), i, i+1, stretch{s.path, s.records[:len(s.records)-1]}),
			"doubled":  slices.Replace(slices.Clone(whole), i, i+1, stretch{s.path, bytes.Repeat(s.records, 2)}),
		} {
			if _, err := digestOf(t, c, forged); !errors.Is(err, ErrRejected) && (name != "moved" || 2*i != last) {
				t.Errorf("stretch %d %s: got %v", i, name, err)
			}
		}
	}

	// In a certificate a leaf may refer to the one before, but a stretch stands alone.
	stream, packer, forged := []byte(nil), certfile.NewPacker(c.Problem), slices.Clone(whole)
	for range 2 {
		stream = packer.Append(nil, certfile.Leaf{Scale: 1, Cells: make([]int64, 48)})
	}
	forged[last].records = stream
	if _, err := digestOf(t, c, forged); !errors.Is(err, ErrRejected) || !strings.Contains(err.Error(), "relative leaf") {
		t.Errorf("a stretch that begins with a relative leaf: got %v", err)
	}

	// The other side of the first branch is open, but these prices are not for it.
	used := certfile.AppendBranch(nil, c.Tree.Differences, true)
	l, err := enter(t, c, nil, []stretch{whole[0], {used, c.Tree.Unused.Append(nil, c.Problem)}})
	if !errors.Is(err, ErrRejected) || len(l.Open()) != 2 {
		t.Errorf("a subtree on the wrong side: got %v, with %d nodes open", err, len(l.Open()))
	}
}

func TestALedgerAbsorbsOnlyFinishedPartsOfItself(t *testing.T) {
	c := prooftest.Load(t, sample2)
	part := func(c *certificate, n *prooftest.Node, used bool, missing int) *Ledger {
		top := certfile.AppendBranch(nil, c.Tree.Differences, used)
		stretches := cut(c, n, top)
		l, err := enter(t, c, top, stretches[:len(stretches)-missing])
		testkit.Must(t, err)
		return l
	}
	weaker, equi := *c, *c
	weaker.Upper, equi.Equi = c.Upper+1, true
	used, unused := part(c, c.Tree.Used, true, 0), part(c, c.Tree.Unused, false, 0)
	whole, err := enter(t, c, nil, cut(c, c.Tree, nil)[:1])
	testkit.Must(t, errors.Join(err, whole.Absorb(used)))
	for name, l := range map[string]*Ledger{
		"again": used, "unfinished": part(c, c.Tree.Unused, false, 1), "of nothing": {},
		"weaker": part(&weaker, c.Tree.Unused, false, 0), "of another problem": part(&equi, c.Tree.Unused, false, 0),
	} {
		if err := whole.Absorb(l); !errors.Is(err, ErrRejected) {
			t.Errorf("a part %s: got %v", name, err)
		}
		if _, _, _, err := l.Result(nil); !errors.Is(err, ErrRejected) {
			t.Errorf("a part %s gives a result: %v", name, err)
		}
	}
	want, _ := digestOf(t, c, cut(c, c.Tree, nil))
	err = whole.Absorb(unused)
	if result, got, _, err2 := whole.Result(c.Code); got != want || result.String() != "M_S(97,3) = 10" {
		t.Errorf("got %v with the digest %q and the errors %v, %v", result, got, err, err2)
	}
	if err := json.Unmarshal([]byte(`{"problem":{"length":97,"weight":3,"kind":"scac"},"upper":9}`), new(Ledger)); !errors.Is(err, ErrRejected) {
		t.Errorf("a ledger that has lost its open nodes: got %v", err)
	}
}

// A ledger must accept just the trees that Check does, wherever they are cut.
func FuzzLedger(f *testing.F) {
	c := prooftest.Load(f, sample2)
	records := c.Tree.Append(nil, c.Problem)
	for _, s := range cut(c, c.Tree, nil)[:4] {
		at := bytes.Index(records, s.records)
		f.Add(records[:at], s.path, records[at:])
	}
	checker, err := NewChecker(f.Context(), c.Problem)
	testkit.Must(f, err)
	c.Tree = nil
	f.Fuzz(func(t *testing.T, first, path, second []byte) {
		l, _ := NewLedger(c.Problem, c.Upper, nil)
		err := errors.Join(checker.Check(t.Context(), l, nil, first), checker.Check(t.Context(), l, path, second))
		if _, _, _, open := l.Result(c.Code); err == nil && open == nil {
			if _, err := checkStream(t.Context(), bytes.NewReader(slices.Concat(c.Stream(), first, second))); err != nil {
				t.Fatalf("the ledger accepts, but Check says: %v", err)
			}
		} else if !errors.Is(errors.Join(err, open), ErrRejected) {
			t.Fatal(err)
		}
	})
}
