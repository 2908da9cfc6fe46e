package theory

// Doubling a CAC makes every difference even, so no two are neighbours: the result
// is an SCAC of twice the length. All the paper's SCACs come about in this way.

import "github.com/scacsearch/scacsearch/scac"

// Theorem51 doubles every element of a CAC of length L, and so returns an SCAC of
// length 2L with as many codewords, of any weight.
func Theorem51(code scac.Code) scac.Code {
	doubled := make(scac.Code, len(code))
	for i, c := range code {
		doubled[i] = make(scac.Codeword, len(c))
		for j, x := range c {
			doubled[i][j] = 2 * x
		}
	}
	return doubled
}

// Corollary52 returns M_S(L,3) = M_Sᵉ(L,3), which applies to SCACs of weight 3 and
// length L ≥ 18 that is ≡ 4 (mod 8) or twice a length of Theorem 2.7 or 2.8.
func Corollary52(p scac.Problem) (size int, applies bool) { return drop(corollary52(p)) }

func corollary52(p scac.Problem) (size int, part string) {
	half, _ := halved(p)
	_, part27 := theorem27(half)
	_, part28 := theorem28(half)
	switch l := p.Length; {
	case !evenSCAC(p):
	case l%8 == 4:
		return (l - 4) / 8, "(i)"
	case part27 == "(i)" || part28 != "":
		return (l - 2) / 8, "(ii)"
	case part27 == "(ii)":
		return (l + 2) / 8, "(iii)"
	}
	return 0, ""
}

// Corollary53 returns the lower bound of about 7L/64, which applies to unrestricted
// SCACs of weight 3 and length L = 8t ≥ 24. Its upper bound is [Theorem43]. At
// L = 96 and 128 the bound is true, but it is a search that shows so, not doubling.
func Corollary53(p scac.Problem) (lower int, applies bool) {
	if !evenSCAC(p) || p.Equi || p.Length%8 != 0 {
		return 0, false
	}
	return sevenEighths(p.Length / 8), true
}

// Corollary510 returns M_S(L,3) = M_Sᵉ(L,3), which applies to SCACs of weight 3
// whose length is twice one of [Corollary59], with the same corrections.
func Corollary510(p scac.Problem) (size int, applies bool) { return drop(corollary510(p)) }

func corollary510(p scac.Problem) (size int, part string) {
	half, ok := halved(p)
	if !ok {
		return 0, ""
	}
	return corollary59(half)
}

// Construct returns the largest code that the paper's constructions give, in linear
// time, and the statements behind it. For a CAC of weight 3 that is a maximum
// matching in G(L), and for an SCAC of weight 3 and even length, one in G(L/2),
// doubled. The code is equi-difference. It is nil for any other problem.
func Construct(p scac.Problem) (code scac.Code, from string) {
	base, scale := p, 1
	if half, ok := halved(p); ok {
		base, scale = half, 2
	}
	if !is(base, scac.CAC) {
		return nil, ""
	}
	generators := matching(base.Length)
	code = make(scac.Code, len(generators))
	elements := make([]int, 0, 3*len(generators))
	for i, g := range generators {
		elements = append(elements, 0, scale*g, 2*scale*g)
		code[i] = elements[3*i : 3*i+3 : 3*i+3]
	}
	base.Equi = true
	from = "a maximum matching in G(L)"
	if scale == 2 {
		from = "a maximum matching in G(L/2)"
	}
	if lower, _ := Paper(base); lower.Value > 0 && lower.From != equiFormula {
		from += " (" + lower.From + ")"
	}
	if scale == 2 {
		from += ", doubled by Theorem 5.1"
		if _, part := corollary52(p); part != "" {
			from = "Corollary 5.2" + part + ": " + from
		} else if _, part := corollary510(p); part != "" {
			from = "Corollary 5.10" + part + ": " + from
		}
	}
	return code, from
}
