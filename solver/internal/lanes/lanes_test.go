package lanes

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/scacsearch/scacsearch/solver/internal/simplex"
)

// programs returns a random batch, and the optimum of each lane by the simplex.
func programs(seed uint64, rows int) (*Batch, Vector) {
	random := rand.New(rand.NewPCG(seed, 3))
	b, lp := new(Batch), simplex.New(rows, 2*rows)
	b.Reset()
	for range rows {
		b.AddRow(0.25, 0, false)
		lp.AddRow(1, nil)
	}
	var columns []simplex.Var
	for range 2 * rows {
		var entries []simplex.Entry
		var in []int32
		for _, i := range random.Perm(rows)[:1+random.IntN(12)] {
			entries, in = append(entries, simplex.Entry{Var: int32(i), Value: 1}), append(in, int32(i))
		}
		b.AddColumn(0.1, in)
		columns = append(columns, lp.AddColumn(1, entries))
	}
	var optima Vector
	var base simplex.Snapshot
	lp.Save(&base)
	for lane := range optima {
		j, i := random.IntN(len(columns)), random.IntN(rows)
		b.Forbid(j, lane)
		b.Tighten(i, lane)
		lp.Load(&base)
		lp.Fix(columns[j])
		lp.Fix(int32(i))
		lp.Solve(-1, 100000)
		optima[lane] = float32(lp.Objective())
	}
	return b, optima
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
		b.Start(Uniform(0.3))
		b.Sweep(2000, 0.02)
		if got := b.Estimate(); !near(got, want, 0.01) {
			t.Errorf("seed %d: estimates %v, want %v", seed, got, want)
		}
	}
}

func TestKernelsAgreeWithTheirTwins(t *testing.T) {
	run := func(k kernels) (all []Vector) {
		defer func(best kernels) { fast = best }(fast)
		fast = k
		b, _ := programs(7, 50)
		b.Start(Vector{0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.15, 0.25, 0.35, 0.45, 0.55, 0.65, 0.75, 0.85})
		b.Sweep(10, 0.3)
		all = append(all, b.Estimate())
		for _, part := range [][]Vector{b.load, b.force, b.balance, b.mean} {
			all = append(all, part...)
		}
		return all
	}
	want := run(plain)
	for n, k := range available() {
		for i, got := range run(k) {
			if !near(got, want[i], 1e-3) {
				t.Fatalf("kernels %d, vector %d: got %v, want %v", n, i, got, want[i])
			}
		}
	}
}

func BenchmarkSweep(b *testing.B) {
	batch, _ := programs(1, 200)
	batch.Start(Uniform(0.3))
	for b.Loop() {
		batch.Sweep(1, 0.1)
	}
}
