package results

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"golang.org/x/text/encoding/unicode"

	"github.com/scacsearch/scacsearch/internal/testkit"
	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/theory"
)

// The tests' problem, whose optimum is 25.
var problem = scac.Problem{Length: 204, Weight: 3, Kind: scac.SCAC}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// record returns a record whose strings and run are marked with its bounds.
func record(lower, upper int) Record {
	code, _ := theory.Construct(problem)
	name := fmt.Sprint(lower, "-", upper)
	return Record{Result: must(scac.NewResult(problem, code[:lower], name, upper, name)),
		Runs: []Run{{Program: name, Seconds: 1, Nodes: 10}}}
}

// believe is a Checker for certificates that merely state a result, in JSON.
func believe(_ context.Context, certificate io.Reader) (r scac.Result, err error) {
	err = json.NewDecoder(certificate).Decode(&r)
	return r, err
}

// certify gives a record a certificate in the store.
func certify(s *Store, r Record, checker Checker, keep bool) Record {
	w := s.NewCertificate(r.Problem)
	must(w.Write(must(json.Marshal(r.Result))))
	r.Certificate = must(w.Finish(context.Background(), r.Result, checker, keep))
	return r
}

// files returns the content of every file in a store.
func files(s *Store) map[string]string {
	found := map[string]string{}
	err := filepath.WalkDir(s.dir, func(path string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			found[path] = string(must(os.ReadFile(path)))
		}
		return err
	})
	return must(found, err)
}

func TestTheBetterCodeAndTheBetterBoundCombine(t *testing.T) {
	s := must(Create(t.TempDir()))
	if _, err := s.Load(problem); !errors.Is(err, fs.ErrNotExist) {
		t.Fatalf("an empty store gave %v", err)
	}
	var saved Record
	for _, r := range []Record{record(20, 27), record(25, 30), record(10, 25), record(20, 27), record(25, 26)} {
		saved = must(s.Save(r))
	}
	if saved.Status != scac.Optimal || saved.LowerFrom != "25-30" || saved.UpperFrom != "10-25" {
		t.Errorf("saved %s", saved.cited())
	}
	if seconds, nodes := saved.Effort(); seconds != 4 || nodes != 40 {
		t.Errorf("four different runs took %v s and %d nodes", seconds, nodes)
	}
	if loaded := must(s.Load(problem)); !reflect.DeepEqual(loaded, saved) {
		t.Errorf("loaded %+v, saved %+v", loaded, saved)
	}
}

func TestARefusedSaveHarmsNothing(t *testing.T) {
	s := must(Create(t.TempDir()))
	must(s.Save(certify(s, record(20, 23), believe, true)))
	before := files(s)
	for _, r := range []Record{record(24, 30), record(10, 19)} {
		if _, err := s.Save(r); !errors.Is(err, ErrContradiction) {
			t.Errorf("saving %v: %v", r, err)
		}
	}
	invalid := record(22, 23)
	invalid.Code[1] = invalid.Code[0]
	if _, err := s.Save(invalid); !errors.As(err, new(*scac.Conflict)) {
		t.Errorf("saving an invalid code: %v", err)
	}
	if !maps.Equal(files(s), before) {
		t.Error("the directory changed")
	}
}

func TestAnOvertakenWriterStartsAgain(t *testing.T) {
	s := must(Create(t.TempDir()))
	attempts := 0
	got := must(s.update(problem, func(stored Record, found bool) (Record, error) {
		if attempts++; !found {
			must(s.Save(record(25, 30))) // between this writer's read and its rename
			return record(10, 25), nil
		}
		return combine(stored, record(10, 25))
	}))
	if attempts != 2 || got.Status != scac.Optimal {
		t.Errorf("%v after %d attempts", got, attempts)
	}
}

// A Store has no state, so goroutines race exactly as processes do.
func TestRacingWritersLoseNothing(t *testing.T) {
	const writers, each = 4, 5
	s := must(Create(t.TempDir()))
	order := rand.New(rand.NewPCG(1, 2)).Perm(writers * each)
	var group sync.WaitGroup
	for share := range slices.Chunk(order, each) {
		group.Go(func() {
			seen := record(0, 99)
			for _, i := range share {
				must(s.Save(certify(s, record(25-i, 25+(i+7)%len(order)), believe, true)))
				now := must(s.Load(problem))
				if now.Lower < max(seen.Lower, 25-i) || now.Upper > seen.Upper {
					t.Errorf("%v after %v", now, seen)
				}
				seen = now
			}
		})
	}
	group.Wait()
	r := must(s.CheckCertificate(t.Context(), must(s.Load(problem)), believe))
	if r.Status != scac.Optimal || !r.Certified() || len(r.Runs) != len(order) || len(files(s)) != 2 {
		t.Errorf("%v with %d runs, in %v", r, len(r.Runs), slices.Collect(maps.Keys(files(s))))
	}
}

func TestAKilledWriterHoldsNobodyUp(t *testing.T) {
	s := must(Create(t.TempDir()))
	testkit.Must(t, must(s.scratchFile(stem(problem)+".draft.")).Close())
	abandoned, live := must(s.scratchFile("old.cert.")), must(s.scratchFile("new.cert."))
	testkit.Must(t, errors.Join(abandoned.Close(), live.Close(), os.Chtimes(abandoned.Name(), time.Time{}, time.Now().Add(-2*abandonedAfter))))
	must(must(Create(s.dir)).Save(record(25, 25)))
	if left := slices.Sorted(maps.Keys(files(s))); !slices.Equal(left, []string{live.Name(), s.Path(problem)}) {
		t.Errorf("the directory holds %v", left)
	}
}

func TestDamagedFilesAreNamedAndSetAside(t *testing.T) {
	good := string(must(encode(certify(must(Create(t.TempDir())), record(2, 25), believe, false))))
	edit := func(old, new string) string { return strings.Replace(good, old, new, 1) }
	for cause, content := range map[string]string{
		"it is empty":              "",
		"unexpected end":           good[:len(good)/2],
		"line 2":                   edit(`"version":`, `"version"`),
		"no format version":        "{}",
		"not UTF-8":                edit("2-25", "\xe9"),
		"clashes":                  edit("[0,2,4]", "[0,1,2]"),
		"the code has 2 codewords": edit(`"lower": 2`, `"lower": 3`),
		"the status is":            edit("bounded", "optimal"),
		"do not enclose":           edit(`"upper": 25`, `"upper": 26`),
		"not a SHA-256":            edit(`"sha256": "`, `"sha256": "../`),
		"it holds M(204,3)":        edit(`"scac"`, `"cac"`),
	} {
		s := must(Create(t.TempDir()))
		testkit.Must(t, os.WriteFile(s.Path(problem), []byte(content), 0o666))
		_, err := s.Save(record(25, 25))
		damage, ok := errors.AsType[*DamagedError](err)
		if !ok || damage.Path != s.Path(problem) || !strings.Contains(damage.Error(), cause) {
			t.Fatalf("got %v, want %q", err, cause)
		}
		aside := must(s.SetAside(damage))
		must(s.Save(record(25, 25)))
		if again := must(s.SetAside(damage)); again != "" || files(s)[aside] != content || len(files(s)) != 2 {
			t.Errorf("%s: set aside %q and then %q", cause, aside, again)
		}
	}
}

func TestANewerFormatIsLeftAlone(t *testing.T) {
	s := must(Create(t.TempDir()))
	testkit.Must(t, os.WriteFile(s.Path(problem), []byte(`{"runs": [{"ended": 7}], "code": "packed", "version": 2}`), 0o666))
	before := files(s)
	if _, err := s.Save(record(25, 25)); !errors.Is(err, ErrNewerFormat) || errors.As(err, new(*DamagedError)) {
		t.Errorf("got %v", err)
	}
	must(s.SetAside(&DamagedError{Problem: problem, Path: s.Path(problem)}))
	if !maps.Equal(files(s), before) {
		t.Error("the directory changed")
	}
}

func TestFilesSavedAgainByAnEditor(t *testing.T) {
	want := record(3, 25)
	want.UpperFrom = "d⁺ \n  \"code\": null"
	text := string(must(encode(want)))
	for _, content := range []string{
		text,
		"\ufeff" + strings.ReplaceAll(text, "\n", "\r\n"),
		must(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(text)),
		must(unicode.UTF16(unicode.BigEndian, unicode.UseBOM).NewEncoder().String(text)),
	} {
		if got, err := decode([]byte(content)); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("%.20q: got %+v, %v", content, got, err)
		}
	}
}

func TestListReadsOnlyRecordsAndChangesNothing(t *testing.T) {
	s := must(Create(t.TempDir()))
	want := []scac.Problem{{Length: 9999, Weight: 3, Kind: scac.SCAC}, {Length: 10000, Weight: 3, Kind: scac.SCAC},
		{Length: 9, Weight: 3, Kind: scac.SCAC, Equi: true}, {Length: 9, Weight: 3, Kind: scac.CAC}}
	for _, p := range want {
		must(s.Save(Record{Result: must(scac.NewResult(p, scac.Code{{0, 1, 2}}, "", p.Length, ""))}))
	}
	for _, name := range []string{"notes.json", "scac-w3-L0030.json~", "._scac-w3-L0030.json", "scac-w3-L0030.json"} {
		testkit.Must(t, os.WriteFile(s.path(name), nil, 0o666))
	}
	before := files(s)
	records, unusable, err := must(Open(s.dir)).List(t.Context(), nil)
	if err != nil || len(unusable) != 1 || !slices.EqualFunc(records, want, func(r Record, p scac.Problem) bool { return r.Problem == p }) {
		t.Errorf("got %v, %v, %v", records, unusable, err)
	}
	if !maps.Equal(files(s), before) {
		t.Error("the directory changed")
	}
}

func TestUnusableDirectories(t *testing.T) {
	file := filepath.Join(t.TempDir(), "file")
	testkit.Must(t, os.WriteFile(file, nil, 0o666))
	for _, dir := range []string{"", file, filepath.Join(file, "below")} {
		for _, open := range []func(string) (*Store, error){Open, Create} {
			if _, err := open(dir); err == nil || !strings.Contains(err.Error(), dir) {
				t.Errorf("%q: %v", dir, err)
			}
		}
	}
}
