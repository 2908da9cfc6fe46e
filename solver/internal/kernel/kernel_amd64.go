package kernel

import "golang.org/x/sys/cpu"

// available lists the sets of kernels that this processor can run, the best first.
func available() (sets []Set) {
	if cpu.X86.HasAVX512F && cpu.X86.HasAVX512DQ {
		sets = append(sets, Set{combineAVX512, combine4AVX512, squaresAVX512, worstAVX512, steepestAVX512, largestAVX512, stepAVX512, belowAVX512})
	}
	if cpu.X86.HasAVX2 && cpu.X86.HasFMA {
		sets = append(sets, Set{combineAVX2, combine4AVX2, squaresAVX2, worstAVX2, steepestAVX2, largestAVX2, stepAVX2, belowAVX2})
	}
	return append(sets, plain)
}

func combineAVX2(dst, src, rows []float64, stride int, coefs []float64, coefStride, count int)
func combine4AVX2(dst, rows []float64, stride int, coefs []float64, coefStride, count int)
func squaresAVX2(row, scale []float64) float64
func worstAVX2(x, upper, weight []float64) int
func steepestAVX2(row, cost, side []float64, sign, tolerance float64) float64
func largestAVX2(row, cost, side []float64, sign, slope float64) int
func stepAVX2(column, x, weight []float64, move, scale, growth float64)
func belowAVX2(a, b *[Span]int32, limit int32) uint64

func combineAVX512(dst, src, rows []float64, stride int, coefs []float64, coefStride, count int)
func combine4AVX512(dst, rows []float64, stride int, coefs []float64, coefStride, count int)
func squaresAVX512(row, scale []float64) float64
func worstAVX512(x, upper, weight []float64) int
func steepestAVX512(row, cost, side []float64, sign, tolerance float64) float64
func largestAVX512(row, cost, side []float64, sign, slope float64) int
func stepAVX512(column, x, weight []float64, move, scale, growth float64)
func belowAVX512(a, b *[Span]int32, limit int32) uint64
