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

	"github.com/scacsearch/scacsearch/encode"
	"github.com/scacsearch/scacsearch/internal/base/timelimit"
	"github.com/scacsearch/scacsearch/proof"
	"github.com/scacsearch/scacsearch/prune"
	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/solver"
)

// certificateFile is where a strategy writes its certificate.
const certificateFile = "certificate"

// A Strategy is one way to run [solver.Solve]. The zero value is the default
// engine with every pruning rule and one worker.
type Strategy struct {
	Engine      solver.Engine
	Variant     string
	Prune       prune.Set
	Workers     int
	Certificate bool // write one to a file, as part of the search's time; then time its check
	// WithoutCuts is a comma list of the [solver.CutFamilies] to leave out.
	WithoutCuts string
	// Program, if not empty, names a build of the scacsearch command. Its "solve"
	// is then timed in place of the library, from the start of the process to its exit.
	Program string
}

// resolve fills in the defaults, and checks that the strategy can take the problems.
func (s *Strategy) resolve(problems []scac.Problem) error {
	s.Engine, s.Workers = cmp.Or(s.Engine, solver.LP), cmp.Or(s.Workers, 1)
	if variants := s.Engine.Variants(); len(variants) > 0 {
		s.Variant = cmp.Or(s.Variant, variants[0])
	}
	options := s.options()
	if s.Certificate {
		options.Certificate = io.Discard
	}
	for _, p := range problems {
		if err := cmp.Or(solver.Check(p, options), encode.Check(p)); err != nil {
			return err
		}
	}
	if s.Program == "" {
		return nil
	}
	_, err := locate(s.Program)
	return err
}

// name gives the engine and what differs from its defaults. A set of all the
// rules is named too if some strategy of the plan has fewer.
func (s Strategy) name(plan []Strategy) string {
	name := string(s.Engine)
	if s.Variant != s.Engine.Variants()[0] {
		name += "/" + s.Variant
	}
	if base := filepath.Base(s.Program); s.Program != "" {
		if slices.ContainsFunc(plan, func(t Strategy) bool { return t.Program != s.Program && filepath.Base(t.Program) == base }) {
			base = s.Program
		}
		name = base + " " + name
	}
	if slices.ContainsFunc(plan, func(t Strategy) bool { return t.Prune != prune.Set{} }) {
		name += describeRules(s.Prune)
	}
	if s.WithoutCuts != "" {
		name += " without " + s.WithoutCuts + " cuts"
	}
	if s.Workers != 1 {
		name += fmt.Sprint(" workers=", s.Workers)
	}
	if s.Certificate {
		name += " +certificate"
	}
	return name
}

func describeRules(rules prune.Set) string {
	on := strings.Split(rules.String(), ",")
	if off := slices.DeleteFunc(prune.Names(), func(rule string) bool { return slices.Contains(on, rule) }); len(off) == 1 {
		return " without " + off[0]
	}
	return " prune=" + rules.String()
}

func (s Strategy) options() solver.Options {
	o := solver.Options{Engine: s.Engine, Variant: s.Variant, Prune: s.Prune, Workers: s.Workers}
	if s.WithoutCuts != "" {
		o.WithoutCuts = strings.Split(s.WithoutCuts, ",")
	}
	return o
}

func (s Strategy) run(ctx context.Context, p scac.Problem, limit time.Duration, dir string, _ int) (outcome, error) {
	solve, certificate := s.call, filepath.Join(dir, certificateFile)
	if s.Program != "" {
		solve = s.command
	}
	defer os.Remove(certificate)
	result, spent, err := solve(ctx, p, limit, dir)
	if err != nil {
		return outcome{}, err
	}
	o := outcome{cost: spent, status: solved, lower: len(result.Code), upper: result.Upper, effort: &result.Effort}
	if err := p.Verify(result.Code); err != nil {
		return outcome{status: wrong, note: fmt.Sprint("its code is invalid: ", err)}, nil
	}
	if o.lower < o.upper || limit > 0 && o.elapsed > limit {
		o.status = timedOut
	} else if s.Certificate {
		err = o.checkCertificate(ctx, p, certificate)
	}
	return o, err
}

// call solves a problem with the library.
func (s Strategy) call(ctx context.Context, p scac.Problem, limit time.Duration, dir string) (solver.Result, cost, error) {
	options := s.options()
	if s.Certificate {
		certificate, err := os.Create(filepath.Join(dir, certificateFile))
		if err != nil {
			return solver.Result{}, cost{}, err
		}
		defer certificate.Close()
		options.Certificate = certificate
	}
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(s.cpus()))
	debug.FreeOSMemory() // no run inherits the garbage, or the warm pages, of the last

	ctx, cancel := timelimit.Start(ctx, limit)
	defer cancel()
	start := time.Now()
	result, err := solver.Solve(ctx, p, options)
	return result, cost{elapsed: time.Since(start)}, err
}

// cpus is what a run gets, for its garbage collector too.
func (s Strategy) cpus() int { return min(s.Workers, runtime.GOMAXPROCS(0)) }

func (o *outcome) checkCertificate(ctx context.Context, p scac.Problem, path string) error {
	certificate, err := os.Open(path)
	if err != nil {
		return err
	}
	defer certificate.Close()
	info, err := certificate.Stat()
	if err != nil {
		return err
	}
	debug.FreeOSMemory()
	start := time.Now()
	proved, err := proof.Check(ctx, certificate)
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
