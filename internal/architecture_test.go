package internal

import (
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/scacsearch/scacsearch/internal/testkit"
)

const (
	module  = "github.com/scacsearch/scacsearch/"
	engines = "solver/internal/"
)

// imports returns what each package imports, on any system and without its tests.
func imports(t *testing.T) map[string][]string {
	root, all := os.DirFS(".."), map[string][]string{}
	err := fs.WalkDir(root, ".", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.Name() == "testdata" || entry.Name() == ".git":
			if entry.IsDir() {
				return fs.SkipDir
			}
		case path.Ext(name) == ".go" && !strings.HasSuffix(name, "_test.go"):
			file, err := parser.ParseFile(token.NewFileSet(), "../"+name, nil, parser.ImportsOnly)
			if err != nil {
				return err
			}
			list := all[path.Dir(name)]
			for _, spec := range file.Imports {
				list = append(list, strings.Trim(spec.Path.Value, `"`))
			}
			all[path.Dir(name)] = list
		}
		return nil
	})
	testkit.Must(t, err)
	return all
}

// floors are the folders in each row of a table of packages.
type floors [][]string

func (f floors) of(pkg string) int {
	return slices.IndexFunc(f, func(row []string) bool {
		return slices.ContainsFunc(row, func(folder string) bool { return strings.HasPrefix(pkg+"/", folder+"/") })
	})
}

func documentedFloors(t *testing.T) (tables []floors) {
	page, err := os.ReadFile("../docs/internals/architecture.md")
	testkit.Must(t, err)
	for _, text := range strings.Split(string(page), "| Packages | Job |")[1:] {
		text, _, _ = strings.Cut(text, "\n\n")
		var table floors
		for _, cell := range regexp.MustCompile("(?m)^\\| `(.*?)` \\|").FindAllStringSubmatch(text, -1) {
			table = append(table, strings.Split(cell[1], "`, `"))
		}
		tables = append(tables, table)
	}
	return tables
}

func TestImportsFollowTheDocumentedFloors(t *testing.T) {
	tables := documentedFloors(t)
	for pkg, list := range imports(t) {
		for i, prefix := range []string{"", engines} {
			name, applies := strings.CutPrefix(pkg, prefix)
			if applies && tables[i].of(name) < 0 {
				t.Errorf("%s has no floor", pkg)
			}
			for _, imported := range list {
				if other, ours := strings.CutPrefix(imported, module+prefix); applies && ours && tables[i].of(other) > tables[i].of(name) {
					t.Errorf("%s imports %s, from a later row", pkg, imported)
				}
			}
		}
	}
}

func TestTheCheckerStandsAloneAndTheSearchOpensNoFile(t *testing.T) {
	for pkg, list := range imports(t) {
		for _, imported := range list {
			name, ours := strings.CutPrefix(imported, module)
			isChecker := pkg == "proof" || pkg == "cmd/scaccheck"
			isSearch := strings.HasPrefix(pkg, engines) && pkg != engines+"checkpoint" && pkg != engines+"spool"
			if isChecker && ours && name != "scac" && name != "proof" || isSearch && (name == "os" || name == "internal/base/atomicfile") {
				t.Errorf("%s imports %s", pkg, imported)
			}
		}
	}
}
