package draw

import (
	"encoding/xml"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/scacsearch/scacsearch/internal/show/picture"
	"github.com/scacsearch/scacsearch/internal/testkit"
	"github.com/scacsearch/scacsearch/scac"
)

type drawing struct {
	Title string   `xml:"title"`
	Tips  []string `xml:"rect>title"`
}

func parse(t *testing.T, pic *picture.Picture) (p drawing) {
	svg, err := pic.Encode("svg")
	testkit.Must(t, err)
	testkit.Must(t, xml.Unmarshal(svg, &p))
	return p
}

func TestPacketRunsIntoTheNextPeriod(t *testing.T) {
	start := big.NewRat(7, 2)
	c := Channel{4, []User{{1, start, []scac.Packet{{Start: start}}}}}
	if text := c.Text(10); !strings.Contains(text, "user 1  =]  .   .   . [=\n") {
		t.Error(text)
	}
	if text := c.Text(2); text != "" {
		t.Errorf("more than two lines:\n%s", text)
	}
	if tips := parse(t, c.Picture()).Tips; !slices.Equal(tips[:2], []string{"sent at 3.5", "sent at 3.5"}) {
		t.Error(tips)
	}
}

func TestTextStaysText(t *testing.T) {
	const title = `</title><b a="1"> & ≤`
	if got := parse(t, Strip{title, 2, 9, []Occupant{{title, []int{2, 3}}}}.Picture()).Title; got != title {
		t.Error(got)
	}
}
