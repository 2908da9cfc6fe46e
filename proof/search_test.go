package proof_test

import (
	"bytes"
	"testing"

	"github.com/scacsearch/scacsearch/internal/testkit/reference"
	"github.com/scacsearch/scacsearch/proof"
	"github.com/scacsearch/scacsearch/solver"
)

func TestSearchCertifiesTheReferenceOptima(t *testing.T) {
	for _, o := range reference.Optima(t) {
		if o.Length > 100 || o.Weight > 3 && o.Length > 30 {
			continue
		}
		var certificate bytes.Buffer
		if _, err := solver.Solve(t.Context(), o.Problem, solver.Options{Workers: 1 + o.Length%3, Certificate: &certificate}); err != nil {
			t.Fatal(err)
		}
		if r, err := proof.Check(t.Context(), &certificate); err != nil || r.Problem != o.Problem || r.Lower != o.Size || r.Upper != o.Size {
			t.Errorf("%v = %d, but the certificate gives %v and the error %v", o.Problem, o.Size, r, err)
		}
	}
}
