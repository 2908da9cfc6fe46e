// Package kernel holds the inner loops of the simplex and of pricing. Each is
// written here in plain Go, and has a twin in vector assembly that is chosen at
// run time: AVX2 or AVX-512 on amd64, and NEON on arm64.
//
// The first slice given to a kernel sets the length, which must be a positive multiple
// of Block. The assembly checks no bounds, and counts positions up to 8,191.
package kernel

import "unsafe"

// Block is the number of floats that the kernels handle at a time.
const Block = 16

// Pad rounds n up to a positive multiple of Block.
func Pad(n int) int { return max(n+Block-1, Block) &^ (Block - 1) }

// combine sets dst to src − Σ coefs[t·coefStride] · rows[t·stride:], for t < count.
func combine(dst, src, rows []float64, stride int, coefs []float64, coefStride, count int) {
	copy(dst, src)
	for t := range count {
		if c := coefs[t*coefStride]; c != 0 {
			for j, v := range rows[t*stride:][:len(dst)] {
				dst[j] -= c * v
			}
		}
	}
}

// combine4 is combine in place on four rows that lie stride apart, the first of
// which is dst. Row i has its coefficients at coefs[i:].
func combine4(dst, rows []float64, stride int, coefs []float64, coefStride, count int) {
	for i := range 4 {
		row := dst[i*stride : i*stride+len(dst)]
		combine(row, row, rows, stride, coefs[i:], coefStride, count)
	}
}

// squares returns Σ scale[j]·row[j]².
func squares(row, scale []float64) (sum float64) {
	for j, v := range row {
		sum += scale[j] * v * v
	}
	return sum
}

// worst returns the i at which x[i] lies furthest outside 0…upper[i], by squared
// distance over weight[i]. If every x[i] is within its bounds, it returns any i.
func worst(x, upper, weight []float64) (at int) {
	var best float64
	for i, v := range x {
		if out := max(-v, v-upper[i]); out > 0 && out*out > best*weight[i] {
			best, at = out*out/weight[i], i
		}
	}
	return at
}

// steepest returns the greatest a/(max(d,0)+tolerance), or 0, where a is
// sign·row[j]·side[j] and d is cost[j]·side[j].
func steepest(row, cost, side []float64, sign, tolerance float64) (best float64) {
	for j, v := range row {
		if a := sign * v * side[j]; a > 0 {
			best = max(best, a/(max(cost[j]*side[j], 0)+tolerance))
		}
	}
	return best
}

// largest returns the j with the largest a, among those with
// a ≥ slope·d, for a and d as in steepest. One of those must have a > 0.
func largest(row, cost, side []float64, sign, slope float64) (at int) {
	var best float64
	for j, v := range row {
		if a := sign * v * side[j]; a > best && a >= slope*cost[j]*side[j] {
			best, at = a, j
		}
	}
	return at
}

// step subtracts move·column from x, multiplies column by scale, and then adds
// growth·column² to weight.
func step(column, x, weight []float64, move, scale, growth float64) {
	for i, c := range column {
		x[i] -= move * c
		c *= scale
		column[i] = c
		weight[i] += growth * c * c
	}
}

// Span is the number of sums that below compares.
const Span = 64

// below sets bit i where a[i]+b[i] < limit.
func below(a, b *[Span]int32, limit int32) (mask uint64) {
	for i, v := range a {
		if v+b[i] < limit {
			mask |= 1 << i
		}
	}
	return mask
}

// Aligned returns n zeros that start on a cache line.
func Aligned(n int) []float64 {
	s := make([]float64, n+Block)
	skip := -uintptr(unsafe.Pointer(&s[0])) % 64 / unsafe.Sizeof(s[0])
	return s[skip:][:n:n]
}
