package main

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math/big"

	"github.com/scacsearch/scacsearch/internal/base/progress"
	"github.com/scacsearch/scacsearch/internal/base/words"
	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/solver"
)

// A census goes through all the optimal codes, for "solve --all" and "--count".
type census struct {
	optimum solver.Result
	options solver.Options
	meter   *progress.Meter
	json    bool
}

// A tally is how a census ends. In JSON its fields follow those of the result.
type tally struct {
	Count    *big.Int `json:"count"`
	Complete bool     `json:"complete"` // if not, there may be more than Count
}

func (t tally) String() string {
	count, codes := t.Count.String(), "codes"
	if count == "1" {
		codes = "code"
	}
	if !t.Complete {
		count = "stopped early: at least " + count
	}
	return fmt.Sprintf("%s optimal %s, up to shift and reflection of each codeword", count, codes)
}

// status returns the exit status that the tally calls for.
func (t tally) status() error {
	if !t.Complete {
		return statusLimit
	}
	return nil
}

// cutShort reports whether err says only that a time limit or a signal came.
func cutShort(err error) bool {
	return errors.Is(err, context.Canceled) || errors.Is(err, context.DeadlineExceeded)
}

func (c census) count(ctx context.Context, w io.Writer) error {
	c.meter.Status(fmt.Sprintf("%v; counting the optimal codes", c.optimum))
	n, err := solver.Count(ctx, c.optimum.Problem, c.optimum.Lower, c.options)
	c.meter.Close()
	if err != nil && !cutShort(err) {
		return err
	}
	t, shown := tally{n, err == nil}, ""
	if n.Sign() == 0 {
		n.SetInt64(1)
		shown = fmt.Sprintf("the count reached no code in the time; this is the one that the search found:\n%s\n", words.List(c.optimum.Code))
	}
	if c.json {
		err = printJSON(w, struct {
			solver.Result
			tally
		}{c.optimum, t})
	} else {
		_, err = fmt.Fprintf(w, "%v  (%s)\n%s%v\n", c.optimum, c.optimum.Status, shown, t)
	}
	if err != nil {
		return err
	}
	return t.status()
}

// list writes each code on a line as soon as it is found. The JSON is one object
// that is well formed even if the listing is cut short.
func (c census) list(ctx context.Context, w io.Writer) error {
	head := fmt.Sprintf("%v  (%s)", c.optimum, c.optimum.Status)
	if c.json {
		result, err := json.Marshal(c.optimum)
		if err != nil {
			return err
		}
		head = fmt.Sprintf(`%s,"codes":[`, bytes.TrimSuffix(result, []byte("}")))
	}
	if _, err := fmt.Fprintln(w, head); err != nil {
		return err
	}
	var n int64
	complete := true
	for code, err := range solver.Codes(ctx, c.optimum.Problem, c.optimum.Lower, c.options) {
		if cutShort(err) {
			complete = false
			break
		}
		if err == nil {
			err = c.printCode(w, code, n == 0)
		}
		if err != nil {
			return err
		}
		n++
		c.meter.Status(fmt.Sprintf("%v; %d optimal codes so far", c.optimum, n))
	}
	if n == 0 { // stopped before the first, but the search has found one
		if err := c.printCode(w, c.optimum.Code, true); err != nil {
			return err
		}
		n++
	}
	t := tally{big.NewInt(n), complete}
	tail := t.String()
	if c.json {
		tail = fmt.Sprintf(`],"count":%d,"complete":%t}`, n, complete)
	}
	if _, err := fmt.Fprintln(w, tail); err != nil {
		return err
	}
	return t.status()
}

// printCode writes one whole line, so in JSON the comma leads.
func (c census) printCode(w io.Writer, code scac.Code, first bool) error {
	var line bytes.Buffer
	if c.json {
		if !first {
			line.WriteByte(',')
		}
		if err := printJSON(&line, code); err != nil {
			return err
		}
	} else {
		line.WriteString(words.List(code) + "\n")
	}
	_, err := w.Write(line.Bytes())
	return err
}
