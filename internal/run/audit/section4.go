package audit

import (
	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/theory"
)

func section4() []Statement {
	oneBelow18 := func(p scac.Problem) (int, bool) { return 1, p.Length < 18 }
	return []Statement{{
		id: "Short lengths", says: "M_S = 1 for L < 18 (before Lemma 4.1)",
		test: optimumIs(exactly, whole(oneBelow18), strong),
	}, {
		id: "Lemma 4.1", says: "M_S ≤ ⌊(L+c)/8⌋ for even L ≥ 18, with c = 0, 2 or 4 by L mod 12",
		test: optimumIs(atMost, whole(theory.Lemma41), strong),
	}, {
		id: "Lemma 4.2", says: "M_S ≤ (L−4)/8 for L ≡ 12 (mod 24), L ≥ 18",
		test: optimumIs(atMost, whole(theory.Lemma42), strong),
	}, {
		id: "Theorem 4.3", says: "M_S ≤ ⌊L/8⌋ for even L ≥ 18, or (L+2)/8 if L ≡ 6 (mod 24)",
		test: optimumIs(atMost, whole(theory.Theorem43), strong),
	}}
}
