package audit

// The paper's worked examples, with the values that it prints. They have no numbers
// of their own, so each is named for the place where it stands.

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/theory"
)

// An example is a code at one length, and the trial of what the paper says of it.
type example struct {
	*trial
	length int
	code   scac.Code
}

func worked(place, says string, length int, code scac.Code, facts func(example)) Statement {
	return Statement{id: "Example " + place, says: says, test: func(t *trial) {
		if length <= t.max {
			facts(example{t, length, code})
		}
	}}
}

// is compares a computed value with the printed one.
func is[T any](e example, what string, computed T, printed string) {
	e.check(fmt.Sprint(computed) == printed, e.length, e.code, "%s is %v, not %s", what, computed, printed)
}

func (e example) valid(f family) bool { return f.at(e.length).Verify(e.code) == nil }

func (e example) differences(j int) []int { return e.code[j].Differences(e.length) }

func (e example) shifted(j int) []int { return e.code[j].ShiftedDifferences(e.length) }

func shapes(intervals []scac.Interval) (described []string) {
	for _, v := range intervals {
		described = append(described, fmt.Sprintf("%s(%d,%d)", v.Shape(), v.First, v.Last))
	}
	return described
}

func examples() []Statement {
	return []Statement{
		worked("in Section 1", "at L = 12, a CAC in which user 1 loses every packet at the offsets 1, 1.5, 3",
			12, scac.Code{{0, 1, 2}, {0, 3, 6}, {0, 4, 8}}, func(e example) {
				is(e, "being a CAC", e.valid(plain), "true")
				is(e, "being an SCAC", e.valid(strong), "false")
				packets, err := scac.Transmit(e.length, e.code, []*big.Rat{fraction(1, 1), fraction(3, 2), fraction(3, 1)})
				delivered := func(p scac.Packet) bool { return !p.Lost }
				is(e, "user 1 losing every packet", err == nil && !slices.ContainsFunc(packets[0], delivered), "true")
			}),
		worked("of tubes and gaps", "the tubes and gaps of {0,4,7} at L = 26",
			26, scac.Code{{0, 4, 7}}, func(e example) {
				is(e, "d⁺", e.shifted(0), "[3 4 5 7 8 19 20 22 23 24]")
				is(e, "the list of tubes", shapes(scac.Tubes(e.shifted(0))), "[O-rough(3,5) flat(7,8) flat(19,20) E-rough(22,24)]")
				is(e, "the list of gaps", shapes(scac.Gaps(e.shifted(0), e.length)),
					"[E-rough(2,2) E-rough(6,6) flat(9,18) O-rough(21,21) O-rough(25,25)]")
			}),
		worked("of a solitary gap", "at L = 28, G(2,8) of {0,9,19} is solitary beside {0,2,4} and {0,6,12}",
			28, scac.Code{{0, 2, 4}, {0, 6, 12}, {0, 9, 19}}, func(e example) {
				gap := scac.Interval{First: 2, Last: 8}
				is(e, "being an SCAC", e.valid(strong), "true")
				is(e, "being solitary as printed", slices.Contains(theory.SolitaryGapsAsPrinted(e.code, e.length)[2], gap), "true")
				is(e, "being solitary as corrected", slices.Contains(theory.SolitaryGaps(e.code, e.length)[2], gap), "true")
			}),
		worked("with arcs below L/2", "d* and |d⁺| of {0,8,15} and {0,6,13} at L = 24",
			24, scac.Code{{0, 8, 15}, {0, 6, 13}}, func(e example) {
				is(e, "the first d*", e.differences(0), "[7 8 9 15 16 17]")
				is(e, "the first |d⁺|", len(e.shifted(0)), "8")
				is(e, "the second d*", e.differences(1), "[6 7 11 13 17 18]")
				is(e, "the second |d⁺|", len(e.shifted(1)), "10")
			}),
		worked("with an arc of L/2", "d* and |d⁺| of {0,6,13} and {0,5,13} at L = 26",
			26, scac.Code{{0, 6, 13}, {0, 5, 13}}, func(e example) {
				is(e, "the first d*", e.differences(0), "[6 7 13 19 20]")
				is(e, "the first |d⁺|", len(e.shifted(0)), "8")
				is(e, "the second d*", e.differences(1), "[5 8 13 18 21]")
				is(e, "the second |d⁺|", len(e.shifted(1)), "10")
			}),
		worked("of types", "at L = 28, the generators 2, 7 and 9 give an SCAC with the types E1 and N1",
			28, scac.Code{{0, 2, 4}, {0, 7, 14}, {0, 9, 18}}, func(e example) {
				is(e, "being an SCAC", e.valid(strong), "true")
				is(e, "the list of d*", [][]int{e.differences(0), e.differences(1), e.differences(2)}, "[[2 4 24 26] [7 14 21] [9 10 18 19]]")
				is(e, "the last two |d⁺|", []int{len(e.shifted(1)), len(e.shifted(2))}, "[6 6]")
				second, third := theory.TypeOf(e.code[1], e.length), theory.TypeOf(e.code[2], e.length)
				is(e, "the last two types", []string{second.Name, third.Name}, "[E1 N1]")
				is(e, "the last being dispersive", third.Dispersive, "false")
			}),
	}
}
