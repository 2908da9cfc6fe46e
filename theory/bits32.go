//go:build 386 || arm || mips || mipsle

package theory

// Lengths up to 10¹² and sums of prices need an int of 64 bits. The compiler
// gives this name as its reason for stopping.
var _ = scacsearch_needs_a_64_bit_processor
