package theory_test

import (
	"fmt"

	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/theory"
)

func ExampleConstruct() {
	p := scac.Problem{Length: 28, Weight: 3, Kind: scac.SCAC}
	code, from := theory.Construct(p)
	fmt.Println(code)
	fmt.Println(from)
	fmt.Println(theory.Upper(p))
	// Output:
	// [{0,2,4} {0,6,12} {0,10,20}]
	// Corollary 5.2(i): a maximum matching in G(L/2) (Theorem 2.5), doubled by Theorem 5.1
	// {3 Theorem 4.3}
}

func ExampleUpper() {
	fmt.Println(theory.Upper(scac.Problem{Length: 201, Weight: 3, Kind: scac.SCAC}))
	// Output: {24 the odd-length bound (a theorem not in the paper)}
}

func ExamplePaper() {
	fmt.Println(theory.Paper(scac.Problem{Length: 640, Weight: 3, Kind: scac.SCAC}))
	// Output: {70 Corollary 5.3} {80 Theorem 4.3}
}

func ExampleStatements() {
	for _, s := range theory.Statements(scac.Problem{Length: 23, Weight: 3, Kind: scac.CAC}) {
		fmt.Println(s.Name, s.Lower, s.Upper)
	}
	// Output:
	// Corollary 5.9(ii) 5 5
	// Theorem 5.8 5 5
	// the formula for M^e in Section 5 5 0
}

func ExampleBeyond() {
	for _, s := range theory.Beyond(scac.Problem{Length: 1001, Weight: 3, Kind: scac.SCAC})[:2] {
		fmt.Println(s.Name, s.Lower, s.Upper)
	}
	// Output:
	// the odd-length bound 0 118
	// the pattern of period 13 115 0
}

func ExampleTypeOf() {
	fmt.Printf("%+v\n", theory.TypeOf(scac.Codeword{0, 9, 18}, 28))
	// Output: {Equi:true Generator:9 Dispersive:false Exceptional:false Name:N1}
}

func ExampleSolitaryGaps() {
	code := scac.Code{{0, 2, 4}, {0, 6, 12}, {0, 9, 19}}
	fmt.Println(theory.SolitaryGaps(code, 28)[2])
	// Output: [{2 8} {21 27}]
}

func ExampleCycles() {
	fmt.Println(theory.Cycles(21))
	// Output: [[1 2 4 8 5 10] [3 6 9] [7]]
}
