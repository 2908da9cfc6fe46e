package main

// Records that were edited by hand, and what the commands make of them.

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/scacsearch/scacsearch/internal/testkit"
)

// execute runs a command in this process, and returns all that it printed.
func execute(ctx context.Context, stdin io.Reader, args ...string) (string, error) {
	var out strings.Builder
	root := newRootCommand(append(args, "--quiet")...)
	root.SetIn(stdin)
	root.SetOut(&out)
	root.SetErr(&out)
	err := root.ExecuteContext(ctx)
	return out.String(), err
}

// invoke is execute with no input, and with the error as the user sees it.
func invoke(t *testing.T, args ...string) (string, exitStatus) {
	return asSeen(execute(t.Context(), nil, args...))
}

func asSeen(output string, err error) (_ string, status exitStatus) {
	if err != nil && !errors.As(err, &status) {
		return output + err.Error(), statusUsage
	}
	return output, status
}

// expect runs a command, and demands an exit status and some words.
func expect(t *testing.T, status exitStatus, words string, args ...string) {
	t.Helper()
	if out, got := invoke(t, args...); got != status || !strings.Contains(out, words) {
		t.Errorf("%q: status %d, want %d and %q in:\n%s", args, got, status, words, out)
	}
}

type object = map[string]any

// edited returns a copy of a directory in which its one record is changed.
func edited(t *testing.T, dir string, edit func(record, certificate object)) string {
	t.Helper()
	copied := t.TempDir()
	err := os.CopyFS(copied, os.DirFS(dir))
	paths, _ := filepath.Glob(filepath.Join(copied, "*.json"))
	data, _ := os.ReadFile(paths[0])
	var record object
	testkit.Must(t, errors.Join(err, json.Unmarshal(data, &record)))
	certificate, _ := record["certificate"].(object)
	edit(record, certificate)
	data, _ = json.Marshal(record)
	testkit.Must(t, os.WriteFile(paths[0], data, 0o666))
	return copied
}

// understate makes a record say, in agreement with itself, that the optimum is one less.
func understate(record, certificate object) {
	code := record["code"].([]any)[1:]
	record["code"] = code
	for _, fields := range []object{record, certificate} {
		fields["lower"], fields["upper"] = float64(len(code)), float64(len(code))
	}
}

func TestARecordAgainstItsCertificate(t *testing.T) {
	dir := t.TempDir()
	expect(t, 0, "1 certified", "table", "201", "--dir", dir)
	for _, upper := range []int{22, 23} {
		d := edited(t, dir, func(r, c object) { understate(r, c); c["upper"] = upper })
		const cause = "which is a certificate of M_S(201,3) = 23"
		expect(t, statusNo, cause, "check", d)
		expect(t, statusUsage, cause, "report", "--dir", d)
		expect(t, statusNo, cause, "merge", d, "--dir", t.TempDir())
		if out, status := invoke(t, "confirm", "201", "--dir", d, "--claim", "MS(L)=22"); status == 0 {
			t.Errorf("confirm believes it:\n%s", out)
		}
		expect(t, 0, cause+"; moved to", "table", "201", "--dir", d)
		expect(t, 0, "accepted   M_S(201,3) = 23", "check", d)
	}
}

func TestAClosedIntervalIsNamedAsTakenOnTrust(t *testing.T) {
	dir := t.TempDir()
	expect(t, statusLimit, "1 open", "table", "1999", "--dir", dir, "--time-limit", "0.2")
	var named string
	closed := edited(t, dir, func(r, _ object) {
		r["upper"], r["status"] = r["lower"], "optimal"
		named = fmt.Sprint("≤ ", r["lower"])
	})
	expect(t, 0, "on trust   M_S(1999,3) "+named+", from an uncertified search", "merge", closed, "--dir", dir)
	expect(t, 0, `"on_trust":1`, "merge", closed, "--dir", t.TempDir(), "--format", "json")
	if out, _ := invoke(t, "check", dir); !strings.Contains(out, named+" on trust, from an uncertified search") {
		t.Errorf("check does not name it:\n%s", out)
	}
}

// mutate changes or deletes a field.
func mutate(fields object, name string, random *rand.Rand) {
	switch value := fields[name].(type) {
	case float64:
		fields[name] = value + float64(2*random.IntN(2)-1)
	case bool:
		fields[name] = !value
	case []any:
		fields[name] = value[1:]
	case string:
		i := random.IntN(len(value))
		fields[name] = []string{value[:i] + "0" + value[i+1:], "0" + value[1:], "bounded", "cac", "Theorem 4.3"}[random.IntN(5)]
	}
	if _, whole := fields[name].(object); whole || random.IntN(5) == 0 {
		delete(fields, name)
	}
}

func TestNoEditMakesAWrongOptimumCertified(t *testing.T) {
	const length, right, wrong = "61", "M_S(61,3) = 6", "MS(L) = 5"
	dir, random := t.TempDir(), rand.New(rand.NewPCG(11, 61))
	expect(t, 0, "1 certified", "table", length, "--dir", dir)
	var fields []string
	edited(t, dir, func(r, c object) {
		fields = slices.Sorted(maps.Keys(r))
		for _, name := range slices.Sorted(maps.Keys(c)) {
			fields = append(fields, "certificate."+name)
		}
	})
	wantRight := func(edits []string, args ...string) {
		out, _ := invoke(t, append(args, "--format", "json")...)
		var rows []struct {
			Lower     int
			Certified bool
		}
		_, printed, _ := strings.Cut(out, "[")
		_ = json.NewDecoder(strings.NewReader("[" + printed)).Decode(&rows)
		if len(rows) > 0 && rows[0].Certified && rows[0].Lower != 6 || args[0] == "table" && (len(rows) != 1 || !rows[0].Certified) {
			t.Errorf("after editing %v, %s prints:\n%s", edits, args[0], out)
		}
	}
	// Each field alone, then on top of a forgery, and then with a second one.
	for round := range 3 {
		for _, field := range fields {
			edits := []string{field, fields[random.IntN(len(fields))]}[:max(1, round)]
			if slices.Contains(edits, "version") { // a later version is never touched
				continue
			}
			d := edited(t, dir, func(r, c object) {
				if round > 0 {
					understate(r, c)
				}
				for _, field := range slices.Compact(edits) {
					if name, inner := strings.CutPrefix(field, "certificate."); inner {
						mutate(c, name, random)
					} else {
						mutate(r, name, random)
					}
				}
			})
			merged := t.TempDir()
			invoke(t, "merge", d, "--dir", merged)
			for _, d := range []string{merged, d} {
				wantRight(edits, "report", "--dir", d)
				if out, _ := invoke(t, "check", d); strings.HasPrefix(out, "accepted") && !strings.Contains(out, right) {
					t.Errorf("after editing %v, check prints:\n%s", edits, out)
				}
				if out, status := invoke(t, "confirm", length, "--dir", d, "--claim", wrong); status == 0 {
					t.Errorf("after editing %v, confirm prints:\n%s", edits, out)
				}
			}
			wantRight(edits, "table", length, "--dir", d)
		}
	}
}
