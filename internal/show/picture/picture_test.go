package picture

import (
	"bytes"
	"encoding/xml"
	"image"
	"image/color"
	"image/png"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/scacsearch/scacsearch/internal/testkit"
)

const red, blue Colour = "#ff0000", "#0000ff"

func encode(t *testing.T, p *Picture, format string) []byte {
	data, err := p.Encode(format)
	testkit.Must(t, err)
	return data
}

// poppler returns what one of that library's programs makes of the picture as a PDF.
func poppler(t *testing.T, p *Picture, program string, args ...string) []byte {
	if _, err := exec.LookPath(program); err != nil && os.Getenv("CI") != "true" {
		t.Skip(err)
	}
	var complaints strings.Builder
	cmd := exec.Command(program, args...)
	cmd.Stdin, cmd.Stderr = bytes.NewReader(encode(t, p, "pdf")), &complaints
	out, err := cmd.Output()
	if err != nil || complaints.Len() > 0 {
		t.Fatalf("%s: %v\n%s", program, err, &complaints)
	}
	return out
}

func TestShapesAreWhereTheyWerePut(t *testing.T) {
	p := &Picture{Width: 200, Height: 120}
	p.Box(4, 4, 12, 12, red, blue, "")
	p.Circle(Paint{Stroke: blue, Width: 4}, Point{40, 12}, 8)
	p.Polygon(Paint{Fill: red}, Point{60, 4}, Point{80, 4}, Point{60, 24})
	p.Line(blue, 4, Point{90, 10}, Point{110, 10}, Point{110, 300})
	p.Text(100, 100, 50, End, red, "█ ")
	p.TextUpwards(180, 100, 50, Start, blue, "█")
	want := map[image.Point]Colour{
		{10, 10}: red, {10, 22}: White, {40, 12}: White, {48, 12}: blue, {40, 4}: blue, {64, 8}: red, {76, 20}: White,
		{100, 10}: blue, {110, 118}: blue, {100, 20}: White,
		{55, 80}: red, {45, 80}: White, {95, 80}: White, {150, 80}: blue, {150, 105}: White, {150, 55}: White,
	}
	check := func(t *testing.T, data []byte) {
		got, err := png.Decode(bytes.NewReader(data))
		testkit.Must(t, err)
		if size := got.Bounds().Size(); size != image.Pt(200, 120).Mul(pngScale) {
			t.Errorf("the size is %v", size)
		}
		for at, colour := range want {
			r, g, b := colour.rgb()
			if c := color.RGBAModel.Convert(got.At(pngScale*at.X, pngScale*at.Y)); c != (color.RGBA{r, g, b, 0xff}) {
				t.Errorf("at %v: got %v, want %s", at, c, colour)
			}
		}
	}
	t.Run("png", func(t *testing.T) { check(t, encode(t, p, "png")) })
	t.Run("pdf", func(t *testing.T) { check(t, poppler(t, p, "pdftoppm", "-png", "-r", "192", "-")) })
}

func TestTextStaysText(t *testing.T) {
	const shown = `</text><b a="1">&)\(%d ≤ é漢𝔽` + "\ufffd\ufffd"
	given := strings.TrimRight(shown, "\ufffd") + "\x00\xff"
	p := &Picture{Title: given, Width: 400, Height: 40}
	p.Text(4, 20, 12, Start, red, given)
	p.Box(0, 0, 1, 1, red, "", given)
	var svg struct {
		Title string `xml:"title"`
		Text  string `xml:"text"`
		Tip   string `xml:"rect>title"`
	}
	testkit.Must(t, xml.Unmarshal(encode(t, p, "svg"), &svg))
	if got := []string{svg.Title, svg.Text, svg.Tip}; !slices.Equal(got, []string{shown, shown, shown}) {
		t.Errorf("svg: %q", got)
	}
	if got := strings.TrimSpace(string(poppler(t, p, "pdftotext", "-", "-"))); got != shown {
		t.Errorf("pdf: %q", got)
	}
}

func TestRefusals(t *testing.T) {
	for format, want := range map[string]string{"png": "save it as SVG", "bmp": "unknown picture format"} {
		if _, err := (&Picture{Width: 40, Height: 1e9}).Encode(format); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: %v", format, err)
		}
	}
}
