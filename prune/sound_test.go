package prune

// These tests take codes that a brute force found, and fail if any rule excludes
// any part of one. They go through the table of rules, so a new rule is tested too.

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/irifrance/gini"
	"github.com/irifrance/gini/z"

	"github.com/scacsearch/scacsearch/encode"
	"github.com/scacsearch/scacsearch/internal/partial"
	"github.com/scacsearch/scacsearch/internal/testkit"
	"github.com/scacsearch/scacsearch/internal/testkit/reference"
	"github.com/scacsearch/scacsearch/scac"
)

// numbered returns the codes as numbers in the model. It leaves out those with
// the difference 1, which have one codeword and are never searched for.
func numbered(m *encode.Model, codes []scac.Code) (packings [][]int32) {
	length := m.Problem().Length
	numbers := map[string]int32{}
	for c := range m.Len() {
		numbers[fmt.Sprint(m.Codeword(c).Differences(length))] = int32(c)
	}
	for _, code := range codes {
		var packing []int32
		for _, codeword := range code {
			if c, ok := numbers[fmt.Sprint(codeword.Differences(length))]; ok {
				packing = append(packing, c)
			}
		}
		if len(packing) == len(code) {
			packings = append(packings, packing)
		}
	}
	return packings
}

// candidatesOf returns the codewords that can join the partial code.
func candidatesOf(m *encode.Model, part []int32) (candidates []int32) {
	taken := make([]bool, m.Problem().Length)
	for _, c := range part {
		for _, x := range m.Cells(int(c)) {
			taken[x] = true
		}
	}
	for c := range m.Len() {
		if !slices.ContainsFunc(m.Cells(c), func(x uint16) bool { return taken[x] }) {
			candidates = append(candidates, int32(c))
		}
	}
	return candidates
}

// demandFiltersKeep splits the code in every way into a partial code and a rest.
// A search also loses candidates by branching, so it tries random fewer of those too.
func demandFiltersKeep(t *testing.T, m *encode.Model, rules []partial.Rule, code []int32, random *rand.Rand) {
	t.Helper()
	for split := 1; split < 1<<len(code); split++ {
		var part, rest []int32
		for i, c := range code {
			if split>>i&1 == 1 {
				rest = append(rest, c)
			} else {
				part = append(part, c)
			}
		}
		all := candidatesOf(m, part)
		fewer := slices.DeleteFunc(slices.Clone(all), func(c int32) bool { return random.IntN(4) > 0 && !slices.Contains(rest, c) })
		for _, rule := range rules {
			filter := rule.NewFilter()
			for _, candidates := range [][]int32{all, fewer, rest} {
				kept := filter(filter(slices.Clone(candidates), len(rest)), len(rest))
				if i := slices.IndexFunc(rest, func(c int32) bool { return !slices.Contains(kept, c) }); i >= 0 {
					t.Fatalf("%v: rule %s excludes %v from the code numbered %v, given %v", m.Problem(), rule.Name, m.Codeword(int(rest[i])), code, part)
				}
			}
		}
	}
}

// A fixedFormula is a [partial.Formula] in which the code is already chosen.
type fixedFormula struct {
	solver *gini.Gini
	model  *encode.Model
	code   []int32
	yes    partial.Literal
}

func (f *fixedFormula) truth(value bool) partial.Literal {
	if value {
		return f.yes
	}
	return -f.yes
}

func (f *fixedFormula) Candidates() []int32            { return candidatesOf(f.model, nil) }
func (f *fixedFormula) Chosen(c int32) partial.Literal { return f.truth(slices.Contains(f.code, c)) }
func (f *fixedFormula) NewVariable() partial.Literal   { return partial.Literal(f.solver.Lit().Dimacs()) }

func (f *fixedFormula) Uncovered(cell int) partial.Literal {
	return f.truth(!slices.ContainsFunc(f.code, func(c int32) bool { return slices.Contains(f.model.Cells(int(c)), uint16(cell)) }))
}

func (f *fixedFormula) Add(clause ...partial.Literal) {
	if slices.Contains(clause, f.yes) {
		return
	}
	for _, l := range clause {
		if l != -f.yes {
			f.solver.Add(z.Dimacs2Lit(int(l)))
		}
	}
	f.solver.Add(z.LitNull)
}

func demandClausesAllow(t *testing.T, m *encode.Model, rules []partial.Rule, code []int32) {
	t.Helper()
	for _, rule := range rules {
		if rule.Clauses != nil {
			f := &fixedFormula{solver: gini.New(), model: m, code: code}
			f.yes = f.NewVariable()
			if rule.Clauses(f); f.solver.Solve() != 1 {
				t.Fatalf("%v: the clauses of rule %s exclude the code numbered %v", m.Problem(), rule.Name, code)
			}
		}
	}
}

func TestNoRuleExcludesPartOfAnOptimalCode(t *testing.T) {
	const sample = 20 // codes of each problem other than the paper's, of which all are taken
	random, tested := rand.New(rand.NewPCG(1, 2)), 0
	for _, p := range problems() {
		m := testkit.Model(t, p)
		rules, codes := Set{}.Partial(t.Context(), m), numbered(m, reference.OptimalCodes(p))
		dropped := Set{}.Dropped(t.Context(), m, func(string, int64) {})
		loses := func(code []int32) bool { return slices.ContainsFunc(code, func(c int32) bool { return dropped[c] }) }
		if len(codes) > 0 && !slices.ContainsFunc(codes, func(code []int32) bool { return !loses(code) }) {
			t.Errorf("%v: every optimal code has a dropped codeword", p)
		}
		if p.Kind != scac.SCAC || p.Weight != 3 {
			random.Shuffle(len(codes), func(i, j int) { codes[i], codes[j] = codes[j], codes[i] })
			codes = codes[:min(len(codes), sample)]
		}
		for _, code := range codes {
			demandFiltersKeep(t, m, rules, code, random)
			demandClausesAllow(t, m, rules, code)
			tested++
		}
	}
	if tested < 1000 {
		t.Errorf("only %d codes were tested", tested)
	}
}

// Lemma 2.10 as printed rules this code out.
func TestTheCodeThatRefutesLemma210(t *testing.T) {
	m := testkit.Model(t, testkit.SCAC(30))
	rules, code := Set{}.Partial(t.Context(), m), numbered(m, []scac.Code{{{0, 2, 5}, {0, 7, 14}, {0, 9, 18}}})[0]
	demandFiltersKeep(t, m, rules, code, rand.New(rand.NewPCG(3, 4)))
	demandClausesAllow(t, m, rules, code)
}

func TestTubesSeeWhatCountingMisses(t *testing.T) {
	missed := 0
	m := testkit.Model(t, testkit.SCAC(48))
	count, tile := only(t, "counting").Partial(t.Context(), m)[0].NewFilter(), only(t, "tube-gap").Partial(t.Context(), m)[0].NewFilter()
	for c := range int32(m.Len()) {
		if len(count(candidatesOf(m, []int32{c}), 4)) > 0 && len(tile(candidatesOf(m, []int32{c}), 4)) == 0 {
			missed++
		}
	}
	if missed == 0 {
		t.Error("tube-gap cuts no partial code that counting lets through")
	}
}
