package encode

import (
	"context"
	"fmt"
	"io"
	"strconv"
)

// A printer buffers text and numbers, and drops them after its first error.
// An export is millions of numbers, for which package fmt is too slow.
type printer struct {
	ctx    context.Context
	w      io.Writer
	buffer []byte
	err    error
}

func (p *printer) text(s string) *printer {
	if p.buffer = append(p.buffer, s...); len(p.buffer) >= 1<<16 {
		p.flush()
	}
	return p
}

func (p *printer) number(n int) *printer {
	p.buffer = strconv.AppendInt(p.buffer, int64(n), 10)
	return p
}

// padded writes a number, and then spaces up to the width.
func (p *printer) padded(n, width int) *printer {
	end := len(p.buffer) + width
	for p.number(n); len(p.buffer) < end; {
		p.buffer = append(p.buffer, ' ')
	}
	return p
}

func (p *printer) printf(format string, args ...any) { p.text(fmt.Sprintf(format, args...)) }

// stopped reports whether a write has failed or the context has ended.
func (p *printer) stopped() bool {
	if p.err == nil {
		p.err = p.ctx.Err()
	}
	return p.err != nil
}

func (p *printer) flush() error {
	if !p.stopped() {
		_, p.err = p.w.Write(p.buffer)
	}
	p.buffer = p.buffer[:0]
	return p.err
}
