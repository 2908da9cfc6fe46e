package encode

// The integer programs are the plain cell model: a 0/1 variable for each
// codeword, and for each cell a row that lets at most one codeword occupy it.

const negatedAnswer = "is minus the minimum."

func (e *export) writeOPB() error {
	rows := 0
	for range e.used(e.rows) {
		rows++
	}
	e.printf("* #variable= %d #constraint= %d\n", e.model.Len(), rows)
	e.preface("*", negatedAnswer)
	e.text("min:")
	for i := range e.codewords {
		e.text(" -1 x").number(i + 1)
	}
	e.text(" ;\n")
	for _, codewords := range e.used(e.rows) {
		for _, i := range codewords {
			e.text("-1 x").number(int(i) + 1).text(" ")
		}
		e.text(">= -1 ;\n")
	}
	return nil
}

func (e *export) writeLP() error {
	e.objective()
	for cell, codewords := range e.used(e.rows) {
		e.text(" c").number(cell).text(":")
		for position, i := range codewords {
			e.term(position, " +", int(i))
		}
		e.text(" <= 1\n")
	}
	e.binaries()
	e.text("End\n")
	return nil
}

// objective writes an LP file as far as its first row.
func (e *export) objective() {
	e.title(`\`, "is the maximum.")
	e.text("Maximize\n size:")
	for i := range e.codewords {
		e.term(i, " +", i)
	}
	e.text("\nSubject To\n")
}

// binaries declares the codewords. The map is spread out among them because
// CBC's reader overflows its stack on a run of some 100,000 comments.
func (e *export) binaries() {
	e.text("Binaries\n")
	for i := range e.codewords {
		e.name(`\`, i)
		e.text(" x").number(i + 1).text("\n")
	}
}

// term writes codeword i as a term of a sum. Readers of LP files limit the
// length of a line, some to 255 characters.
func (e *export) term(position int, sign string, i int) {
	const perLine = 10
	if position > 0 {
		if position%perLine == 0 {
			e.text("\n")
		}
		e.text(sign)
	}
	e.text(" x").number(i + 1)
}

// writeMPS keeps to the fixed columns, which readers of free MPS accept too.
// It minimises because not every reader knows the OBJSENSE section.
func (e *export) writeMPS() error {
	const digits = 9 // from a name's first letter to the next field
	e.preface("*", negatedAnswer)
	e.text("NAME          PACKING\nROWS\n N  size\n")
	for cell := range e.used(e.rows) {
		e.text(" L  c").number(cell).text("\n")
	}
	e.text("COLUMNS\n    MARKER    'MARKER'                 'INTORG'\n")
	for i := range e.codewords {
		e.text("    x").padded(i+1, digits).text("size      -1\n")
		for _, cell := range e.model.Cells(i) {
			e.text("    x").padded(i+1, digits).text("c").padded(int(cell), digits).text("1\n")
		}
	}
	e.text("    MARKER    'MARKER'                 'INTEND'\nRHS\n")
	for cell := range e.used(e.rows) {
		e.text("    RHS       c").padded(cell, digits).text("1\n")
	}
	e.text("BOUNDS\n")
	for i := range e.codewords {
		e.text(" UP BOUND     x").padded(i+1, digits).text("1\n")
	}
	e.text("ENDATA\n")
	return nil
}
