package picture

// A PDF is numbered objects and an index of where each starts. Ours has one page and one font.
// The characters get codes in the order of their first use, and are written as those codes in
// hexadecimal, so no text needs escaping. One table takes a code to its glyph, and another
// back to its character, for searching and copying.

import (
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"fmt"
	"slices"
	"unicode/utf16"

	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
)

const pointsInPixel = 72.0 / 96

func (p *Picture) pdf() []byte {
	width, height := decimal(pointsInPixel*p.Width), decimal(pointsInPixel*p.Height)
	page := pdfPage{characters: []rune{0}} // code 0 is reserved
	page.printf("%g 0 0 %g 0 %s cm", pointsInPixel, -pointsInPixel, height)
	page.printf("1 g 0 0 %s %s re f", decimal(p.Width), decimal(p.Height))
	for _, s := range p.shapes {
		page.draw(s)
	}
	file := pdfFile{data: []byte("%PDF-1.4\n%\xff\xff\xff\xff\n")}
	contents, typeface := file.stream("", page.contents), file.font(page.characters)
	only := file.object("<</Type/Page/Parent %v/MediaBox[0 0 %s %s]/Contents %v/Resources<</Font<</F %v>>>>>>",
		file.next()+1, width, height, contents, typeface)
	pages := file.object("<</Type/Pages/Count 1/Kids[%v]>>", only)
	return file.finish(file.object("<</Type/Catalog/Pages %v>>", pages), file.object("<</Title<FEFF%s>>>", utf16Hex(printable(p.Title))))
}

type pdfPage struct {
	contents   []byte
	characters []rune // by their codes
}

func (p *pdfPage) printf(format string, a ...any) {
	p.contents = append(fmt.Appendf(p.contents, format, a...), '\n')
}

// operate writes a graphics operator, after the points that it takes.
func (p *pdfPage) operate(operator string, points ...Point) {
	for _, at := range points {
		p.contents = fmt.Appendf(p.contents, "%s %s ", decimal(at.X), decimal(at.Y))
	}
	p.printf("%s", operator)
}

func (p *pdfPage) choose(operator string, c Colour) {
	if r, g, b := c.rgb(); c != "" {
		p.printf("%.3f %.3f %.3f %s", float64(r)/0xff, float64(g)/0xff, float64(b)/0xff, operator)
	}
}

func (p *pdfPage) draw(s shape) {
	p.choose("rg", s.Fill)
	p.choose(fmt.Sprintf("RG %s w", decimal(s.Width)), s.Stroke)
	switch s.kind {
	case textShape:
		p.write(s)
		return
	case circleShape:
		const bulge = 0.5523 // with which a cubic curve is all but a quarter of a circle
		f := frame{s.points[0], Point{s.size, 0}}
		p.operate("m", f.at(1, 0))
		for range 4 {
			p.operate("c", f.at(1, bulge), f.at(bulge, 1), f.at(0, 1))
			f.along = Point{-f.along.Y, f.along.X}
		}
	default:
		p.operate("m", s.points[0])
		for _, at := range s.points[1:] {
			p.operate("l", at)
		}
	}
	switch {
	case s.kind == lineShape:
		p.operate("S")
	case s.Stroke == "":
		p.operate("f")
	case s.Fill == "":
		p.operate("s")
	default:
		p.operate("b")
	}
}

func (p *pdfPage) write(s shape) {
	var codes []byte
	for _, r := range s.text {
		if !slices.Contains(p.characters, r) {
			p.characters = append(p.characters, r)
		}
		codes = binary.BigEndian.AppendUint16(codes, uint16(slices.Index(p.characters, r)))
	}
	f := s.frame()
	p.operate("BT /F 1 Tf")
	p.operate("Tm", f.along, Point{f.along.Y, -f.along.X}, f.origin)
	p.printf("<%X> Tj ET", codes)
}

// A reference is the number of an object, from 1.
type reference int

func (r reference) String() string { return fmt.Sprintf("%d 0 R", int(r)) }

type pdfFile struct {
	data   []byte
	starts []int // of the objects
}

func (f *pdfFile) next() reference { return reference(len(f.starts) + 1) }

func (f *pdfFile) object(format string, a ...any) reference {
	number := f.next()
	f.starts = append(f.starts, len(f.data))
	f.data = fmt.Appendf(f.data, "%d 0 obj\n%s\nendobj\n", int(number), fmt.Sprintf(format, a...))
	return number
}

func (f *pdfFile) stream(entries string, data []byte) reference {
	var packed bytes.Buffer
	w := zlib.NewWriter(&packed)
	w.Write(data) // a bytes.Buffer takes everything
	w.Close()
	return f.object("<<%s/Filter/FlateDecode/Length %d>>\nstream\n%s\nendstream", entries, packed.Len(), packed.Bytes())
}

func (f *pdfFile) font(characters []rune) reference {
	var scratch sfnt.Buffer
	var glyphs, widths, meanings []byte
	for code, r := range characters {
		index, width := glyph(&scratch, r)
		glyphs = binary.BigEndian.AppendUint16(glyphs, uint16(index))
		widths = fmt.Appendf(widths, "%s ", decimal(em*width))
		meanings = fmt.Appendf(meanings, "1 beginbfchar <%04X> <%s> endbfchar\n", code, utf16Hex(string(r)))
	}
	toUnicode := f.stream("", fmt.Appendf(nil, `/CIDInit /ProcSet findresource begin 12 dict begin begincmap
/CIDSystemInfo <</Registry (Adobe) /Ordering (UCS) /Supplement 0>> def /CMapName /Adobe-Identity-UCS def /CMapType 2 def
1 begincodespacerange <0000> <FFFF> endcodespacerange
%sendcmap CMapName currentdict /CMap defineresource pop end end
`, meanings))

	ttf := liberationsansregular.TTF
	box, metrics := sound(typeface().Bounds(&scratch, fixed.I(em), font.HintingNone)), sound(typeface().Metrics(&scratch, fixed.I(em), font.HintingNone))
	descriptor := f.object("<</Type/FontDescriptor/FontName/LiberationSans/Flags 32/ItalicAngle 0/StemV 80"+
		"/FontBBox[%d %d %d %d]/Ascent %d/Descent %d/CapHeight %d/FontFile2 %v>>",
		box.Min.X.Floor(), -box.Max.Y.Ceil(), box.Max.X.Ceil(), -box.Min.Y.Floor(),
		metrics.Ascent.Round(), -metrics.Descent.Round(), metrics.CapHeight.Round(), f.stream(fmt.Sprint("/Length1 ", len(ttf)), ttf))
	byCode := f.object("<</Type/Font/Subtype/CIDFontType2/BaseFont/LiberationSans/CIDSystemInfo<</Registry(Adobe)/Ordering(Identity)/Supplement 0>>"+
		"/FontDescriptor %v/CIDToGIDMap %v/W[0[%s]]>>", descriptor, f.stream("", glyphs), widths)
	return f.object("<</Type/Font/Subtype/Type0/BaseFont/LiberationSans/Encoding/Identity-H/DescendantFonts[%v]/ToUnicode %v>>", byCode, toUnicode)
}

// finish adds the index, each of whose lines must have 20 bytes.
func (f *pdfFile) finish(catalogue, information reference) []byte {
	size := int(f.next())
	out := fmt.Appendf(f.data, "xref\n0 %d\n0000000000 65535 f \n", size)
	for _, start := range f.starts {
		out = fmt.Appendf(out, "%010d 00000 n \n", start)
	}
	return fmt.Appendf(out, "trailer\n<</Size %d/Root %v/Info %v>>\nstartxref\n%d\n%%%%EOF\n", size, catalogue, information, len(f.data))
}

func utf16Hex(text string) (hex []byte) {
	for _, unit := range utf16.Encode([]rune(text)) {
		hex = fmt.Appendf(hex, "%04X", unit)
	}
	return hex
}
