package tree

import (
	"context"
	"math"
	"slices"

	"github.com/scacsearch/scacsearch/internal/base/certfile"
	"github.com/scacsearch/scacsearch/solver/internal/packing"
	"github.com/scacsearch/scacsearch/solver/internal/relax"
	"github.com/scacsearch/scacsearch/solver/internal/search"
)

// A Division is the top of a tree.
type Division struct {
	Parts []packing.Path // in preorder, each "used" side first
	Upper int
	Root  certfile.Leaf // proves Upper in every part
}

// Divide makes at most n parts, by always branching the one with the highest LP bound.
func Divide(ctx context.Context, job *search.Job, n int) Division {
	var s Search
	s.prepare(job, nil)
	w := s.worker(0)
	w.start(ctx, nil)
	d := Division{[]packing.Path{nil}, w.estimator.Bound(), w.node.Prices.Leaf()}
	d.Root.Cells, d.Root.Sets, d.Root.Windows = slices.Clone(d.Root.Cells), slices.Clone(d.Root.Sets), slices.Clone(d.Root.Windows)
	bounds := []float64{w.estimator.Estimate()} // of the parts; −∞ for one that cannot be divided
	solve := func(path packing.Path) float64 {
		if w.start(ctx, path); w.estimator.Solve(ctx, 1) != relax.Solved {
			return math.Inf(-1)
		}
		return w.estimator.Estimate()
	}
	for len(bounds) < n && slices.Max(bounds) > 0 && ctx.Err() == nil {
		i := slices.Index(bounds, slices.Max(bounds))
		path := d.Parts[i]
		if bounds[i] = math.Inf(-1); solve(path) < 0 {
			continue
		}
		if side, move := w.estimator.Branch(1, func(packing.Decision) {}); move == relax.Fork {
			side.Used = true
			used, unused := append(slices.Clone(path), side), append(slices.Clone(path), side.Opposite())
			d.Parts = slices.Replace(d.Parts, i, i+1, used, unused)
			bounds = slices.Replace(bounds, i, i+1, solve(used), solve(unused))
		}
	}
	return d
}
