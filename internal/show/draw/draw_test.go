package draw

import (
	"bytes"
	"encoding/xml"
	"image/png"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/scacsearch/scacsearch/internal/testkit"
	"github.com/scacsearch/scacsearch/scac"
)

type picture struct {
	Title string   `xml:"title"`
	Tips  []string `xml:"rect>title"`
}

func parse(t *testing.T, svg []byte) (p picture) {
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
	if tips := parse(t, c.Picture().SVG()).Tips; !slices.Equal(tips[:2], []string{"sent at 3.5", "sent at 3.5"}) {
		t.Error(tips)
	}
}

func TestPNGHasTheShapesWhereTheSVGHas(t *testing.T) {
	p := &Picture{width: 40, height: 30}
	p.box(2, 2, 10, 10, alarm, ink, "")
	data, err := p.PNG()
	testkit.Must(t, err)
	image, err := png.Decode(bytes.NewReader(data))
	if err != nil || image.Bounds().Dx() != 40*pngScale || image.At(7*pngScale, 7*pngScale) != rgb(alarm) || image.At(7*pngScale, 23*pngScale) != rgb(white) {
		t.Errorf("the box is not at the top left (error %v)", err)
	}
	p.height = 1e9
	if _, err := p.PNG(); err == nil {
		t.Error("no limit on the size")
	}
}

func TestTextStaysText(t *testing.T) {
	const title = `</title><b a="1"> & ≤`
	if got := parse(t, Strip{title, 2, 9, []Occupant{{title, []int{2, 3}}}}.Picture().SVG()).Title; got != title {
		t.Error(got)
	}
}
