package solver

// The model has one codeword for each set of differences, and whether codewords
// conflict depends on nothing else. So the codes of a size are the packings of
// that size, with each member replaced in every way by a codeword that has its
// differences. No dominated codeword may be dropped on the way. Codes of one
// codeword are listed apart, since there even the difference 1 is allowed.

import (
	"cmp"
	"context"
	"fmt"
	"iter"
	"math/big"
	"runtime"
	"slices"

	"github.com/scacsearch/scacsearch/encode"
	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/solver/internal/mis"
	"github.com/scacsearch/scacsearch/solver/internal/search"
)

// Codes yields every code of p with size codewords, as it is found, and always
// in the same order. With the size that [Solve] proved, these are the optimal codes.
//
// Two codes count as the same when one becomes the other by reordering the
// codewords, and shifting or reflecting each on its own. Each codeword is given
// as the lexicographically least of its shifts and reflections, and they ascend.
//
// Of the options only Prune applies. If ctx ends first, the last thing yielded
// is its error.
func Codes(ctx context.Context, p scac.Problem, size int, o Options) iter.Seq2[scac.Code, error] {
	return func(yield func(scac.Code, error) bool) {
		ctx, stop := context.WithCancel(ctx)
		defer stop()
		// The search has a goroutine of its own, and yield must run on this one.
		found := make(chan [][]scac.Codeword, 64)
		var err error
		o.Workers = 1
		go func() {
			defer close(found)
			err = families(ctx, p, size, o, func(choices [][]scac.Codeword) {
				select {
				case found <- choices:
				case <-ctx.Done():
				}
			})
		}()
		for choices := range found {
			for code := range combinations(choices) {
				if err := cmp.Or(ctx.Err(), p.Verify(code)); err != nil {
					yield(nil, err)
					return
				}
				if !yield(code, nil) {
					return
				}
			}
		}
		if err != nil {
			yield(nil, err)
		}
	}
}

// Count returns how many codes [Codes] would yield. Of the options, Prune,
// Workers and Spare apply. If ctx ends first, it returns the number so far and
// the context's error.
func Count(ctx context.Context, p scac.Problem, size int, o Options) (*big.Int, error) {
	var total, product, factor big.Int
	err := families(ctx, p, size, o, func(choices [][]scac.Codeword) {
		product.SetInt64(1)
		for _, codewords := range choices {
			product.Mul(&product, factor.SetInt64(int64(len(codewords))))
		}
		total.Add(&total, &product)
	})
	return &total, err
}

// families calls found, one call at a time, with lists of codewords such that
// taking one from each list gives a code. Every code of that size arises once.
func families(ctx context.Context, p scac.Problem, size int, o Options, found func(choices [][]scac.Codeword)) error {
	if err := encode.Check(p); err != nil {
		return err
	}
	if size < 1 {
		return fmt.Errorf("the size of a code, %d, is not positive", size)
	}
	if size == 1 {
		classes(ctx, p, nil, func(c scac.Codeword) { found([][]scac.Codeword{{c}}) })
		return ctx.Err()
	}
	model, err := encode.New(ctx, p)
	if err != nil {
		return err
	}
	board, searching := search.NewBoard(ctx, p, nil)
	defer board.Close()
	job := &search.Job{Board: board, Model: model, Rules: o.Prune, Spare: o.Spare,
		Workers: cmp.Or(max(o.Workers, 0), runtime.GOMAXPROCS(0)), Worked: func(context.Context, int) {}}
	alike := map[int][]scac.Codeword{} // by number in the model: the codewords with its differences
	err = mis.Packings(searching, job, size, func(packing []int) {
		choices := make([][]scac.Codeword, size)
		for i, c := range packing {
			if alike[c] == nil {
				alike[c] = homometric(ctx, p, model.Codeword(c))
			}
			choices[i] = alike[c]
		}
		found(choices)
	})
	return cmp.Or(err, ctx.Err())
}

// combinations yields, sorted, each way to take one codeword from every list.
func combinations(choices [][]scac.Codeword) iter.Seq[scac.Code] {
	return func(yield func(scac.Code) bool) {
		taken := make(scac.Code, len(choices))
		var from func(i int) bool
		from = func(i int) bool {
			if i == len(choices) {
				code := make(scac.Code, len(taken))
				for j, c := range taken {
					code[j] = slices.Clone(c) // the caller may change it
				}
				slices.SortFunc(code, slices.Compare)
				return yield(code)
			}
			for _, c := range choices[i] {
				if taken[i] = c; !from(i + 1) {
					return false
				}
			}
			return true
		}
		from(0)
	}
}
