package lanes

import (
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/scacsearch/scacsearch/solver/internal/simplex"
)

// programs returns a random batch, and the optimum of each lane by the simplex. Its
// first rows are plain, the next one is wide, and the last few are weighted.
func programs(seed uint64, plain int) (*Batch, Vector) {
	const weighted = 6
	random, rows := rand.New(rand.NewPCG(seed, 3)), plain+1+weighted
	b, lp := New(rows+1, 0, 0), simplex.New(rows, 2*rows)
	var list []Row // row i has the key i+1
	for i := range rows {
		limit := 1
		switch {
		case i > plain:
			limit = 3 + i%3
			list = append(list, WeightedRow(i+1, limit))
			list[i].price = toFixed(0.02 * float32(limit))
		case i == plain:
			limit = 3
			fallthrough
		default:
			list = append(list, UnitRow(i+1, limit, 0.25))
		}
		lp.AddRow(float64(limit), nil)
	}
	b.Reset(list)
	var columns []simplex.Var
	for j := range 2 * plain {
		var entries []simplex.Entry
		var ones []uint16
		var terms []Term
		for _, i := range random.Perm(plain)[:1+random.IntN(12)] {
			ones = append(ones, uint16(i+1))
		}
		if j%2 == 0 {
			ones = append(ones, uint16(plain+1))
		}
		for _, i := range ones {
			entries = append(entries, simplex.Entry{Var: int32(i - 1), Value: 1})
		}
		for _, i := range random.Perm(weighted)[:max(random.IntN(8)-4, 0)] {
			t := Term{uint16(plain + 2 + i), uint16(1 + random.IntN(3))}
			terms, entries = append(terms, t), append(entries, simplex.Entry{Var: int32(t.Key - 1), Value: float64(t.Coefficient)})
		}
		var first Ones
		more := ones[copy(first[:], ones):]
		b.AddColumn(Whole/10, &first, more, terms)
		columns = append(columns, lp.AddColumn(1, entries))
	}
	var optima Vector
	forbidden := make([]Mask, len(columns))
	var base simplex.Snapshot
	lp.Save(&base)
	for lane := range optima {
		j, i := random.IntN(len(columns)), random.IntN(plain)
		lp.Load(&base)
		lp.Fix(columns[j])
		lp.Fix(int32(i))
		lp.Solve(-1, 100000)
		fits := lp.Price(int32(i)) > float64(leastPrice)/one
		for i, r := range b.rows {
			fits = fits && lp.Price(int32(i))*float64(r.weight) < 1.5
		}
		if !fits { // in a fixed, so the lane keeps the program as it is
			lp.Load(&base)
			lp.Solve(-1, 100000)
		} else {
			forbidden[j] |= 1 << lane
			b.Tighten(i+1, lane)
		}
		optima[lane] = float32(lp.Objective())
	}
	for j, lanes := range forbidden {
		if lanes != 0 {
			b.Forbid(int32(j), lanes)
		}
	}
	return b, optima
}

func settle(b *Batch) {
	for range 2000 {
		b.Sweep(0.02)
	}
}

func near(a, b Vector, tolerance float64) bool {
	for k := range a {
		if !(math.Abs(float64(a[k]-b[k])) <= tolerance) {
			return false
		}
	}
	return true
}

func TestLanesTendToTheOptima(t *testing.T) {
	for seed := range uint64(5) {
		b, want := programs(seed, 40)
		stiffness := Uniform(0.2)
		b.Start(&stiffness)
		settle(b)
		if got := b.Estimate(); !near(got, want, 0.02) {
			t.Errorf("seed %d: estimates %v, want %v", seed, got, want)
		}
	}
}

// The stiffer lanes overflow, where the twins must agree too.
func TestKernelsAgreeWithTheirTwins(t *testing.T) {
	for seed := range uint64(20) {
		run := func(k kernels) *Batch {
			defer func(best kernels) { fast = best }(fast)
			fast = k
			b, _ := programs(seed, 50+int(seed%2))
			b.Start(&Vector{0.005, 0.01, 0.02, 0.04, 0.06, 0.08, 0.1, 0.12, 0.15, 0.2, 0.25, 0.3, 0.5, 0.8, 1.2, 1.9})
			for i := range 10 {
				b.Sweep(0.3 * float32(i%2))
			}
			b.Estimate()
			return b
		}
		want := run(plain)
		for n, k := range available() {
			if got := run(k); !reflect.DeepEqual(got, want) {
				t.Fatalf("seed %d: kernels %d differ from the plain ones", seed, n)
			}
		}
	}
}

func TestALaneReadsAsItsOptimum(t *testing.T) {
	b, want := programs(1, 40)
	stiffness := Uniform(0.2)
	b.Start(&stiffness)
	settle(b)
	rows := slices.Clone(b.rows)
	b.ReadRows(rows, 3)
	var primal, dual float32
	for j := range b.columns {
		primal += float32(b.Value(j, 3, b.PerLoad(3))) / Whole
	}
	for _, r := range rows {
		dual += float32(r.Price(Whole)) / Whole * float32(r.weight+r.extra)
	}
	if !near(Vector{primal, dual}, Vector{want[3], want[3]}, 0.05) {
		t.Errorf("values sum to %g and prices to %g, want %g", primal, dual, want[3])
	}
}

func BenchmarkSweep(b *testing.B) {
	batch, _ := programs(1, 200)
	stiffness := Uniform(0.2)
	batch.Start(&stiffness)
	for b.Loop() {
		batch.Sweep(0.1)
	}
}
