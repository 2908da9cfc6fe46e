package draw

import (
	"bytes"
	"fmt"
	"math/big"
	"strconv"
	"strings"

	"github.com/scacsearch/scacsearch/internal/show/picture"
	"github.com/scacsearch/scacsearch/scac"
)

// A Channel is one period of the collision channel.
type Channel struct {
	Length int
	Users  []User
}

// A User is an active user and the fate of its packets.
type User struct {
	Number  int
	Offset  *big.Rat
	Packets []scac.Packet
}

// Delivered counts the packets that were not lost.
func (u User) Delivered() (n int) {
	for _, p := range u.Packets {
		if !p.Lost {
			n++
		}
	}
	return n
}

// locate returns the slot in which a time lies, and the quarter of that slot.
func locate(t *big.Rat) (slot, quarter int) {
	whole, rest := new(big.Int).QuoRem(t.Num(), t.Denom(), new(big.Int))
	return int(whole.Int64()), int(rest.Quo(rest.Lsh(rest, 2), t.Denom()).Int64())
}

// Text draws a slot four characters wide, a packet as [==] and a lost one as
// [xx]. It returns "" if that would take more than maxLines lines.
func (c Channel) Text(maxLines int) string {
	const slotsInBand = 16
	type place struct{ user, slot, quarter int }
	marks := map[place]byte{}
	var busy []int
	name := 0
	for i, u := range c.Users {
		name = max(name, len(strconv.Itoa(u.Number)))
		for _, p := range u.Packets {
			signs := "[==]"
			if p.Lost {
				signs = "[xx]"
			}
			slot, quarter := locate(p.Start)
			for k := range 4 {
				at := place{i, (slot + (quarter+k)/4) % c.Length, (quarter + k) % 4}
				marks[at], busy = signs[k], append(busy, at.slot)
			}
		}
	}
	starts := bands(busy, slotsInBand)
	if len(starts)*(len(c.Users)+2) > maxLines {
		return ""
	}
	var out strings.Builder
	for _, start := range starts {
		slots := min(slotsInBand, c.Length-start)
		var axis []byte
		for k := 0; k < slots; k += 1 + len(strconv.Itoa(start+slots))/4 {
			axis = append(axis, bytes.Repeat([]byte(" "), 4*k-len(axis))...)
			axis = strconv.AppendInt(axis, int64(start+k), 10)
		}
		fmt.Fprintf(&out, "time %*s  %s\n", name, "", axis)
		for i, u := range c.Users {
			row := bytes.Repeat([]byte(".   "), slots)
			for k := range row {
				if mark, ok := marks[place{i, start + k/4, k % 4}]; ok {
					row[k] = mark
				}
			}
			fmt.Fprintf(&out, "user %*d  %s\n", name, u.Number, bytes.TrimRight(row, " "))
		}
		out.WriteByte('\n')
	}
	return out.String() + "[==] delivered   [xx] lost\n"
}

// Picture draws the whole period to scale, a user to a row.
func (c Channel) Picture() *picture.Picture {
	const top, rowHeight, packetHeight, delivered = 64, 34, 22, "#2f6fb0"
	pic := new(picture.Picture)
	line := func(x1, y1, x2, y2 float64, stroke picture.Colour) {
		pic.Line(stroke, 1, picture.Point{X: x1, Y: y1}, picture.Point{X: x2, Y: y2})
	}
	labels, left := make([]string, len(c.Users)), 0.0
	for i, u := range c.Users {
		labels[i] = fmt.Sprintf("user %d, offset %s", u.Number, Time(u.Offset))
		left = max(left, 26+picture.TextRoom(labels[i], 13))
	}
	length := float64(c.Length)
	width := min(max(40*length, 480), 1120)
	slot, bottom := width/length, float64(top+rowHeight*len(c.Users))
	title := fmt.Sprintf("One period of the collision channel, L = %d", c.Length)
	pic.Text(16, 26, 16, picture.Start, ink, title)

	step := 1
	for i := 0; float64(step)*slot < 10+picture.TextRoom(strconv.Itoa(c.Length), 11); i++ {
		step = step * []int{4, 5, 4}[i%3] / 2 // 1, 2, 5, 10, …
	}
	for t := 0; t <= c.Length; t += step {
		x := left + float64(t)*slot
		line(x, top-4, x, bottom, ruling)
		pic.Text(x, top-9, 11, picture.Middle, faint, strconv.Itoa(t))
	}
	line(left+width, top-4, left+width, bottom, ruling)
	pic.Text(left-22, top-9, 11, picture.End, faint, "time in slots")

	packet := func(x, y, width float64, lost bool, tip string) {
		if width = max(width, 2); !lost {
			pic.Box(x, y, width, packetHeight, delivered, "#1c4570", tip)
			return
		}
		pic.Box(x, y, width, packetHeight, "#fde3df", alarm, tip)
		line(x, y, x+width, y+packetHeight, alarm)
		line(x, y+packetHeight, x+width, y, alarm)
	}
	right := 0.0
	for i, u := range c.Users {
		y := float64(top + rowHeight*i + 6)
		line(left, y+packetHeight, left+width, y+packetHeight, faint)
		pic.Text(left-10, y+16, 13, picture.End, ink, labels[i])
		for _, p := range u.Packets {
			start, _ := p.Start.Float64()
			tip := "sent at " + Time(p.Start)
			packet(left+start*slot, y, min(1, length-start)*slot, p.Lost, tip)
			if over := start + 1 - length; over > 0 { // it runs into the next period
				packet(left, y, over*slot, p.Lost, tip)
			}
		}
		tally, colour := fmt.Sprintf("%d of %d delivered", u.Delivered(), len(u.Packets)), ink
		if u.Delivered() == 0 {
			colour = alarm
		}
		pic.Text(left+width+12, y+16, 13, picture.Start, colour, tally)
		right = max(right, picture.TextRoom(tally, 13))
	}
	for i, name := range []string{"delivered", "lost"} {
		x := left + 130*float64(i)
		packet(x, bottom+16, 30, i == 1, name)
		pic.Text(x+38, bottom+32, 13, picture.Start, ink, name)
	}
	pic.Width, pic.Height, pic.Title = left+width+right+20, bottom+54, title
	return pic
}
