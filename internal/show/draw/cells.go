package draw

import (
	"bytes"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/scacsearch/scacsearch/internal/show/picture"
)

// A Strip is the cells First … Last, and the codewords that occupy them.
type Strip struct {
	Title       string
	First, Last int
	Codewords   []Occupant
}

// An Occupant is a codeword in a strip, where it is shown by its number.
type Occupant struct {
	Caption string
	Cells   []int
}

// shared stands for the owner of a cell that several codewords occupy.
const shared = -1

// owners maps each occupied cell to its codeword's number, or to shared.
func (s Strip) owners() (owners map[int]int, clash bool) {
	owners = map[int]int{}
	for i, c := range s.Codewords {
		for _, cell := range c.Cells {
			if owners[cell] == 0 && cell >= s.First {
				owners[cell] = i + 1
			} else {
				owners[cell], clash = shared, true
			}
		}
	}
	return owners, clash
}

// bands returns the bands to draw: all of a short strip, else the occupied ones and the last.
func (s Strip) bands(owners map[int]int, width int) []int {
	cells := append(slices.Collect(maps.Keys(owners)), s.Last)
	for cell := s.First; cell <= s.Last && s.Last < 4*width; cell++ {
		cells = append(cells, cell)
	}
	return bands(cells, width)
}

// Text draws each cell as its codeword's number, as "." if it is unused, and as
// "!" if it is occupied twice or lies before First.
func (s Strip) Text() string {
	owners, clash := s.owners()
	column := 1 + len(strconv.Itoa(len(s.Codewords)))
	width := 10 * max(7/column, 1)
	var out strings.Builder
	for _, start := range s.bands(owners, width) {
		var axis, row []byte
		for cell := start; cell < start+width && cell <= s.Last; cell++ {
			sign := "."
			switch owner := owners[cell]; {
			case owner == shared:
				sign = "!"
			case owner > 0:
				sign = strconv.Itoa(owner)
			case cell < s.First:
				sign = ""
			}
			if (cell == s.First || cell%5 == 0 && cell > s.First) && (len(axis) == 0 || len(axis) < len(row)) {
				axis = append(axis, bytes.Repeat([]byte(" "), len(row)-len(axis))...)
				axis = strconv.AppendInt(axis, int64(cell), 10)
			}
			row = fmt.Appendf(row, "%-*s", column, sign)
		}
		fmt.Fprintf(&out, "cell      %s\ncodeword  %s\n", axis, bytes.TrimRight(row, " "))
	}
	if clash {
		return out.String() + ". unused   ! clash\n"
	}
	return out.String() + ". unused\n"
}

// palette is Paul Tol's light scheme, on which black text can be read.
var palette = []picture.Colour{"#77aadd", "#eedd88", "#44bb99", "#ffaabb", "#99ddff", "#bbcc33", "#ee8866", "#aaaa00"}

// Picture draws the cells as boxes, above a key to the codewords.
func (s Strip) Picture() *picture.Picture {
	const margin, height, width = 16, 26, 30
	owners, clash := s.owners()
	box := max(28, 2+picture.TextRoom(strconv.Itoa(s.Last), 10))
	pic := new(picture.Picture)
	cell := func(x, y float64, owner int, tip string) {
		switch owner {
		case 0:
			pic.Box(x, y, box, height, picture.White, faint, tip)
		case shared:
			pic.Box(x, y, box, height, alarm, ink, tip)
			pic.Text(x+box/2, y+18, 14, picture.Middle, picture.White, "!")
		default:
			pic.Box(x, y, box, height, palette[(owner-1)%len(palette)], faint, tip)
			pic.Text(x+box/2, y+18, 12, picture.Middle, ink, strconv.Itoa(owner))
		}
	}
	pic.Text(margin, 26, 16, picture.Start, ink, s.Title)
	y, right := 58.0, margin+picture.TextRoom(s.Title, 16)
	first, next := s.First, 0
	if owners[first-1] != 0 {
		first--
	}
	for _, start := range s.bands(owners, width) {
		if from := max(next, first); from < start {
			pic.Text(margin, y-2, 12, picture.Start, faint, fmt.Sprintf("cells %d to %d are unused", from, start-1))
			y += 30
		}
		next = start + width
		left := start // a strip of one band starts at the margin
		if s.Last < width {
			left = first
		}
		for c := max(start, first); c < next && c <= s.Last; c++ {
			x := margin + float64(c-left)*box
			pic.Text(x+box/2, y-5, 10, picture.Middle, faint, strconv.Itoa(c))
			cell(x, y, owners[c], "cell "+strconv.Itoa(c))
			right = max(right, x+box)
		}
		y += height + 26
	}
	key := func(owner int, caption string) {
		cell(margin, y, owner, caption)
		pic.Text(margin+box+10, y+18, 13, picture.Start, ink, caption)
		y, right = y+height+6, max(right, margin+box+10+picture.TextRoom(caption, 13))
	}
	for i, c := range s.Codewords {
		key(i+1, c.Caption)
	}
	if key(0, "unused"); clash {
		key(shared, "clash")
	}
	pic.Width, pic.Height, pic.Title = right+margin, y+10, s.Title
	return pic
}
