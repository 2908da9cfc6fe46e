package bench

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"
	"time"

	"github.com/scacsearch/scacsearch/internal/base/timelimit"
	"github.com/scacsearch/scacsearch/proof"
	"github.com/scacsearch/scacsearch/prune"
	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/solver"
)

// A Strategy is one way to run [solver.Solve]. The zero value is the default
// engine with every pruning rule and one worker.
type Strategy struct {
	Engine      solver.Engine
	Variant     string
	Prune       prune.Set
	Workers     int
	Certificate bool // write one to a file, as part of the search's time; then time its check
}

func (s *Strategy) fillDefaults() {
	s.Engine, s.Workers = cmp.Or(s.Engine, solver.LP), cmp.Or(s.Workers, 1)
	if variants := s.Engine.Variants(); len(variants) > 0 {
		s.Variant = cmp.Or(s.Variant, variants[0])
	}
}

// name gives the engine and what differs from its defaults.
func (s Strategy) name() string {
	name := string(s.Engine)
	if s.Variant != s.Engine.Variants()[0] {
		name += "/" + s.Variant
	}
	if s.Prune != (prune.Set{}) {
		on := strings.Split(s.Prune.String(), ",")
		if off := slices.DeleteFunc(prune.Names(), func(rule string) bool { return slices.Contains(on, rule) }); len(off) == 1 {
			name += " without " + off[0]
		} else {
			name += " prune=" + s.Prune.String()
		}
	}
	if s.Workers != 1 {
		name += fmt.Sprint(" workers=", s.Workers)
	}
	if s.Certificate {
		name += " +certificate"
	}
	return name
}

func (s Strategy) options() solver.Options {
	return solver.Options{Engine: s.Engine, Variant: s.Variant, Prune: s.Prune, Workers: s.Workers}
}

func (s Strategy) check(problems []scac.Problem) error {
	options := s.options()
	if s.Certificate {
		options.Certificate = io.Discard
	}
	for _, p := range problems {
		if err := solver.Check(p, options); err != nil {
			return err
		}
	}
	return nil
}

func (s Strategy) run(ctx context.Context, p scac.Problem, limit time.Duration, dir string, _ int) (outcome, error) {
	options := s.options()
	var certificate *os.File
	if s.Certificate {
		var err error
		if certificate, err = os.Create(filepath.Join(dir, "certificate")); err != nil {
			return outcome{}, err
		}
		defer certificate.Close()
		options.Certificate = certificate
	}
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(min(s.Workers, runtime.GOMAXPROCS(0))))
	debug.FreeOSMemory() // no run inherits the garbage, or the warm pages, of the last

	limited, cancel := timelimit.Start(ctx, limit)
	defer cancel()
	start := time.Now()
	result, err := solver.Solve(limited, p, options)
	elapsed := time.Since(start)
	if err != nil {
		return outcome{}, err
	}
	o := outcome{status: solved, elapsed: elapsed, lower: result.Lower, upper: result.Upper, effort: &result.Effort}
	if result.Status != scac.Optimal || limit > 0 && elapsed > limit {
		o.status = timedOut
	} else if s.Certificate {
		err = o.checkCertificate(ctx, p, certificate)
	}
	return o, err
}

func (o *outcome) checkCertificate(ctx context.Context, p scac.Problem, certificate *os.File) error {
	info, err := certificate.Stat()
	if err != nil {
		return err
	}
	debug.FreeOSMemory()
	start := time.Now()
	proved, err := proof.Check(ctx, io.NewSectionReader(certificate, 0, info.Size()))
	o.checking, o.bytes = time.Since(start), info.Size()
	switch {
	case errors.Is(err, proof.ErrRejected):
		o.status, o.note = wrong, err.Error()
	case err != nil:
		return err
	case proved.Problem != p || proved.Lower != o.lower || proved.Upper != o.upper:
		o.status, o.note = wrong, fmt.Sprint("its certificate proves another statement: ", proved)
	}
	return nil
}
