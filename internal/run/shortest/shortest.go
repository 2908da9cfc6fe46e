// Package shortest finds the least length that admits a given number of users.
//
// The optimum is not monotone in the length, so bisection proves nothing: every
// shorter length is ruled out on its own, by a theorem, a record or a search.
package shortest

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/scacsearch/scacsearch/internal/base/construct"
	"github.com/scacsearch/scacsearch/internal/base/known"
	"github.com/scacsearch/scacsearch/results"
	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/solver"
	"github.com/scacsearch/scacsearch/theory"
)

const (
	// Up to cheapLength a code is built at every length that might do. Above it they are sampled.
	cheapLength = 2000
	// Above costlyLength a code takes seconds to build. At weight 3 that could gain only a few
	// lengths on a formula, so it is not tried.
	costlyLength = 200_000
	// polish is the local search, in microseconds, that each such code gets.
	polish = 2000
)

// A Question asks for the least length at which a family has a code for so many users.
type Question struct {
	Family  scac.Problem // its Length does not matter
	Users   int
	Records []results.Record   // what is known already, of any family
	Trying  func(scac.Problem) // hears of each length that takes work
}

// An Answer is a length with a code, and what is known of the shorter ones.
type Answer struct {
	Result    scac.Result // at the length; its code is verified, and has a codeword for each user
	Undecided []int       // the shorter lengths that might also do, ascending
	// RuledOut has the shorter lengths that a record or a search rules out, with the
	// evidence. Theorems rule out the rest.
	RuledOut map[int]results.Basis
}

// Proved reports whether every shorter length is known to admit fewer users.
func (a Answer) Proved() bool { return len(a.Undecided) == 0 }

// AtLeast returns a lower bound on the least length.
func (a Answer) AtLeast() int {
	if a.Proved() {
		return a.Result.Length
	}
	return a.Undecided[0]
}

// Evidence counts the shorter lengths that are ruled out by what that rests on.
func (a Answer) Evidence() map[results.Basis]int {
	count := map[results.Basis]int{results.Theorem: a.Result.Length - a.Result.Weight - len(a.Undecided) - len(a.RuledOut)}
	for _, basis := range a.RuledOut {
		count[basis]++
	}
	return count
}

// Find answers from theorems, records and constructions, with no search. Once
// limited has ended, it goes on to the first length at which a formula promises a code.
func (q Question) Find(ctx, limited context.Context) (Answer, error) {
	stored := map[scac.Problem][]results.Record{}
	for _, r := range q.Records {
		stored[r.Problem] = append(stored[r.Problem], r)
	}
	a := Answer{RuledOut: map[int]results.Basis{}}
	tried := 0 // the undecided lengths up to the last at which a code was built
	for length := q.Family.Weight; length <= construct.MaxLength; length++ {
		if length%1024 == 0 && ctx.Err() != nil {
			return Answer{}, ctx.Err()
		}
		p := q.at(length)
		if theory.Counting(p) < q.Users || known.Upper(p).Value < q.Users { // the first is only quicker
			continue
		}
		if i := slices.IndexFunc(stored[p], func(r results.Record) bool { return r.Lower >= q.Users }); i >= 0 {
			return a.endAt(stored[p][i].Result), nil
		}
		if i := slices.IndexFunc(stored[p], func(r results.Record) bool { return r.Upper < q.Users }); i >= 0 {
			a.RuledOut[length] = stored[p][i].Evidence().Basis
			continue
		}
		passedOver := a.Undecided[tried:]
		a.Undecided = append(a.Undecided, length)
		allowed := limited
		switch {
		case known.Lower(p).Value >= q.Users:
			allowed = ctx
		case length > costlyLength && p.Weight == 3:
			tried = len(a.Undecided)
			continue
		case limited.Err() != nil || length > cheapLength && len(passedOver) < tried/8:
			continue
		}
		r, err := q.build(allowed, length)
		if err == nil && r.Lower >= q.Users {
			r, err = q.shorten(limited, r, passedOver)
			return a.endAt(r), err
		}
		if err := cmp.Or(err, ctx.Err()); err != nil {
			return Answer{}, err
		}
		tried = len(a.Undecided)
	}
	return Answer{}, fmt.Errorf("no code for %d users was found at a length up to %d, the greatest at which codes are built", q.Users, construct.MaxLength)
}

func (q Question) at(length int) scac.Problem {
	q.Family.Length = length
	return q.Family
}

func (q Question) build(ctx context.Context, length int) (scac.Result, error) {
	q.Trying(q.at(length))
	interval, err := known.Improved(ctx, q.at(length), 1, polish)
	return interval.Result, err
}

// shorten looks for a code among lengths that were passed over, by bisection.
func (q Question) shorten(ctx context.Context, best scac.Result, lengths []int) (scac.Result, error) {
	for len(lengths) > 0 && ctx.Err() == nil {
		middle := len(lengths) / 2
		switch r, err := q.build(ctx, lengths[middle]); {
		case err != nil:
			return best, err
		case r.Lower >= q.Users:
			best, lengths = r, lengths[:middle]
		default:
			lengths = lengths[middle+1:]
		}
	}
	return best, nil
}

// endAt takes the length of a result for the answer, and forgets the longer ones.
func (a Answer) endAt(r scac.Result) Answer {
	shorter, _ := slices.BinarySearch(a.Undecided, r.Length)
	maps.DeleteFunc(a.RuledOut, func(length int, _ results.Basis) bool { return length > r.Length })
	return Answer{r, a.Undecided[:shorter], a.RuledOut}
}

// Search improves an answer by exact searches, from the shortest undecided length
// up, until it is proved, ctx ends, or a length is beyond the solver's limits.
func (q Question) Search(ctx context.Context, a Answer, o solver.Options) (Answer, error) {
	a.RuledOut = maps.Clone(a.RuledOut)
	for !a.Proved() && ctx.Err() == nil && solver.Check(q.at(a.Undecided[0]), o) == nil {
		r, err := q.decide(ctx, q.at(a.Undecided[0]), o)
		switch {
		case err != nil:
			return a, err
		case r.Lower >= q.Users:
			return a.endAt(r), nil
		case r.Upper >= q.Users:
			return a, nil
		}
		a.RuledOut[r.Length], a.Undecided = results.Search, a.Undecided[1:]
	}
	return a, nil
}

// decide searches only until it knows whether the users fit, which is easier than the optimum.
func (q Question) decide(ctx context.Context, p scac.Problem, o solver.Options) (scac.Result, error) {
	q.Trying(p)
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	o.Progress = func(lower, upper int) {
		if lower >= q.Users || upper < q.Users {
			stop()
		}
	}
	r, err := solver.Solve(ctx, p, o)
	return r.Result, err
}
