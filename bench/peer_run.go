package bench

// A peer is not taken at its word: its solution is turned into codewords by the
// map in the export, and verified by the definition.

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/scacsearch/scacsearch/encode"
	"github.com/scacsearch/scacsearch/scac"
)

var errNotInstalled = errors.New("not on PATH")

func findPeer(name string) (peer, error) {
	i := slices.Index(Peers(), name)
	if i < 0 {
		return peer{}, fmt.Errorf("unknown peer %q: use %s", name, strings.Join(Peers(), ", "))
	}
	found := peers[i]
	var err error
	if found.path, err = exec.LookPath(found.program); err != nil {
		return peer{}, errNotInstalled
	}
	return found, nil
}

// run asks a SAT solver for a code of the hinted size and then for larger ones,
// until there is none, and any other peer once for the optimum.
func (p peer) run(ctx context.Context, problem scac.Problem, limit time.Duration, dir string, hint int) (outcome, error) {
	size := 0
	if p.exports[0].format == encode.CNF {
		size = hint
	}
	model := filepath.Join(dir, p.exports[0].file)
	for o := (outcome{status: solved}); ; size = o.lower + 1 {
		if err := p.prepare(ctx, dir, problem, size); errors.Is(err, encode.ErrTooLarge) {
			return outcome{status: skipped, note: "its export is above the limit of size"}, nil
		} else if err != nil {
			return o, err
		}
		printed, spent, exit := execute(ctx, dir, max(limit-o.elapsed, 0), nil, p.path, p.arguments...)
		if o.add(spent); limit > 0 && o.elapsed >= limit {
			o.status = timedOut
			return o, nil
		}
		chosen, err := p.read(printed, readText(filepath.Join(dir, answerFile)))
		if err != nil {
			return o, withLastLine(cmp.Or(exit, err), printed)
		}
		if size > 0 && len(chosen) == 0 {
			o.upper = size - 1
			if o.lower != o.upper {
				o.status, o.note = wrong, fmt.Sprintf("it finds no code of size %d, though there is one", size)
			}
			return o, nil
		}
		code, err := decode(model, chosen)
		if err != nil {
			return o, err
		}
		if err = problem.Verify(code); err == nil && len(code) < max(size, 1) {
			err = fmt.Errorf("it has only %d codewords", len(code))
		}
		if err != nil {
			return outcome{status: wrong, note: fmt.Sprint("its code is invalid: ", err)}, nil
		}
		if o.lower = len(code); size == 0 {
			o.upper = o.lower
			return o, nil
		}
	}
}

// prepare writes the files that a peer reads, and removes the last answer.
func (p peer) prepare(ctx context.Context, dir string, problem scac.Problem, size int) error {
	for _, e := range p.exports {
		f, err := os.Create(filepath.Join(dir, e.file))
		if err != nil {
			return err
		}
		if err := cmp.Or(encode.Export(ctx, f, problem, e.format, size), f.Close()); err != nil {
			return err
		}
	}
	return cmp.Or(
		os.WriteFile(filepath.Join(dir, highsOptionsFile), []byte(highsOptions), 0o666),
		os.RemoveAll(filepath.Join(dir, answerFile)),
	)
}

// decode looks variables up in the comments of an export, such as
// "c x7 {0,2,10}". Those that stand for no codeword are left out.
func decode(model string, variables []int) (scac.Code, error) {
	f, err := os.Open(model)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	slices.Sort(variables)
	var code scac.Code
	lines := bufio.NewScanner(f)
	lines.Buffer(nil, 1<<30) // a clause can list every codeword
	for variable := 0; len(code) < len(variables) && lines.Scan(); {
		_, elements, named := strings.Cut(lines.Text(), "{")
		if !named {
			continue
		}
		variable++
		if _, chosen := slices.BinarySearch(variables, variable); chosen {
			var c scac.Codeword
			for element := range strings.SplitSeq(strings.TrimSuffix(elements, "}"), ",") {
				x, err := strconv.Atoi(element)
				if err != nil {
					return nil, err
				}
				c = append(c, x)
			}
			code = append(code, c)
		}
	}
	return code, lines.Err()
}
