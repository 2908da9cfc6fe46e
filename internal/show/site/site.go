// Package site writes a table as one web page that needs no other file and no network.
//
// The HTML holds every fact, and each length opens by its own link, so the page can be
// read without JavaScript. The script adds what can be worked out from those facts:
// sorting, filters, the code on its cells, and the code in other notations.
// Stored strings reach the page only through html/template, which escapes them.
package site

import (
	"bufio"
	"bytes"
	"context"
	_ "embed"
	"encoding/base64"
	"fmt"
	"html/template"
	"io"
	"strconv"
	"strings"

	"github.com/scacsearch/scacsearch/internal/base/version"
	"github.com/scacsearch/scacsearch/internal/show/chart"
	"github.com/scacsearch/scacsearch/internal/show/report"
	"github.com/scacsearch/scacsearch/results"
	"github.com/scacsearch/scacsearch/scac"
)

var (
	//go:embed page.html
	pageHTML string
	//go:embed page.css
	pageCSS string
	//go:embed page.js
	pageJS string
)

// After manyCodewords on a page, {0, g, 2g, …} is written as its generator, which
// takes a third of the room. That keeps the published table under 2 MB.
const manyCodewords = 30_000

// A page is what the template is given.
type page struct {
	report.Table
	Entries []entry
	Version string
	Plot    template.URL
	Style   template.CSS
	Script  template.JS
}

// An entry is the row of one length, and what opens under it.
type entry struct {
	report.Row
	published, byGenerators bool
}

// Write writes the page.
func Write(ctx context.Context, w io.Writer, table report.Table) error {
	p := page{Table: table, Version: version.String(), Style: template.CSS(pageCSS), Script: template.JS(pageJS)}
	codewords := 0
	for _, r := range table.Records {
		codewords += len(r.Code)
		p.Entries = append(p.Entries, entry{report.NewRow(r), table.Published, codewords > manyCodewords})
	}
	if len(table.Records) > 0 {
		var png bytes.Buffer // unlike SVG, it needs no font and does not grow with the table
		if err := chart.Optima(ctx, &png, "png", table.Records); err != nil {
			return err
		}
		p.Plot = template.URL("data:image/png;base64," + base64.StdEncoding.EncodeToString(png.Bytes()))
	}
	t, err := template.New("page").Funcs(template.FuncMap{"name": report.Name, "count": report.Count, "typeset": typeset}).Parse(pageHTML)
	if err != nil {
		return err
	}
	out := bufio.NewWriter(w)
	if err := t.Execute(out, p); err != nil {
		return err
	}
	return out.Flush()
}

// typeset lowers the S and raises the e of a name such as M_S^e(28,3).
func typeset(name string) template.HTML {
	escaped := template.HTMLEscapeString(name)
	return template.HTML(strings.ReplaceAll(strings.ReplaceAll(escaped, "_S", "<sub>S</sub>"), "^e", "<sup>e</sup>"))
}

// Codewords writes the code in a form that both the script and "verify" read.
func (e entry) Codewords() string {
	var generators, sets []string
	for _, c := range e.Code {
		if e.byGenerators && isProgression(c) {
			generators = append(generators, strconv.Itoa(c[1]))
		} else {
			sets = append(sets, c.String())
		}
	}
	text := strings.Join(sets, " ")
	if len(generators) > 0 {
		text = strings.TrimSpace("generators: " + strings.Join(generators, ", ") + "\n" + text)
	}
	return text
}

// isProgression reports whether c is {0, g, 2g, …} just as it is written.
func isProgression(c scac.Codeword) bool {
	for i, x := range c {
		if len(c) < 2 || x != i*c[1] {
			return false
		}
	}
	return true
}

// Command returns the commands that prove the entry again.
func (e entry) Command() string {
	problem := strconv.Itoa(e.Length) + report.Flags(e.Problem)
	switch {
	case e.Evidence().Basis == results.Theorem:
		return "scacsearch bounds " + problem
	case e.published:
		return "scacsearch check --published " + problem
	case e.Status != scac.Optimal:
		problem += " --time-limit 1h"
	}
	return fmt.Sprintf("scacsearch solve %s --certificate %d.cert\nscacsearch check %[2]d.cert", problem, e.Length)
}
