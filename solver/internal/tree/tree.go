// Package tree is the search of the LP engine: branch, cut and price over the
// cells. It opens no file, and hands what it proves to a [Store].
//
// It refutes one size after another, from the top. Each refutation is a pass, a
// tree whose leaves are closed by integer prices, so the last finished pass is
// at any moment a proof of the upper bound. A pass costs several times the one
// before it, so the early ones add little. The search ends when it, or the
// local search that runs beside it, finds a code of the size being tried.
package tree

import (
	"context"

	"github.com/scacsearch/scacsearch/solver/internal/cuts"
	"github.com/scacsearch/scacsearch/solver/internal/packing"
	"github.com/scacsearch/scacsearch/solver/internal/search"
	"github.com/scacsearch/scacsearch/solver/internal/tuning"
)

// What an upper bound is said to come from.
const (
	FromCells  = "counting cells"
	FromRoot   = "integer prices on the cells"
	FromCycles = "integer prices on the cycles of G(L)"
	FromSearch = search.ByWholeTree
)

// A Search is that of one problem, or of one subtree.
type Search struct {
	board *search.Board
	base  packing.Path // to the subtree; empty for a whole problem
	store Store
	proof Proof
	pass  *pass // the one under way, if any

	forecaster forecaster

	job       *search.Job
	families  []cuts.Family
	catalogue *packing.Catalogue
	workers   []*worker
}

// New returns a search of the subtree at base, which goes on from a state.
func New(board *search.Board, base packing.Path, store Store, from State) *Search {
	s := &Search{board: board, base: base, store: store, proof: from.Proof, forecaster: forecaster{learnt: from.Forecast}}
	if from.Proof.From != "" {
		board.Prove(from.Proof.Upper, from.Proof.From)
	}
	if len(from.Pass) > 0 {
		s.pass = newPass(from.Proof.Upper, from.Pass)
	}
	return s
}

// State returns how far the search has come, as of each worker's last update.
func (s *Search) State() State {
	state := State{Proof: s.proof, Forecast: s.forecaster.state()}
	if s.pass != nil {
		state.Pass, _ = s.pass.state()
	}
	return state
}

// Improves reports whether an upper bound is better than the one that is proved.
func (s *Search) Improves(upper int) bool { return s.proof.From == "" || upper < s.proof.Upper }

// Prove takes a tree that is in the store, and improves the bound, as the proof.
func (s *Search) Prove(better Proof) error {
	s.proof, s.pass = better, nil
	s.forecaster.follow(nil, nil)
	s.board.Prove(better.Upper, better.From)
	return s.store.Finished(better.Upper)
}

// Run goes on until the board is settled or the context ends. It leaves out the
// codewords that are marked as dropped, which a certificate cannot justify.
func (s *Search) Run(ctx context.Context, job *search.Job, dropped []bool) error {
	s.prepare(job, dropped)
	defer s.board.Counters.Enter(s.board.Counters.Enter(search.Idle))
	defer s.count()
	s.board.Foresee(s.outlook)
	err := s.boundRoot(ctx)
	for hard, late := false, false; err == nil && ctx.Err() == nil && s.proof.Upper > job.Lower(); {
		// The late families are for the bound of a search that may be stopped. Their trees
		// start smaller and grow faster, so the pass that ends a search is quicker without them.
		hard = hard || s.isHard()
		if wanted := hard && s.proof.Upper > job.Lower()+1; wanted != late {
			late, err = wanted, s.relist(ctx, dropped, wanted)
		} else {
			err = s.refute(ctx)
		}
	}
	return err
}

func (s *Search) prepare(job *search.Job, dropped []bool) {
	s.job, s.families, s.workers = job, cuts.Without(job.WithoutCuts), make([]*worker, job.Workers)
	s.catalogue = packing.NewCatalogue(job.Model, dropped, cuts.List(s.families, job.Model.Problem(), false))
}

// isHard reports whether the passes so far foretell a long one. So does a pass
// that an earlier run left unfinished.
func (s *Search) isHard() bool {
	var work int64
	for _, w := range s.workers {
		if w != nil {
			work += w.estimator.Work()
		}
	}
	return work > tuning.LateWork || s.pass != nil
}

// relist starts the workers afresh with the late families or without, if the problem has any.
func (s *Search) relist(ctx context.Context, dropped []bool, late bool) error {
	listed := cuts.List(s.families, s.job.Model.Problem(), late)
	if len(listed.Sets) == len(s.catalogue.Sets) && (len(listed.Windows) > 0) == (len(s.catalogue.Windows) > 0) {
		return nil
	}
	s.count()
	clear(s.workers)
	if s.catalogue = packing.NewCatalogue(s.job.Model, dropped, listed); s.pass == nil {
		s.forecaster.forget()
	}
	return s.boundRoot(ctx)
}

// count adds the workers' counters to the board's.
func (s *Search) count() {
	for _, w := range s.workers {
		if w != nil {
			s.board.Counters.Add(&w.node.Counters)
		}
		if w != nil && w.simplex != nil {
			s.board.Counters.Pivots += w.simplex.Pivots()
		}
	}
}

func (s *Search) worker(number int) *worker {
	if s.workers[number] == nil {
		s.workers[number] = newWorker(s, number)
	}
	return s.workers[number]
}

// refute searches for a code as large as the upper bound, and lowers the bound
// if there is none.
func (s *Search) refute(ctx context.Context) error {
	if s.pass == nil {
		if err := s.store.Begin(s.proof.Upper - 1); err != nil {
			return err
		}
		s.pass = newPass(s.proof.Upper, []Piece{{Open: []packing.Path{s.base}}})
	}
	s.forecaster.follow(s.pass, s.catalogue)
	err := s.job.Crew(ctx, s.work)
	pieces, finished := s.pass.state()
	if err != nil || !finished {
		return err
	}
	proof := Proof{Upper: s.pass.target - 1, From: FromSearch}
	for _, p := range pieces {
		proof.Stretches = append(proof.Stretches, p.Stretches...)
	}
	return s.Prove(proof)
}
