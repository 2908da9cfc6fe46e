package certfile

// Exponential Golomb codes: the choice of one, and writing in it.

import (
	"encoding/binary"
	"math"
	"math/bits"
)

// A histogram counts numbers by their length in bits.
type histogram [65]int32

func (h *histogram) add(n int64) { h[bits.Len64(uint64(n))]++ }

// order returns the order of the code that is about the shortest for the numbers.
func (h *histogram) order() (best int) {
	longest := len(h) - 1
	for longest > 0 && h[longest] == 0 {
		longest--
	}
	least := math.MaxInt
	for order := range min(longest, 40) + 1 {
		size := 0
		for length, count := range h[:longest+1] {
			if size += int(count) * order; length > order {
				size += int(count) * max(length-order+1, 2*(length-order-1))
			}
		}
		if size < least {
			best, least = order, size
		}
	}
	return best
}

// A bitWriter fills bytes from their lowest bit.
type bitWriter struct {
	bytes   []byte
	pending uint64
	count   uint // of the pending bits, below 8
}

// mostBits is what a bitWriter takes at once.
const mostBits = 56

func (w *bitWriter) reset() { *w = bitWriter{bytes: w.bytes[:0]} }

// golomb returns the code of n ≥ 0 in an order: so many zeros, and then so many bits.
// Here and below, the mask on a shift changes nothing, and spares the compiler a test.
func golomb(n int64, order int) (zeros uint, rest uint64, width uint) {
	m := uint64(n) + 1<<(order&63)
	top := uint(bits.Len64(m) - 1)
	return top - uint(order), m&^(1<<(top&63))<<1 | 1, top + 1
}

// code writes n ≥ 0 in the code of an order.
func (w *bitWriter) code(n int64, order int) {
	zeros, rest, width := golomb(n, order)
	w.write(0, zeros)
	w.write(rest, width)
}

// codes is code for many numbers, each in the order for its kind.
func (w *bitWriter) codes(numbers []number, orders *[kinds]int) {
	for _, n := range numbers {
		if zeros, rest, width := golomb(n.value, orders[n.kind]); zeros+width <= mostBits {
			w.put(rest<<(zeros&63), zeros+width)
		} else {
			w.code(n.value, orders[n.kind])
		}
	}
}

func (w *bitWriter) write(value uint64, width uint) {
	if width > mostBits {
		w.put(value&(1<<mostBits-1), mostBits)
		value, width = value>>mostBits, width-mostBits
	}
	w.put(value, width)
}

// put writes a whole word, and keeps the bytes of it that are full.
func (w *bitWriter) put(value uint64, width uint) {
	all, count := w.pending|value<<(w.count&7), w.count+width
	w.bytes = binary.LittleEndian.AppendUint64(w.bytes, all)[:len(w.bytes)+int(count/8)]
	w.pending, w.count = all>>(count&^7&63), count%8
}

func (w *bitWriter) finish() []byte {
	w.put(0, 7)
	return w.bytes
}
