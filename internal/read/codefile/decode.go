package codefile

// Everything that matters in a code is ASCII or has an ASCII twin, so a legacy
// code page need not be identified: its letters only have to remain letters.

import (
	"errors"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	utf16 "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// decode returns the text in UTF-8, with "\n" for line ends and with
// typographic digits, signs and spaces made plain.
func decode(data string) (string, error) {
	switch {
	case strings.HasPrefix(data, "PK\x03\x04"), strings.HasPrefix(data, "\xd0\xcf\x11\xe0"):
		return "", errors.New("this is a workbook, a document or an archive, not text: save the code as CSV or plain text")
	case strings.HasPrefix(data, "%PDF-"), strings.HasPrefix(data, `{\rtf`):
		return "", errors.New("this is a PDF or RTF document: save the code as plain text")
	case strings.HasPrefix(data, "\x1f\x8b"), strings.HasPrefix(data, "\x28\xb5\x2f\xfd"):
		return "", errors.New("this is compressed data, not text (a certificate is read by \"scacsearch check\")")
	}
	if wide := wideEncoding(data); wide != nil {
		data, _ = wide.NewDecoder().String(data) // it replaces what is invalid
	}
	if strings.IndexFunc(data, func(r rune) bool { return r > '~' || r < ' ' && r != '\n' && r != '\t' }) < 0 {
		return data, nil
	}
	var text strings.Builder
	text.Grow(len(data))
	for i, line := 0, 1; i < len(data); {
		r, size := utf8.DecodeRuneInString(data[i:])
		rest := data[i+size:]
		switch {
		case r == 0:
			return "", errorAt(line, "a NUL byte: this is not a text file")
		case r == '\r' && (strings.HasPrefix(rest, "\n") || strings.HasPrefix(rest, "\r\n")):
		case r == '\r', r == '\n', r == '\u0085', r == '\u2028', r == '\u2029':
			text.WriteByte('\n')
			line++
		case r == '\x1b' && strings.HasPrefix(rest, "["): // a terminal's colour
			size += len(rest) - len(strings.TrimPrefix(strings.TrimLeft(rest[1:], "0123456789;"), "m"))
		case r == utf8.RuneError && size == 1:
			// In the two-byte code pages, half a letter can look like a bracket.
			if len(rest) > 1 && strings.IndexByte(`[\]{|}`, rest[0]) >= 0 && (rest[1] >= utf8.RuneSelf || strings.HasSuffix(text.String(), "¿")) {
				size++
			}
			if data[i] == 0xa0 && size == 1 { // the no-break space of most code pages
				text.WriteByte(' ')
			} else {
				text.WriteRune('¿')
			}
		case r >= '₀' && r <= '₉':
			if !strings.HasSuffix(data[:max(i-1, 0)], "\xe2\x82") { // the first of a subscript
				text.WriteByte('_')
			}
			text.WriteRune(r - '₀' + '0')
		case unicode.Is(unicode.Cf, r), r == '\x1a': // byte-order marks, zero widths, DOS's end of file
		default:
			text.WriteRune(plain(r))
		}
		i += size
	}
	return text.String(), nil
}

// wideEncoding recognises UTF-16 and UTF-32 by a byte-order mark, or else by
// where the zero bytes of their ASCII characters lie.
func wideEncoding(data string) encoding.Encoding {
	var zeros [4]int
	head := data[:min(len(data), 4096)]
	for i := range len(head) {
		if head[i] == 0 {
			zeros[i%4]++
		}
	}
	even, odd, quarter := zeros[0]+zeros[2], zeros[1]+zeros[3], len(head)/4
	switch {
	case quarter > 0 && zeros[3] == quarter && zeros[2] > quarter/2 && zeros[0] < quarter/2+1:
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case quarter > 0 && zeros[0] == quarter && zeros[1] > quarter/2 && zeros[3] < quarter/2+1:
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case strings.HasPrefix(data, "\xff\xfe"), odd > quarter/2 && odd > 4*even:
		return utf16.UTF16(utf16.LittleEndian, utf16.IgnoreBOM)
	case strings.HasPrefix(data, "\xfe\xff"), even > quarter/2 && even > 4*odd:
		return utf16.UTF16(utf16.BigEndian, utf16.IgnoreBOM)
	}
	return nil
}

// twins pairs characters with their ASCII twins.
var twins = []rune("−-“'”'„'‘'’'、,。.│|┃|║|⟨(〈(⟩)〉)∗*⋆*ℤZ∆Δ")

// plain returns the ASCII twin of a character, if it has one.
func plain(r rune) rune {
	switch i := slices.Index(twins, r); {
	case r < utf8.RuneSelf && r >= ' ', r == '\t':
	case r >= '！' && r <= '～':
		return r - '！' + '!'
	case unicode.IsSpace(r):
		return ' '
	case unicode.Is(unicode.Dash, r):
		return '-'
	case i >= 0 && i%2 == 0:
		return twins[i+1]
	}
	return r
}
