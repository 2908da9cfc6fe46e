// Package stack gives the main goroutine, at once, the stack that a search needs.
//
// Go doubles a stack when it is full, and to move it reads the tables of every function
// that is on it. Those lie all over the program's file, so in a short command the page
// faults take a twentieth of the time. A package that imports nothing is among the first
// to be initialised, while the stack is still empty.
package stack

// frame is most of 32 kB, the size to which it makes the stack grow.
type frame [20 << 10]byte

func init() { reserve(false) }

// reserve has a frame, and does not touch it unless told to.
//
//go:noinline
func reserve(touch bool) {
	if touch {
		keep(new(frame))
	}
}

//go:noinline
func keep(*frame) {}
