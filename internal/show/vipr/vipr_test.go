package vipr

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/scacsearch/scacsearch/internal/base/certfile"
	"github.com/scacsearch/scacsearch/internal/base/window"
	"github.com/scacsearch/scacsearch/internal/testkit"
	"github.com/scacsearch/scacsearch/internal/testkit/prooftest"
	"github.com/scacsearch/scacsearch/proof"
	"github.com/scacsearch/scacsearch/scac"
)

const sample = "../../../proof/testdata/version1.cert"

func converted(t *testing.T, c *prooftest.Certificate) string {
	t.Helper()
	var out strings.Builder
	_, err := Convert(t.Context(), &out, bytes.NewReader(c.File()))
	testkit.Must(t, err)
	return out.String()
}

// confirm holds the text against our reading of the specification, and against
// viprchk if that is installed.
func confirm(t *testing.T, text string, valid bool) {
	t.Helper()
	if err := verify(text); (err == nil) != valid {
		t.Fatalf("want valid = %v, got %v for\n%.2000s", valid, err, text)
	}
	if viprchk, err := exec.LookPath("viprchk"); err == nil {
		path := filepath.Join(t.TempDir(), "proof.vipr")
		testkit.WriteFile(t, path, text)
		if out, err := exec.Command(viprchk, path).CombinedOutput(); (err == nil) != valid {
			t.Fatalf("want valid = %v, but viprchk says\n%s", valid, out)
		}
	}
}

func TestRandomCertificates(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	for range 100 {
		confirm(t, converted(t, prooftest.Random(r)), true)
	}
}

func TestSamples(t *testing.T) {
	for _, path := range []string{sample, strings.Replace(sample, "version1", "version2", 1)} {
		confirmSample(t, prooftest.Load(t, path))
	}
}

func confirmSample(t *testing.T, c *prooftest.Certificate) {
	text := converted(t, c)
	if claim := fmt.Sprintf("RTP range %d %[1]d\n", c.Upper); !strings.Contains(text, claim) {
		t.Errorf("the file lacks %q", claim)
	}
	confirm(t, text, true)

	lowered := strings.NewReplacer(
		fmt.Sprintf("range %d %[1]d", c.Upper), fmt.Sprintf("range 0 %d", c.Upper-1),
		fmt.Sprintf("L %d OBJ", c.Upper), fmt.Sprintf("L %d OBJ", c.Upper-1))
	confirm(t, lowered.Replace(text), false)
}

// At short lengths the windows wrap round the circle, and meet.
func TestEveryWindowIsDerived(t *testing.T) {
	for _, length := range []int{7, 15, 25, 43} {
		p := scac.Problem{Length: length, Weight: 3, Kind: scac.SCAC}
		_, cells := prooftest.Cells(p)
		leaf := &prooftest.Node{Packed: true, Scale: 1, Prices: slices.Repeat([]int64{1}, cells)}
		for i := range length * len(window.Table) {
			leaf.Windows = append(leaf.Windows, certfile.Window{Inequality: &window.Table[i/length], At: i % length, Price: 1})
		}
		text := converted(t, prooftest.New(p, 1<<20, leaf))
		if confirm(t, text, true); length == 43 && !strings.Contains(text, "{ uns") {
			t.Error("no window needed a branch")
		}
	}
}

func TestProblemsWithNoCodewords(t *testing.T) {
	for _, code := range []scac.Codeword{{0, 1}, {0, 1, 2}} {
		p := scac.Problem{Length: len(code), Weight: len(code), Kind: scac.SCAC}
		_, cells := prooftest.Cells(p)
		c := prooftest.New(p, 1, &prooftest.Node{Scale: 1, Prices: make([]int64, cells)})
		c.Code = scac.Code{code}
		confirm(t, converted(t, c), true)
	}
}

func TestRefusalsWriteNothing(t *testing.T) {
	file := prooftest.Load(t, sample).File()
	stopped := testkit.Ended(t)
	for _, test := range []struct {
		ctx   context.Context
		in    io.Reader
		limit int64
		want  error
	}{
		{t.Context(), bytes.NewReader(file[:len(file)/2]), maxOutput, proof.ErrRejected},
		{t.Context(), bytes.NewReader(file), 100_000, ErrTooLarge},
		{t.Context(), rand.NewChaCha8([32]byte{}), maxOutput, ErrTooLarge}, // an endless input
		{stopped, bytes.NewReader(file), maxOutput, context.Canceled},
	} {
		var out bytes.Buffer
		if _, err := convert(test.ctx, &out, test.in, test.limit); !errors.Is(err, test.want) || out.Len() > 0 {
			t.Errorf("wrote %d bytes with the error %v, want none with %v", out.Len(), err, test.want)
		}
	}
}
