package relax

// The estimator's LP is small: the columns that have a value, the cheapest of the
// rest, and the cuts that bind. It is chosen afresh at each node.

import (
	"math"
	"slices"

	"github.com/scacsearch/scacsearch/internal/base/nojump"
	"github.com/scacsearch/scacsearch/solver/internal/cuts"
	"github.com/scacsearch/scacsearch/solver/internal/lanes"
	"github.com/scacsearch/scacsearch/solver/internal/packing"
	"github.com/scacsearch/scacsearch/solver/internal/tuning"
)

// renew follows Bound. It chooses the rows and columns, and hands the LP to the lanes.
func (e *Estimator) renew(round int) {
	c := e.Catalogue
	e.dropCuts()
	e.addSets()
	if c.Windows != nil {
		e.addWindows()
	}
	e.batch.Reset(e.at.rows)
	for _, d := range e.Trail.Path() {
		for cell := range c.Covered(d) {
			e.batch.Equate(cell)
		}
	}
	e.addBargains(round)
	for j := range e.at.columns {
		if o := &e.at.columns[j]; o.Complete && c.Windows == nil {
			e.batch.AddColumn(o.Value, &o.Places, nil, nil)
		} else {
			e.addIrregular(o)
		}
	}
}

// addIrregular hands the lanes a column that has more entries than its outline.
func (e *Estimator) addIrregular(o *packing.Outline) {
	var terms []lanes.Term
	if e.Catalogue.Windows != nil {
		terms = e.Catalogue.Terms(&e.terms, o.Codeword)
	}
	if o.Complete {
		e.batch.AddColumn(o.Value, &o.Places, nil, terms)
		return
	}
	var ones lanes.Ones
	e.places = e.Catalogue.AppendPlaces(e.places[:0], o.Codeword)
	more := e.places[copy(ones[:], e.places):]
	e.batch.AddColumn(o.Value, &ones, more, terms)
}

// uncovered returns, for the place of each cut, minus the least cover that gives it a row.
func uncovered(c *packing.Catalogue) []int32 {
	cover := make([]int32, c.Last+1, c.End())
	for _, set := range c.Sets {
		cover = append(cover, -units(float32(len(set.Cells)/2)+tuning.SetViolation))
	}
	for _, w := range c.Windows {
		cover = append(cover, -units(float32(w.Inequality.Bound)+tuning.WindowViolation))
	}
	return cover
}

// hasRow is the cover of a cut that needs no second row, whatever the columns add.
const hasRow = math.MinInt32

// dropCuts takes out the rows of those that have next to no price.
func (e *Estimator) dropCuts() {
	c, rows, cover := e.Catalogue, e.at.rows, e.cover
	copy(cover, e.uncovered)
	n, firstWindow := c.Circle.Count(), c.FirstWindow()
	least := [2]int32{units(tuning.SetPrice), units(tuning.WindowPrice)}
	for i := n; i < len(rows); i++ {
		r := &rows[i]
		stays := nojump.Count(int32(r.Price(lanes.Whole)) >= least[nojump.Count(int(r.Key) >= firstWindow)])
		cover[r.Key] = min(cover[r.Key], hasRow*int32(stays))
		rows[n] = *r
		n += stays
	}
	e.at.rows = rows[:n]
}

func (e *Estimator) addSets() {
	c := e.Catalogue
	c.CoverSets(e.cover, e.at.columns)
	for k, cover := range e.cover[c.Last+1 : c.FirstWindow()] {
		if cover >= 0 {
			e.Counters.AddRows(c.Sets[k].Family, 1)
			e.at.rows = append(e.at.rows, lanes.UnitRow(c.Last+1+k, len(c.Sets[k].Cells)/2, 0))
		}
	}
}

func (e *Estimator) addWindows() {
	c := e.Catalogue
	c.Tally(e.tally, e.at.columns)
	for k, cover := range e.cover[c.FirstWindow():] {
		if w := &c.Windows[k]; cover != hasRow && cover+w.Cover(e.tally) >= 0 {
			e.Counters.AddRows(cuts.Window, 1)
			e.at.rows = append(e.at.rows, lanes.WeightedRow(c.FirstWindow()+k, w.Inequality.Bound))
		}
	}
}

// addBargains gives columns to the cheapest codewords, more in each round at a node.
func (e *Estimator) addBargains(round int) {
	c, columns := e.Catalogue, e.at.columns
	for j := range columns {
		e.present[columns[j].Codeword] = true
	}
	bargains := e.absentBargains()
	for j := range columns {
		e.present[columns[j].Codeword] = false
	}
	room := int(float64(c.Circle.Count())*(tuning.PoolRoom+tuning.PoolGrowth*float64(min(round, tuning.PolishRounds)))) + 8
	few := 0 // the short codewords of weight 3 all come in
	for few < len(bargains) && c.IsFew(bargains[few].Codeword) {
		few++
	}
	bargains = bargains[:few+e.keepCheapest(bargains[few:], room)]

	n := len(columns)
	columns = slices.Grow(columns, len(bargains))[:n+len(bargains)]
	for _, b := range bargains {
		// Shuffled in: the processor can overlap neighbours in a sweep that share no row.
		j := int(uint64(uint32(n+int(b.Codeword))*golden) * uint64(n+1) >> 32)
		columns[n] = columns[j]
		c.SetOutline(&columns[j], b.Codeword)
		n++
	}
	e.at.columns = columns
}

// keepCheapest moves about the cheapest bargains to the front, and returns how many:
// all that there is room for. It grades them by cost, and takes grades from the best down.
func (e *Estimator) keepCheapest(bargains []packing.Bargain, room int) (n int) {
	if len(bargains) <= room {
		return len(bargains)
	}
	const grades = 128
	var count [grades]int32
	perGrade := grades << 32 / e.Prices.Scale
	e.grades = slices.Grow(e.grades[:0], len(bargains))[:len(bargains)]
	for i, b := range bargains {
		grade := min(max(grades/2-int64(b.Saving)*perGrade>>32, 0), grades-1)
		count[grade]++
		e.grades[i] = uint8(grade)
	}
	last, rest := 0, room // of the last grade, there is room for rest
	for ; int(count[last]) < rest; last++ {
		rest -= int(count[last])
	}
	for i, grade := range e.grades {
		rest -= nojump.Count(int(grade) == last)
		bargains[n] = bargains[i]
		n += nojump.Count(int(grade) < last+nojump.Count(rest >= 0))
	}
	return n
}
