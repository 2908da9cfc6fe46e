package window

// A bound on the density of codewords, from words of up to five labels.
//
// As g runs over Z_L so do 2g and 2g+1. So a word ends at g as often as it ends at
// 2g, and as at 2g+1, and adding any multiple of the differences changes no sum over
// g. With the right multiples, no labelling that obeys the rules averages more than
// the bound. A potential on the last four labels before g and before 2g shows that:
// each step from g to g+1 weighs at most the bound plus the rise in potential, and
// the rises cancel round the circle.

import (
	"slices"
	"strings"
)

// A Word is a row of labels, written as they print, with what it weighs.
type Word struct {
	Labels string
	// If it ends at g it weighs Even + Odd, at 2g it weighs −Even, and at 2g+1, −Odd.
	Even, Odd int
}

// A Density says that the steps round Z_L weigh at most Bound on average. A step
// weighs Worth for the label at g, and the words that end at g, 2g and 2g+1.
type Density struct {
	Bound int
	Worth Weights
	Words []Word
}

// Slope proves that a code has at most 2L/17 regular codewords: each is worth 204,
// and a step at most 24.
var Slope = Density{
	Bound: 24,
	Worth: Weights{X: 102, P: 102, N: 34},
	Words: []Word{
		{"X", 0, -1}, {"Y", 47, -5}, {"Q", 0, 36},
		{"X.X", -2, -4}, {"Q.P", 0, 1}, {"R.Q", 0, 1}, {"R.Y", -1, -1}, {"Y.P", -1, -1},
		{"X..Y", 4, 0}, {"Y..X", 0, 4}, {"Y..Y", 5, 5},
		{"X.Y.X", 0, -4}, {"N.Y.Q", 0, -1}, {"Q.Y.N", 0, -1},
		{"Q.Y.P", 0, -1}, {"R.Y.Q", 0, -1}, {"R.Y.X", 0, 1}, {"X.Y.P", 0, 1},
	},
}

// memory is how far back the rules and the words look.
const memory = 4

// maxSweeps is where the search for a potential gives up. Slope needs a few.
const maxSweeps = 100

// A state is the labels before g, and those before 2g.
type state struct{ single, double [memory]Label }

type step struct{ from, to, weight int }

// A Potential is the outcome of the check of a Density.
type Potential struct {
	States, Steps int
	Greatest      int  // of its values, which are whole numbers from 0 up
	Found         bool // every step keeps to it, which proves the Density
}

// Check looks for a potential by the method of Bellman and Ford.
func (d Density) Check() Potential {
	states, steps := d.graph()
	potential, found := make([]int, states), false
	for sweep := 0; sweep < maxSweeps && !found; sweep++ {
		found = true
		for _, s := range steps {
			if least := potential[s.from] + s.weight - d.Bound; potential[s.to] < least {
				potential[s.to], found = least, false
			}
		}
	}
	return Potential{states, len(steps), slices.Max(potential), found}
}

// graph numbers the states that obey the rules, and lists every step that does.
func (d Density) graph() (states int, steps []step) {
	var all []state
	number, short := map[state]int{}, rows(memory)
	for _, single := range short {
		for _, double := range short {
			if s := (state{[memory]Label(single), [memory]Label(double)}); agree(single[memory/2:], double) {
				number[s], all = len(all), append(all, s)
			}
		}
	}
	for from, s := range all {
		for _, single := range extensions(s.single[:]) {
			weight := d.Worth[single[memory]] + d.weigh(single, 1, 1)
			for _, even := range extensions(s.double[:]) {
				for _, odd := range extensions(even[1:]) {
					if agree(single[memory:], odd[memory-1:]) {
						to := number[state{[memory]Label(single[1:]), [memory]Label(odd[1:])}]
						steps = append(steps, step{from, to, weight - d.weigh(even, 1, 0) - d.weigh(odd, 0, 1)})
					}
				}
			}
		}
	}
	return len(all), steps
}

// weigh adds up multiples of Even and of Odd over the words that end a row.
func (d Density) weigh(row []Label, even, odd int) (sum int) {
	var text strings.Builder
	for _, l := range row {
		text.WriteString(l.String())
	}
	for _, w := range d.Words {
		if strings.HasSuffix(text.String(), w.Labels) {
			sum += even*w.Even + odd*w.Odd
		}
	}
	return sum
}
