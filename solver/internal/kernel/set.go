package kernel

// A Set is one implementation of all the kernels; kernel.go says what they do.
type Set struct {
	Combine  func(dst, src, rows []float64, stride int, coefs []float64, coefStride, count int)
	Combine4 func(dst, rows []float64, stride int, coefs []float64, coefStride, count int)
	Squares  func(row, scale []float64) float64
	Worst    func(x, upper, weight []float64) int
	Steepest func(row, cost, side []float64, sign, tolerance float64) float64
	Largest  func(row, cost, side []float64, sign, slope float64) int
	Step     func(column, x, weight []float64, move, scale, growth float64)
	Below    func(a, b *[Span]int32, limit int32) uint64
}

var plain = Set{combine, combine4, squares, worst, steepest, largest, step, below}

// Fast is the best set for this processor.
var Fast = available()[0]
