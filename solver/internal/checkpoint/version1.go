package checkpoint

import (
	"fmt"

	"github.com/scacsearch/scacsearch/solver/internal/spool"
)

// anyState is a state of either version. Version 1 held one search, with a file
// for each tree.
type anyState struct {
	state
	Certified bool `json:"certified"`
	Proof     struct {
		Upper  int           `json:"upper"`
		From   string        `json:"from"`
		Frames []spool.Frame `json:"frames"`
	} `json:"proof"`
	Pass []struct {
		Frames []spool.Frame `json:"frames"`
		Open   [][]decision  `json:"open"`
	} `json:"pass"`
	Effort effort `json:"effort"`
}

func (s *anyState) upgrade() *state {
	if s.Searches != nil {
		return &s.state
	}
	upper := s.Proof.Upper
	in := func(upper int, frames []spool.Frame) []spool.Frame {
		return each(frames, func(f spool.Frame) spool.Frame {
			f.File = fmt.Sprintf("%s%d.zst", spool.Prefix, upper)
			return f
		})
	}
	p := &progress{From: s.Proof.From, Effort: s.Effort, Proof: storedTree{Upper: upper, Pieces: []piece{{Frames: in(upper, s.Proof.Frames)}}}}
	if len(s.Pass) > 0 {
		p.Pass = &storedTree{Upper: upper - 1}
	}
	for _, old := range s.Pass {
		open := each(old.Open, func(path []decision) []byte { return encodePath(pathOf(path)) })
		p.Pass.Pieces = append(p.Pass.Pieces, piece{in(upper-1, old.Frames), open})
	}
	if s.Searches = map[Mode]*progress{Plain: p}; s.Certified {
		// That version also kept the trees that were to be discarded.
		s.Searches, s.Expendable = map[Mode]*progress{Kept: p}, true
	}
	return &s.state
}
