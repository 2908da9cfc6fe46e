package main

import (
	"io"
	"strings"
	"testing"

	"github.com/scacsearch/scacsearch/internal/testkit"
	"github.com/scacsearch/scacsearch/scac"
)

func TestLargeSequencesWarnAndStop(t *testing.T) {
	ctx := testkit.Ended(t)
	result := scac.Result{Problem: scac.Problem{Length: 1_000_000}, Code: make(scac.Code, 2000)}
	var messages strings.Builder
	testkit.Must(t, printSequences(ctx, io.Discard, &messages, result))
	for _, want := range []string{"come to 2.0 GB", "stopped after 0 of 2000"} {
		if !strings.Contains(messages.String(), want) {
			t.Errorf("the messages %q lack %q", messages.String(), want)
		}
	}
}
