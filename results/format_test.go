package results

import (
	"os"
	"strings"
	"testing"

	"github.com/scacsearch/scacsearch/proof"
	"github.com/scacsearch/scacsearch/scac"
)

// testdata/v1 was written by "table 54 --dir". Every later release must read it.
func TestFormatVersion1(t *testing.T) {
	s := must(Open("testdata/v1"))
	r := must(s.Load(scac.Problem{Length: 54, Weight: 3, Kind: scac.SCAC}))
	if r.String() != "M_S(54,3) = 6" || !r.Certified() || len(r.Runs) != 1 {
		t.Errorf("read %#v", r)
	}
	must(s.CheckCertificate(t.Context(), r, proof.Check))
	stored := strings.ReplaceAll(string(must(os.ReadFile(s.Path(r.Problem)))), "\r\n", "\n")
	if written := string(must(encode(r))); written != stored {
		t.Errorf("it is now written as\n%s", written)
	}
}
