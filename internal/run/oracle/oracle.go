// Package oracle supplies the optima that statements are tested against: from a
// stored table, the published table, the bounds that are known at once, or a search.
// It keeps account of what each answer rests on.
//
// A bound must not be tested against an optimum that was proved with it. So the
// searches are meant to run with no pruning rule, and then a stored record counts
// only if its upper bound owes nothing to a theorem either.
package oracle

import (
	"context"
	"fmt"
	"slices"
	"sync"
	"time"

	"github.com/scacsearch/scacsearch/internal/base/construct"
	"github.com/scacsearch/scacsearch/internal/base/cpus"
	"github.com/scacsearch/scacsearch/internal/base/known"
	"github.com/scacsearch/scacsearch/internal/base/timelimit"
	"github.com/scacsearch/scacsearch/internal/run/bounds"
	"github.com/scacsearch/scacsearch/results"
	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/solver"
)

// An Oracle remembers its answers. It serves one caller at a time.
type Oracle struct {
	Options    solver.Options
	TimeLimit  time.Duration // for each problem; 0 is none
	SearchUpTo int           // longer lengths are only looked up; 0 is no limit
	// Constructions lets Known answer with a constructed code, and Theorems with a
	// theorem's upper bound.
	Constructions, Theorems bool
	// Answered, if not nil, hears of each search that ends, one call at a time.
	Answered func(scac.Result)
	// Contradicted, if not nil, hears of each upper bound that is passed over because
	// a verified code exceeds it.
	Contradicted func(error)

	mu       sync.Mutex
	tables   map[scac.Problem][]answer
	answers  map[scac.Problem]answer
	circular int
}

// An answer is an interval, and where its upper bound comes from.
type answer struct {
	scac.Result
	source   Source
	evidence results.Evidence
	final    bool // a search would not help, or is not wanted
}

// A Source is where an upper bound was found.
type Source string

// The sources. A search of this run comes first where two give the same bound, and so on down.
const (
	Searched  Source = "searched"
	Stored    Source = "stored"
	Published Source = "published"
	AtOnce    Source = "at-once"
)

// Load takes in the stored records that are sound evidence, and returns their
// greatest length. With pruning rules in the options, all are.
func (o *Oracle) Load(records []results.Record) (longest int) {
	for _, r := range records {
		if o.Options.Prune.String() == "none" && !r.Evidence().Independent {
			o.circular++
			continue
		}
		o.enter(answer{r.Result, Stored, r.Evidence(), false})
		longest = max(longest, r.Length)
	}
	return longest
}

// LoadPublished takes in the certified entries of the published table. Those that it
// leaves open have withstood a long search, and are searched again only under a time limit.
func (o *Oracle) LoadPublished() error {
	records, err := results.Published()
	for _, r := range records {
		if r.Certified() {
			o.enter(answer{r.Result, Published, r.Evidence(), o.TimeLimit == 0})
		}
	}
	return err
}

func (o *Oracle) enter(a answer) {
	if o.tables == nil {
		o.tables = map[scac.Problem][]answer{}
	}
	o.tables[a.Problem] = append(o.tables[a.Problem], a)
}

// Known returns what is known of a problem with no search, or no further one.
func (o *Oracle) Known(ctx context.Context, p scac.Problem) (scac.Result, error) {
	a, err := o.lookUp(ctx, p)
	if a.source != "" || a.Lower > 0 {
		o.keep(a)
	}
	return a.Result, err
}

func (o *Oracle) lookUp(ctx context.Context, p scac.Problem) (answer, error) {
	o.mu.Lock()
	a, done := o.answers[p]
	o.mu.Unlock()
	if done {
		return a, nil
	}
	candidates := slices.Clone(o.tables[p])
	settled := slices.ContainsFunc(candidates, func(a answer) bool { return a.source == Published && a.Status == scac.Optimal })
	if o.Constructions && !settled {
		a, err := o.construct(ctx, p, 0)
		if err != nil {
			return answer{}, err
		}
		candidates = append(candidates, a)
	}
	return o.best(p, candidates), nil
}

// quickLength is the length up to which a search at weight 3 is so quick that no
// theorem is relied on, for the claim may be that theorem written out.
const quickLength = 200

// construct returns the bounds that need no exact search, after a local search of so
// many microseconds.
func (o *Oracle) construct(ctx context.Context, p scac.Problem, effort int) (answer, error) {
	interval, err := known.Improved(ctx, p, bounds.DefaultSeed, effort)
	a := answer{Result: interval.Result}
	if !o.Theorems || p.Weight == 3 && p.Length <= quickLength {
		return a, err // with no source, its upper bound does not count
	}
	a.source, a.evidence = AtOnce, results.Evidence{Basis: results.Theorem, Theorem: a.UpperFrom}
	if p.Length > construct.MaxLength {
		if lower := known.Lower(p); lower.Basis != known.Tested && lower.Value > a.Lower {
			a.Lower, a.LowerFrom, a.Code = lower.Value, lower.From, nil
			if lower.From != a.UpperFrom {
				a.evidence.Theorem += ", with lower bounds from " + lower.From
			}
		}
	}
	return a, err
}

// best joins the largest code to the least upper bound that it does not refute. With
// no such bound, it is L, since no two codewords share a difference.
func (o *Oracle) best(p scac.Problem, candidates []answer) answer {
	b := answer{Result: scac.Result{Problem: p, Upper: p.Length, Status: scac.Bounded}}
	for _, a := range candidates {
		if a.Lower > b.Lower {
			b.Lower, b.LowerFrom, b.Code = a.Lower, a.LowerFrom, a.Code
		}
	}
	for _, a := range candidates {
		switch b.final = b.final || a.final; {
		case a.source == "":
		case a.Upper < b.Lower && o.Contradicted != nil:
			o.Contradicted(fmt.Errorf("the %s bound %v ≤ %d is false: there is a code of %d codewords", a.source, p, a.Upper, b.Lower))
		case a.Upper >= b.Lower && (a.Upper < b.Upper || b.source == ""):
			b.Upper, b.UpperFrom, b.source, b.evidence = a.Upper, a.UpperFrom, a.source, a.evidence
		}
	}
	if b.Lower == b.Upper {
		b.Status, b.final = scac.Optimal, true
	}
	return b
}

// maxKeptCodewords is the size above which a constructed code is built again when
// it is wanted, since a long range of them would fill the memory.
const maxKeptCodewords = 1 << 10

func (o *Oracle) keep(a answer) {
	o.mu.Lock()
	defer o.mu.Unlock()
	if o.answers == nil {
		o.answers = map[scac.Problem]answer{}
	}
	if o.Constructions && a.Lower > maxKeptCodewords && a.source != Searched && a.source != Stored {
		a.Code = nil
	}
	o.answers[a.Problem] = a
}

// WithCode returns a result of Known with its code, which Known may leave out.
func (o *Oracle) WithCode(ctx context.Context, r scac.Result) scac.Result {
	for _, effort := range []int{0, construct.DefaultEffort(r.Problem)} {
		if len(r.Code) < r.Lower {
			if built, _ := o.construct(ctx, r.Problem, effort); built.Lower >= r.Lower {
				r.Code = built.Code
			}
		}
	}
	return r
}

// An Obstacle is why an open problem is not searched any further.
type Obstacle string

// The obstacles.
const (
	None        Obstacle = ""
	OpenInTable Obstacle = "open in the published table"
	OutOfTime   Obstacle = "left open by the time limit"
	TooLarge    Obstacle = "too large to search"
)

// Obstacle says what keeps Improve from searching for a problem that Known left open.
func (o *Oracle) Obstacle(p scac.Problem) Obstacle {
	switch {
	case o.TimeLimit == 0 && slices.ContainsFunc(o.tables[p], func(a answer) bool { return a.source == Published }):
		return OpenInTable
	case solver.Check(p, o.Options) != nil && (o.answers[p].final || !o.Constructions):
		return TooLarge
	case o.answers[p].final:
		return OutOfTime
	}
	return None
}

// Improve searches for one problem, until it is solved, the time is up, or enough,
// which hears of each better interval, returns true. For a problem too large for that,
// it only looks for a larger code.
func (o *Oracle) Improve(ctx context.Context, p scac.Problem, enough func(scac.Result) bool) error {
	before, err := o.lookUp(ctx, p)
	if err != nil {
		return err
	}
	if solver.Check(p, o.Options) != nil {
		limited, cancel := timelimit.Start(ctx, o.TimeLimit)
		defer cancel()
		built, err := o.construct(limited, p, construct.DefaultEffort(p))
		built.final = true
		o.keep(o.best(p, []answer{before, built}))
		return err
	}
	search, stop := context.WithCancel(ctx)
	defer stop()
	options := o.Options
	options.Progress = func(lower, upper int) {
		r := before.Result
		if r.Lower, r.Upper = max(r.Lower, lower), min(r.Upper, upper); r.Lower < r.Upper && enough(r) {
			stop()
		}
	}
	return o.search(search, before, options)
}

// Optima returns what is known of the problems, in their order, searching for
// several at once. A result that the time limit left open has its two bounds. A
// problem that is neither stored nor searched for is left out, and so are those
// whose search had not begun when an error came or ctx ended.
func (o *Oracle) Optima(ctx context.Context, problems []scac.Problem) ([]scac.Result, error) {
	missing := make(chan answer, len(problems))
	for _, p := range problems {
		a, err := o.lookUp(ctx, p)
		if err != nil {
			return nil, err
		}
		if searchable := o.SearchUpTo == 0 || p.Length <= o.SearchUpTo; searchable && !a.final {
			if err := solver.Check(p, o.Options); err != nil {
				return nil, err
			}
			missing <- a
		} else if a.source != "" {
			o.keep(a)
		}
	}
	close(missing)
	workers := max(o.Options.Workers, 1)
	err := cpus.Share(ctx, workers, workers, func(ctx context.Context, pool cpus.Pool) error {
		options := o.Options
		options.Workers, options.Spare = workers, pool
		for before := range missing {
			if ctx.Err() != nil {
				break
			} else if err := o.search(ctx, before, options); err != nil {
				return err
			}
		}
		return ctx.Err()
	})
	var found []scac.Result
	for _, p := range problems {
		if a, ok := o.answers[p]; ok {
			found = append(found, a.Result)
		}
	}
	return found, err
}

// search keeps what it has found even if ctx ends it, but then not as final.
func (o *Oracle) search(ctx context.Context, before answer, options solver.Options) error {
	limited, cancel := timelimit.Start(ctx, o.TimeLimit)
	defer cancel()
	p := before.Problem
	options.Start = before.Code
	result, err := solver.Solve(limited, p, options)
	if err != nil {
		return fmt.Errorf("%v: %w", p, err)
	}
	found := answer{result.Result, Searched, results.Evidence{Basis: results.Search}, ctx.Err() == nil}
	if cutoff, ok := options.Prune.Cutoff(p); ok && cutoff.Bound <= found.Upper {
		found.evidence = results.Evidence{Basis: results.Theorem, Theorem: cutoff.From}
	}
	o.mu.Lock()
	found = o.best(p, []answer{found, before})
	if o.Answered != nil {
		o.Answered(found.Result)
	}
	o.mu.Unlock()
	o.keep(found)
	return nil
}
