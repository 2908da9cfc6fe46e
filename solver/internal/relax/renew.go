package relax

// The estimator's LP is small: the columns that have a value, the cheapest of the
// rest, and the cuts that bind. It is chosen afresh at each node.

import (
	"github.com/scacsearch/scacsearch/solver/internal/cuts"
	"github.com/scacsearch/scacsearch/solver/internal/packing"
	"github.com/scacsearch/scacsearch/solver/internal/tuning"
)

// renew follows Bound. It chooses the rows and columns, and hands the LP to the lanes.
func (e *Estimator) renew(round int) {
	e.batch.Reset()
	kept := e.at.columns[:0]
	for _, c := range e.at.columns {
		if c.Value >= tuning.Negligible && e.Trail.Alive(c.Codeword) {
			kept = append(kept, c)
		}
	}
	e.at.columns = kept
	e.addRows()
	if e.Catalogue.Windows != nil {
		e.addWindows()
	}
	e.addBargains(round)
	for _, c := range e.at.columns {
		ones, terms := e.Catalogue.Entries(&e.entries, c.Codeword)
		e.batch.AddColumn(c.Value, ones, terms)
	}
}

func (e *Estimator) addRows() {
	c, price, slack := e.Catalogue, e.at.price, e.at.slack
	e.rows = e.rows[:0]
	for cell := c.First; cell <= c.Last; cell++ {
		e.rows = append(e.rows, uint16(cell))
		e.batch.AddRow(cell, 1, price[cell], slack[cell], e.Trail.IsCovered(cell))
	}
	c.CoverSets(e.cover, e.at.columns)
	for k := range c.Sets {
		place, limit := c.Last+1+k, len(c.Sets[k].Cells)/2
		if price[place] < tuning.Negligible {
			if price[place], slack[place] = 0, 0; e.cover[place] < float32(limit)+tuning.SetViolation {
				continue
			}
			e.Counters.AddRows(c.Sets[k].Family, 1)
		}
		e.rows = append(e.rows, uint16(place))
		e.batch.AddRow(place, limit, price[place], slack[place], false)
	}
}

func (e *Estimator) addWindows() {
	c, price, slack := e.Catalogue, e.at.price, e.at.slack
	c.Tally(e.tally, e.at.columns)
	for k := range c.Windows {
		place, limit := c.FirstWindow()+k, c.Windows[k].Inequality.Bound
		if price[place] < tuning.WindowPrice {
			if price[place], slack[place] = 0, 0; c.Windows[k].Cover(e.tally) < float32(limit)+tuning.WindowViolation {
				continue
			}
			e.Counters.AddRows(cuts.Window, 1)
		}
		e.rows = append(e.rows, uint16(place))
		e.batch.AddWeightedRow(place, limit, price[place], slack[place])
	}
}

// addBargains gives columns to the cheapest codewords, more in each round at a node.
func (e *Estimator) addBargains(round int) {
	bargains, cells := e.absentBargains(e.at.columns), float64(e.Catalogue.Circle.Count())
	room := int(cells*(tuning.PoolRoom+tuning.PoolGrowth*float64(min(round, tuning.PolishRounds)))) + 8

	// Grade them by cost, and take whole grades from the cheapest up. The short
	// codewords of weight 3 all come in.
	const grades = 128
	var count [grades]int
	perGrade := grades << 32 / e.Prices.Scale
	e.grades = e.grades[:0]
	for _, b := range bargains {
		grade := min(max(grades/2-int64(b.Saving)*perGrade>>32, 1), grades-1)
		if e.Catalogue.IsFew(b.Codeword) {
			grade = 0
			room++
		}
		count[grade]++
		e.grades = append(e.grades, uint8(grade))
	}
	last, rest := uint8(0), room // of the last grade, there is room for rest
	for ; last < grades-1 && count[last] < rest; last++ {
		rest -= count[last]
	}
	columns := e.at.columns
	for i, grade := range e.grades {
		if grade == last {
			rest--
		}
		if grade < last || grade == last && rest >= 0 {
			// Shuffled in: the processor can overlap neighbours in a sweep that share no row.
			n := len(columns)
			j := int(uint64(uint32(n+i)*golden) * uint64(n+1) >> 32)
			columns = append(columns, packing.Column{Codeword: bargains[i].Codeword})
			columns[n], columns[j] = columns[j], columns[n]
		}
	}
	e.at.columns = columns
}
