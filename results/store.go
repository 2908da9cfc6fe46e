package results

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/scacsearch/scacsearch/internal/base/atomicfile"
	"github.com/scacsearch/scacsearch/scac"
)

// The folders of a store. The records lie beside them.
const (
	certificatesDir = "certificates"
	checkpointsDir  = "checkpoints"
	damagedDir      = "damaged"
	scratchDir      = ".scratch" // files that are still being written
)

// abandonedAfter is the age at which a scratch file is taken for a killed run's.
const abandonedAfter = 48 * time.Hour

// A Store is a directory of results. It is safe for concurrent use.
type Store struct{ dir string }

// Open opens an existing directory, and changes nothing in it.
func Open(dir string) (*Store, error) {
	info, err := os.Stat(dir)
	switch {
	case err != nil:
		return nil, fmt.Errorf("cannot open the results directory %s: %w", dir, errors.Unwrap(err))
	case !info.IsDir():
		return nil, fmt.Errorf("%s is a file, not a results directory", dir)
	}
	return &Store{dir}, nil
}

// Create opens a directory, making it if need be, and fails if no result could
// be saved there, because it is full or write-protected.
func Create(dir string) (*Store, error) {
	if dir == "" {
		return nil, errors.New("the name of the results directory is empty")
	}
	s := &Store{dir}
	for _, folder := range []string{"", scratchDir, checkpointsDir, certificatesDir} {
		if err := probe(s.path(folder)); err != nil {
			what := s.path(folder)
			if folder == "" {
				what = "the results directory " + dir
			}
			return nil, fmt.Errorf("cannot write to %s: %w", what, cmp.Or(errors.Unwrap(err), err))
		}
	}
	scratch, _ := os.ReadDir(s.path(scratchDir))
	for _, entry := range scratch {
		if info, err := entry.Info(); err == nil && time.Since(info.ModTime()) > abandonedAfter {
			os.Remove(s.path(scratchDir, entry.Name()))
		}
	}
	return s, nil
}

func probe(folder string) error {
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return err
	}
	path := filepath.Join(folder, ".probe")
	defer os.Remove(path)
	return os.WriteFile(path, make([]byte, 16<<10), 0o666)
}

func (s *Store) path(elements ...string) string {
	return filepath.Join(s.dir, filepath.Join(elements...))
}

// files returns the paths in a folder whose names start with prefix.
func (s *Store) files(folder, prefix string) (paths []string) {
	dir, err := os.Open(s.path(folder))
	if err != nil {
		return nil
	}
	defer dir.Close()
	names, _ := dir.Readdirnames(0)
	for _, name := range names {
		if strings.HasPrefix(name, prefix) {
			paths = append(paths, s.path(folder, name))
		}
	}
	return paths
}

// Path returns the file of a problem's record.
func (s *Store) Path(p scac.Problem) string { return s.path(stem(p) + ".json") }

// CheckpointDir returns the directory for a problem's unfinished search. The
// store neither makes nor reads it.
func (s *Store) CheckpointDir(p scac.Problem) string { return s.path(checkpointsDir, stem(p)) }

// SplitDir is CheckpointDir for a search that is split among machines.
func (s *Store) SplitDir(p scac.Problem) string { return s.CheckpointDir(p) + ".split" }

// Load returns a problem's record, with its code verified, its bounds held
// against its certificate's first line, and Kept saying whether that file is
// there. The error wraps fs.ErrNotExist if there is no record, and is a
// *DamagedError if it or its certificate is wrong.
func (s *Store) Load(p scac.Problem) (Record, error) {
	r, _, err := s.load(s.Path(p), p)
	return r, err
}

// load also reports whether a certificate that should be kept is missing.
func (s *Store) load(path string, p scac.Problem) (r Record, missing bool, err error) {
	if r, err = readRecord(path, p); err == nil {
		missing, err = s.agree(r)
	}
	if err != nil {
		return Record{}, false, err
	}
	return s.withKept(r), missing, nil
}

func readRecord(path string, p scac.Problem) (Record, error) {
	data, err := atomicfile.ReadFile(path)
	if err != nil {
		return Record{}, err
	}
	r, err := decode(data)
	switch {
	case errors.Is(err, ErrNewerFormat):
		return Record{}, fmt.Errorf("%s was %w", path, err)
	case err != nil:
		return Record{}, &DamagedError{p, path, err}
	case r.Problem != p:
		return Record{}, &DamagedError{p, path, fmt.Errorf("it holds %v, not %v", r.Problem, p)}
	}
	return r, nil
}

// Problems returns the problems that have a record, family by family in order
// of length, without reading any.
func (s *Store) Problems() ([]scac.Problem, error) {
	entries, err := os.ReadDir(s.dir)
	var problems []scac.Problem
	for _, entry := range entries {
		if p, ok := problemOf(entry.Name()); ok {
			problems = append(problems, p)
		}
	}
	slices.SortFunc(problems, compareProblems)
	return problems, err
}

// List loads the records of the problems that want accepts, or all if want is
// nil, in the order of Problems. Each file that cannot be used gives one of the
// errors in unusable, and does not hide the others.
func (s *Store) List(ctx context.Context, want func(scac.Problem) bool) (records []Record, unusable []error, err error) {
	problems, err := s.Problems()
	if err != nil {
		return nil, nil, err
	}
	for _, p := range problems {
		if err := ctx.Err(); err != nil {
			return nil, nil, err
		}
		if want != nil && !want(p) {
			continue
		}
		if r, err := s.Load(p); err == nil {
			records = append(records, r)
		} else if !errors.Is(err, fs.ErrNotExist) { // else it has just been set aside
			unusable = append(unusable, err)
		}
	}
	return records, unusable, nil
}
