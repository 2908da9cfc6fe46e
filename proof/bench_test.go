package proof_test

import (
	"bytes"
	"fmt"
	"testing"

	"github.com/scacsearch/scacsearch/internal/testkit"
	"github.com/scacsearch/scacsearch/proof"
	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/solver"
)

// BenchmarkCheck reports the size of a certificate, and the time of its check as a
// share of the search's.
func BenchmarkCheck(b *testing.B) {
	for _, length := range []int{401, 461, 1000} {
		b.Run(fmt.Sprint(length), func(b *testing.B) {
			var file bytes.Buffer
			r, err := solver.Solve(b.Context(), scac.Problem{Length: length, Weight: 3, Kind: scac.SCAC}, solver.Options{Workers: 1, Certificate: &file})
			for err == nil && b.Loop() {
				_, err = proof.Check(b.Context(), bytes.NewReader(file.Bytes()))
			}
			testkit.Must(b, err)
			b.ReportMetric(float64(file.Len()), "bytes")
			b.ReportMetric(b.Elapsed().Seconds()/float64(b.N)/r.Effort.Seconds, "check/search")
		})
	}
}
