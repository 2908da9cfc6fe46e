package solver_test

import (
	"bytes"
	"context"
	"math/big"
	"testing"

	"github.com/scacsearch/scacsearch/internal/testkit/reference"
	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/solver"
	"github.com/scacsearch/scacsearch/theory"
)

func cac(length int, equi bool) scac.Problem {
	return scac.Problem{Length: length, Weight: 3, Kind: scac.CAC, Equi: equi}
}

func TestPublishedValuesOfM(t *testing.T) {
	for _, o := range reference.Read(t, "testdata/literature.csv") {
		length, size := o.Length, o.Size
		if length <= 4096 {
			mustEqual(t, certified(t.Context(), t, cac(length, false), solver.Options{Workers: 1}), size)
			continue
		}
		r, err := solver.Solve(t.Context(), cac(length, false), solver.Options{})
		if err != nil || r.Lower > size || r.Upper < size || r.Effort.Nodes > 0 || length < 10_000 && r.Status != scac.Optimal {
			t.Errorf("got %v, %v; the published value is %d", r, err, size)
		}
	}
	mustEqual(t, certified(t.Context(), t, cac(511, false), solver.Options{}), 122)
	mustEqual(t, certified(t.Context(), t, cac(2047, true), solver.Options{}), 465)
}

// The checker lists every codeword, so it is spared most of the longer lengths.
func TestOneLeafClosesPrimesAndEquiDifferenceCACs(t *testing.T) {
	for length := 3; length <= 4096; length++ {
		for _, p := range []scac.Problem{cac(length, false), cac(length, true)} {
			if !big.NewInt(int64(length)).ProbablyPrime(0) && (!p.Equi || length > 1000) {
				continue
			}
			var certificate bytes.Buffer
			r, err := solver.Solve(t.Context(), p, solver.Options{Certificate: &certificate})
			if err != nil || r.Effort.Counters != nil {
				t.Fatalf("%v needed a model: %v", r, err)
			}
			if mustEqual(t, r, theory.Upper(p).Value); length < 500 || p.Equi {
				mustProve(t, &certificate, r)
			}
		}
	}
}

func TestParityBoundsCACsAtTheRoot(t *testing.T) {
	for length := 400; length < 496; length += 4 {
		p := cac(length, false)
		ctx, o := stopAt(t, theory.Upper(p).Value)
		if r := certified(ctx, t, p, o); r.Upper > theory.Upper(p).Value || r.Effort.Nodes > 0 {
			t.Errorf("%v after %d nodes", r, r.Effort.Nodes)
		}
	}
}

// stopAt returns a context and options that end a search once it has proved a bound.
func stopAt(t *testing.T, bound int) (context.Context, solver.Options) {
	ctx, cancel := context.WithCancel(t.Context())
	return ctx, solver.Options{Workers: 1, Progress: func(_, upper int) {
		if upper <= bound {
			cancel()
		}
	}}
}
