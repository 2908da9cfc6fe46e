package codefile

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/scacsearch/scacsearch/internal/testkit"
	"github.com/scacsearch/scacsearch/scac"
)

var example = scac.Code{{0, 2, 4}, {0, 7, 14}, {0, 9, 18}}

func archive(t testing.TB, name string) []txtar.File {
	a, err := txtar.ParseFile(filepath.Join("testdata", name))
	testkit.Must(t, err)
	return a.Files
}

func wantExample(t *testing.T, name, text string, options Options) {
	t.Helper()
	codes, err := Read(strings.NewReader(text), options)
	if err != nil || len(codes) != 1 || codes[0].Length != 28 || !reflect.DeepEqual(codes[0].Codewords, example) {
		t.Errorf("%s: got %+v, %v", name, codes, err)
	}
}

func optionsFor(f txtar.File) Options {
	if strings.HasPrefix(f.Name, "stated") || strings.Contains(f.Name, "with --length") || strings.Contains(f.Name, "pass --length") {
		return Options{}
	}
	if strings.HasPrefix(f.Name, "flag") {
		return Options{Length: 28, Numbers: Generators}
	}
	return Options{Length: 28}
}

func TestNotations(t *testing.T) {
	for _, f := range archive(t, "same.txtar") {
		wantExample(t, f.Name, string(f.Data), optionsFor(f))
	}
}

func TestGenerators(t *testing.T) {
	for _, f := range archive(t, "generators.txtar") {
		wantExample(t, f.Name, string(f.Data), optionsFor(f))
	}
}

func TestEncodingsAndLineEnds(t *testing.T) {
	encodings := []encoding.Encoding{unicode.UTF8BOM}
	for _, mark := range []bool{false, true} {
		for _, big := range []bool{false, true} {
			policy := map[bool]unicode.BOMPolicy{false: unicode.IgnoreBOM, true: unicode.UseBOM}[mark]
			encodings = append(encodings, unicode.UTF16(unicode.Endianness(!big), policy), utf32.UTF32(utf32.Endianness(!big), utf32.BOMPolicy(policy)))
		}
	}
	for _, f := range archive(t, "same.txtar") {
		for i, e := range encodings {
			text, err := e.NewEncoder().String(strings.ReplaceAll(string(f.Data), "\n", []string{"\r\n", "\r", " \n"}[i%3]))
			testkit.Must(t, err)
			wantExample(t, fmt.Sprint(f.Name, " in ", e), text, optionsFor(f))
		}
	}
	for title, e := range map[string]encoding.Encoding{"Länge\u00a0für 3": charmap.Windows1252, "Код 1": charmap.Windows1251, "日本の表ボマ": japanese.ShiftJIS} {
		text, err := e.NewEncoder().String(title + "\n0 2 4\n0 7 14\n0 9 18\n")
		testkit.Must(t, err)
		wantExample(t, title, text, Options{Length: 28})
	}
}

func TestRefusals(t *testing.T) {
	for _, f := range archive(t, "refused.txtar") {
		if codes, err := Read(strings.NewReader(string(f.Data)), optionsFor(f)); err == nil || !strings.Contains(err.Error(), f.Name) {
			t.Errorf("want %s\ngot  %v %v", f.Name, codes, err)
		}
	}
}

// A slip in the first or last codeword must not make it pass for a title.
func TestDamageIsNotPassedOver(t *testing.T) {
	for _, f := range archive(t, "same.txtar") {
		text := string(f.Data)
		for _, element := range []string{`\b4\b`, `\b9\b`, `\b18\b`} {
			for _, at := range regexp.MustCompile(element).FindAllStringIndex(text, -1) {
				for _, slip := range []string{"", "x", "?", "1.5", "5 6", "#N/A"} {
					damaged := text[:at[0]] + slip + text[at[1]:]
					codes, err := Read(strings.NewReader(damaged), optionsFor(f))
					if err == nil && len(codes[0].Codewords) < len(example) {
						t.Errorf("%s, with %q for %s: got %v %q", f.Name, slip, text[at[0]:at[1]], codes[0].Codewords, codes[0].Notes)
					}
				}
			}
		}
	}
}

func TestCloseCalls(t *testing.T) {
	for _, c := range []struct {
		text   string
		weight int
		want   string
	}{
		{"1 0 2 4\n2 0 7 14", 3, "M_S(900,3) [{0,2,4} {0,7,14}]"},
		{"1 0 2 4\n2 0 7 14", 4, "M_S(900,4) [{0,1,2,4} {0,2,7,14}]"},
		{"0 2 4\n1 3 5", 0, "M_S(900,3) [{0,2,4} {1,3,5}]"},
		{"0,1,2\n0,3,6", 0, "M_S(900,3) [{0,1,2} {0,3,6}]"},
		{"a,b,c,d\n1,0,2,4\n2,0,7,14", 0, "M_S(900,4) [{0,1,2,4} {0,2,7,14}]"},
		{"i,j,k\n0,2,4\n1,8,15", 0, "M_S(900,3) [{0,2,4} {1,8,15}]"},
		{"weight 2\n1 0 2\n2 0 7", 0, "M_S(900,2) [{0,2} {0,7}]"},
		{"0 10 100\n100 110 111", 0, "M_S(900,3) [{0,10,100} {100,110,111}]"},
		{"{0,1} {0,5}", 0, "M_S(900,2) [{0,1} {0,5}]"},
		{"I[100] = (0,2,4)\nI[101] = (0,7,14)", 0, "M_S(900,3) [{0,2,4} {0,7,14}]"},
		{"g = 2\n1 3 5\n1 8 15", 0, "M_S(900,3) [{1,3,5} {1,8,15}]"},
		{"With generators 2 and 7, the sets $\\{1,3,5\\}$, $\\{1,8,15\\}$", 0, "M_S(900,3) [{1,3,5} {1,8,15}]"},
		{"[[0]]", 1, "M_S(900,1) [{0}]"},
		{"# a CAC\n0 1 2", 0, "M_S(900,3) [{0,1,2}]"},
		{"kind: cac\nequi: true\n0 1 2", 0, "M^e(900,3) [{0,1,2}]"},
		{"$1 \\le M(12,3) \\le 3$:\n$\\{0,1,2\\}$", 0, "M(900,3) [{0,1,2}]"},
		{"M_S^e(12,4) = 2\ngenerators: 2, 11", 0, "M_S^e(900,4) [{0,2,4,6} {0,11,22,33}]"},
		{"M_S(12,3) = 1\nM(12,3) = 3\n{0,2,4}", 0, "M_S(900,3) [{0,2,4}]"},
		{"Results\nsep=;\nWeight;Code;Lower from;Length\n2;{0,1};x;8\n2;{0,2};x;900\n```", 0, "M_S(900,2) [{0,2}]"},
		{"M^e(12,3) = 1  (optimal)\n{0,1,2}", 0, "M^e(900,3) [{0,1,2}]"},
		{`[{"length":8,"code":[[0,1]]}, {"length":900,"kind":"cac","code":[[0,2]]}]`, 0, "M(900,2) [{0,2}]"},
	} {
		codes, err := Read(strings.NewReader(c.text), Options{Length: 900, Weight: c.weight})
		if err != nil || fmt.Sprint(codes[0].Problem, codes[0].Codewords) != c.want {
			t.Errorf("%q: got %v, %v, want %s", c.text, codes, err, c.want)
		}
	}
}

// endless repeats a text for ever.
type endless struct {
	text string
	at   int
}

func (e *endless) Read(p []byte) (int, error) {
	n := copy(p, e.text[e.at:])
	e.at = (e.at + n) % len(e.text)
	return n, nil
}

func TestLimits(t *testing.T) {
	defer func(rows, items int) { maxRows, maxItems = rows, items }(maxRows, maxItems)
	maxRows, maxItems = 1000, 2000
	for want, r := range map[string]io.Reader{
		"128 MiB":              &endless{text: strings.Repeat("0 2 4\n", 1000)},
		"deeper":               strings.NewReader(strings.Repeat("[", 1e6)),
		"2000 numbers":         strings.NewReader(strings.Repeat("0 ", maxItems+2)),
		"1000 codewords":       strings.NewReader(strings.Repeat("0 2\n", maxRows+2)),
		"20000000 differences": strings.NewReader(strings.Repeat("1", 5000)),
		"not a text file":      strings.NewReader("0 2 4\n0 7 14\n0 9 \x00 18"),
		"dots leave":           strings.NewReader("[[0 .. 99999999999]]"),
		"1001, weight 3":       strings.NewReader("L = 9, generators:" + strings.Repeat(" 2", maxRows+1)),
		"workbook":             strings.NewReader("PK\x03\x04"),
	} {
		if _, err := Read(r, Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

// FuzzRead demands that whatever is read is well formed, and reads the same
// when it is written out again.
func FuzzRead(f *testing.F) {
	for _, file := range slices.Concat(archive(f, "same.txtar"), archive(f, "generators.txtar"), archive(f, "refused.txtar")) {
		f.Add(file.Data, uint8(optionsFor(file).Length), uint8(0))
	}
	samples, _ := filepath.Glob("testdata/samples/*")
	for _, name := range samples {
		data, err := os.ReadFile(name)
		testkit.Must(f, err)
		f.Add(data, uint8(28), uint8(3))
	}
	f.Fuzz(func(t *testing.T, data []byte, length, weight uint8) {
		codes, err := Read(strings.NewReader(string(data)), Options{Length: int(length), Weight: int(weight % 6), Numbers: Numbers(weight / 6 % 3)})
		if (err == nil) == (len(codes) == 0) {
			t.Fatalf("%d codes and the error %v", len(codes), err)
		}
		for _, code := range codes {
			code.Equi = false
			var text strings.Builder
			for _, c := range code.Codewords {
				testkit.Must(t, code.Verify(scac.Code{c}))
				fmt.Fprintln(&text, c)
			}
			again, err := Read(strings.NewReader(text.String()), Options{Length: code.Length, Weight: code.Weight, Numbers: Codewords})
			if err != nil || !reflect.DeepEqual(again[0].Codewords, code.Codewords) || len(code.Lines) != len(code.Codewords) {
				t.Fatalf("%v reads back as %v, %v", code, again, err)
			}
		}
	})
}
