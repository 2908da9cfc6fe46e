package results

// Saving with no lock. A writer
//
//  1. makes an empty draft with a name of its own,
//  2. deletes every other draft for the problem,
//  3. reads the record, and writes the improved one into its draft,
//  4. renames the draft over the record, and starts again if the draft is gone.
//
// No update is lost. Suppose that A renames between B's steps 3 and 4. Whichever
// of the two made its draft later saw the other's in step 2 and deleted it, so
// they cannot both succeed. A killed writer holds nobody up: its draft is
// deleted like any other.

import (
	"bytes"
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	mathrand "math/rand/v2"
	"os"
	"strings"
	"time"

	"github.com/scacsearch/scacsearch/internal/base/atomicfile"
	"github.com/scacsearch/scacsearch/scac"
)

// Writers that get in each other's way wait a random time, which doubles up to maxWait.
const (
	maxAttempts = 60
	maxWait     = 2 * time.Second
)

var errOvertaken = errors.New("other processes keep saving it")

// Save combines r with the stored record, keeping the better code, the better
// bound, the better certificate and the runs of both, and returns what is then
// stored. The file of a certificate that lost is deleted. Nothing changes if the
// two contradict each other (ErrContradiction) or Load would fail.
func (s *Store) Save(r Record) (Record, error) {
	r, err := r.verified()
	if err != nil {
		return Record{}, err
	}
	var before Record
	after, err := s.update(r.Problem, func(stored Record, found bool) (Record, error) {
		if !found {
			stored = r
		}
		before = s.withKept(stored)
		return combine(before, s.withKept(r))
	})
	if err != nil {
		return Record{}, err
	}
	for _, loser := range []Record{before, r} {
		if path := s.CertificatePath(loser); path != "" && path != s.CertificatePath(after) {
			os.Remove(path)
		}
	}
	return after, nil
}

// amend changes a record that exists.
func (s *Store) amend(p scac.Problem, change func(*Record)) (Record, error) {
	return s.update(p, func(r Record, found bool) (Record, error) {
		if !found {
			return Record{}, fs.ErrNotExist
		}
		change(&r)
		return r, nil
	})
}

// update replaces a record by a function of it, in one step.
func (s *Store) update(p scac.Problem, change func(stored Record, found bool) (Record, error)) (Record, error) {
	wait := 2 * time.Millisecond
	for attempt := 1; ; attempt++ {
		r, err := s.tryUpdate(p, change)
		if err == nil {
			return r, nil
		}
		if !errors.Is(err, errOvertaken) || attempt == maxAttempts {
			return Record{}, fmt.Errorf("cannot save %s: %w", s.Path(p), err)
		}
		time.Sleep(mathrand.N(wait))
		wait = min(2*wait, maxWait)
	}
}

func (s *Store) tryUpdate(p scac.Problem, change func(Record, bool) (Record, error)) (Record, error) {
	prefix := stem(p) + ".draft."
	draft, err := s.scratchFile(prefix)
	if err != nil {
		return Record{}, err
	}
	defer os.Remove(draft.Name())
	if err := draft.Close(); err != nil { // Windows lets nobody delete an open file
		return Record{}, overtaken(draft.Name(), err)
	}
	if err := s.deleteScratch(prefix, draft.Name()); err != nil {
		return Record{}, err
	}

	stored, err := readRecord(s.Path(p), p)
	if err == nil {
		_, err = s.agree(stored)
	}
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return Record{}, err
	}
	old, _ := encode(stored) // a record that was read can be written
	r, err := change(stored, err == nil)
	if err != nil {
		return Record{}, err
	}
	data, err := encode(r)
	if err != nil || bytes.Equal(data, old) {
		return r, err
	}

	if err := fill(draft.Name(), data); err != nil {
		return Record{}, overtaken(draft.Name(), err)
	}
	if err := atomicfile.Rename(draft.Name(), s.Path(p)); err != nil {
		return Record{}, overtaken(draft.Name(), err)
	}
	return r, atomicfile.SyncDir(s.dir)
}

// overtaken returns errOvertaken if the draft has been deleted, and otherwise err.
func overtaken(draft string, err error) error {
	if _, gone := os.Stat(draft); gone != nil {
		return errOvertaken
	}
	return err
}

// scratchFile makes a new file whose name starts with prefix.
func (s *Store) scratchFile(prefix string) (*os.File, error) {
	if err := os.MkdirAll(s.path(scratchDir), 0o777); err != nil {
		return nil, err
	}
	return os.OpenFile(s.path(scratchDir, prefix+unique()), os.O_RDWR|os.O_CREATE|os.O_EXCL, 0o666)
}

// deleteScratch deletes the files whose names start with prefix, but for one.
func (s *Store) deleteScratch(prefix, spared string) error {
	entries, err := os.ReadDir(s.path(scratchDir))
	for _, entry := range entries {
		if path := s.path(scratchDir, entry.Name()); strings.HasPrefix(entry.Name(), prefix) && path != spared {
			if err := os.Remove(path); err != nil && !errors.Is(err, fs.ErrNotExist) {
				return fmt.Errorf("%w: %w", errOvertaken, err)
			}
		}
	}
	return err
}

// fill writes and syncs a file, and must not bring a deleted one back.
func fill(path string, data []byte) error {
	f, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	defer f.Close()
	if _, err := f.Write(data); err != nil {
		return err
	}
	if err := f.Sync(); err != nil {
		return err
	}
	return f.Close()
}

// unique returns a word that no other process will choose.
func unique() string { return strings.ToLower(rand.Text()[:16]) }
