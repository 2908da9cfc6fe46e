package site

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/browser"
	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/scacsearch/scacsearch/internal/base/cells"
	"github.com/scacsearch/scacsearch/internal/base/known"
	"github.com/scacsearch/scacsearch/internal/read/codefile"
	"github.com/scacsearch/scacsearch/internal/show/report"
	"github.com/scacsearch/scacsearch/internal/testkit"
	"github.com/scacsearch/scacsearch/results"
	"github.com/scacsearch/scacsearch/scac"
)

var family = scac.Problem{Length: 3, Weight: 3, Kind: scac.SCAC}

func render(t *testing.T, table report.Table) string {
	t.Helper()
	var b strings.Builder
	testkit.Must(t, Write(t.Context(), &b, table))
	return b.String()
}

func published(t *testing.T) report.Table {
	records, err := results.Published()
	testkit.Must(t, err)
	return report.Table{Family: family, Records: records, Published: true}
}

// constructed returns a table of what is known at once.
func constructed(t *testing.T, family scac.Problem, lengths ...int) report.Table {
	table := report.Table{Family: family}
	for _, family.Length = range lengths {
		interval, err := known.At(t.Context(), family)
		testkit.Must(t, err)
		table.Records = append(table.Records, results.Record{Result: interval.Result})
	}
	return table
}

func TestPublishedPageIsSmallAndItsLinksLive(t *testing.T) {
	page := render(t, published(t))
	if len(page) >= 2_000_000 {
		t.Errorf("the page has %d bytes", len(page))
	}
	targets := map[string]bool{}
	for _, m := range regexp.MustCompile(` id="([^"]*)"`).FindAllStringSubmatch(page, -1) {
		targets["#"+m[1]] = true
	}
	for _, m := range regexp.MustCompile(` (?:href|src)="([^"]*)"`).FindAllStringSubmatch(page, -1) {
		if !targets[m[1]] && !strings.HasPrefix(m[1], "data:") {
			t.Errorf("dead link %s", m[1])
		}
	}
}

func TestCommandSuitsTheEvidence(t *testing.T) {
	cac := scac.Problem{Length: 50, Weight: 4, Kind: scac.CAC, Equi: true}
	searched := results.Record{Result: scac.Result{Problem: cac, Lower: 5, Upper: 5, Status: scac.Optimal}, Independent: true}
	for want, e := range map[string]entry{
		"scacsearch check --published 3": {Row: report.NewRow(published(t).Records[0]), published: true},
		"scacsearch bounds 5004":         {Row: report.NewRow(constructed(t, family, 5004).Records[0])},
		"scacsearch solve 50 --kind cac --weight 4 --equi --certificate 50.cert\nscacsearch check 50.cert": {Row: report.NewRow(searched)},
	} {
		if got := e.Command(); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

// shown lists the lengths that can be seen, in their order on the page.
const shown = `[...document.querySelectorAll("tbody")].filter(b => b.checkVisibility()).map(b => b.id.slice(1))`

func TestInBrowser(t *testing.T) {
	chromium, table := startBrowser(t), published(t)
	page := save(t, table)
	lengths := func(keep func(report.Row) bool) (list []string) {
		for _, r := range table.Records {
			if keep(report.NewRow(r)) {
				list = append(list, strconv.Itoa(r.Length))
			}
		}
		return list
	}

	t.Run("filters and sorting", func(t *testing.T) {
		tab := newTab(t, chromium)
		tab.do(chromedp.Navigate(page))
		tab.want(shown+".length", strconv.Itoa(len(table.Records)))
		tab.want(`document.querySelector(".plot img").naturalWidth > 0`, "true")
		tab.fill("status", "o")
		tab.want(shown, strings.Join(lengths(func(r report.Row) bool { return r.Status != scac.Optimal }), ","))
		tab.click("[type=reset]")
		tab.await(shown + `[0] == 3`)
		tab.fill("from", "79")
		tab.fill("to", "82")
		tab.want(shown, "79,80,81,82")
		tab.click("thead th:nth-child(2) button") // the optima are 8, 10, 9 and 10
		tab.want(shown, "79,81,80,82")
		tab.do(chromedp.KeyEvent(kb.Enter))
		tab.want(shown, "80,82,81,79")
		tab.click("thead th:nth-child(4) button") // the paper has no bound at odd lengths
		tab.want(shown, "80,82,79,81")
		tab.click("thead th:nth-child(1) button")
		tab.fill("from", kb.Backspace+kb.Backspace)
		tab.fill("modulus", "8")
		tab.fill("residue", "0")
		tab.fill("status", "t")
		tab.want(shown, "8,16,24,32,80")

		tab.value(`location.hash = "#L201"`) // a link wins over the filters
		tab.await(`!!document.querySelector("#L201 .cells")?.checkVisibility()`)
	})

	t.Run("link, keyboard and phone", func(t *testing.T) {
		tab := newTab(t, chromium)
		tab.do(chromedp.EmulateViewport(360, 740), chromedp.Navigate(page+"#L201"))
		tab.want(`document.elementFromPoint(180, 200).closest("tbody")?.id`, "L201")
		tab.want(`document.documentElement.scrollWidth`, "360")
		tab.want(`/At most 23\s+Rests on a discarded certificate.*check --published 201/s.test(L201.innerText)`, "true")
		tab.do(chromedp.Focus(chromedp.CSS("#L201 a")), chromedp.KeyEvent(kb.Tab+kb.ArrowRight))
		tab.want(`L201.querySelector("figcaption").innerText.startsWith("Codeword 1 is {0,")`, "true")
		tab.do(chromedp.Focus(chromedp.CSS("#L202 a")), chromedp.KeyEvent(kb.Enter))
		tab.want(`[location.hash, L202.rows[1].checkVisibility()]`, "#L202,true")
		tab.do(chromedp.KeyEvent(kb.Enter))
		tab.want(`L202.rows[1].checkVisibility()`, "false")
	})

	t.Run("without JavaScript", func(t *testing.T) {
		tab := newTab(t, chromium)
		_, err := chromedp.Call(tab.ctx, emulation.SetScriptExecutionDisabled, emulation.SetScriptExecutionDisabledParams{Value: true})
		testkit.Must(t, err)
		tab.do(chromedp.Navigate(page))
		tab.click("#L28 a")
		tab.want(shown+".length", strconv.Itoa(len(table.Records)))
		tab.want(`[document.querySelector("form").checkVisibility(), L29.rows[1].checkVisibility()]`, "false,false")
		tab.want(`L28.innerText.includes("`+table.Records[28-3].Code[2].String()+`")`, "true")
	})

	t.Run("codes", func(t *testing.T) {
		for _, other := range []report.Table{
			{Family: family, Records: []results.Record{table.Records[0], table.Records[201-3], table.Records[999-3]}},
			constructed(t, scac.Problem{Weight: 4, Kind: scac.CAC}, 60),
			constructed(t, scac.Problem{Weight: 3, Kind: scac.SCAC, Equi: true}, 99),
		} {
			tab, page := newTab(t, chromium), save(t, other)
			for _, r := range other.Records {
				tab.do(chromedp.Navigate("about:blank"), chromedp.Navigate(fmt.Sprintf("%s#L%d", page, r.Length)))
				tab.checkCells(r.Result)
				tab.checkCopies(r.Result)
			}
		}
	})

	t.Run("a code of generators and sets", func(t *testing.T) {
		tab := newTab(t, chromium)
		tab.do(chromedp.Navigate(page + "#L1000"))
		tab.want(`/generators: \d.*\n\{0,/.test(L1000.textContent)`, "true")
		tab.checkCells(table.Records[1000-3].Result)
		tab.checkCopies(table.Records[1000-3].Result)
	})

	t.Run("stored text", func(t *testing.T) {
		const text = `</script><img src=x onerror="console.log(1)">{{.}} {1,2,3} &amp; <!--`
		other := constructed(t, family, 28)
		other.Records[0].LowerFrom, other.Records[0].UpperFrom = text, text
		tab := newTab(t, chromium)
		tab.do(chromedp.Navigate(save(t, other) + "#L28"))
		tab.want(`L28.querySelector("dd").textContent`, "The code below, from: "+text)
		tab.checkCells(other.Records[0].Result)
	})

	t.Run("no rows", func(t *testing.T) {
		tab := newTab(t, chromium)
		tab.do(chromedp.Navigate(save(t, report.Table{Family: family})))
		tab.want(`count.innerText`, "0 lengths.")
	})

	t.Run("ten times the rows", func(t *testing.T) {
		many := report.Table{Family: family}
		code := constructed(t, family, 100).Records[0].Code // it is valid at every length here, since none of its differences wraps
		for length := 1000; length < 12_000; length++ {
			p := family
			p.Length = length
			result, err := scac.NewResult(p, code, "a shorter length", length/8, "counting")
			testkit.Must(t, err)
			many.Records = append(many.Records, results.Record{Result: result})
		}
		tab := newTab(t, chromium)
		tab.do(chromedp.Navigate(save(t, many)))
		tab.want(`count.innerText`, "The first 1500 of 11000 lengths.")
		tab.click("#more")
		tab.want(shown+".length", "3000")
		tab.click("thead button")
		tab.fill("to", "11001")
		tab.want(shown+".slice(0, 2)", "11001,11000")
		tab.click("#L11001 a")
		tab.checkCopies(many.Records[10_001].Result) // the page has only its generators
	})
}

// checkCells compares the drawing of an open entry with package cells.
func (t tab) checkCells(r scac.Result) {
	t.Helper()
	circle, owners := cells.Of(r.Problem), map[int]int{}
	for i, c := range r.Code {
		for _, d := range c.Differences(r.Length) {
			owners[circle.Fold(d)], owners[circle.Top(circle.Fold(d))] = i+1, i+1
		}
	}
	var want []string
	for cell := 1; cell <= circle.Last(); cell++ {
		if cell >= circle.First() || owners[cell] > 0 {
			want = append(want, fmt.Sprintf("%d:%d", cell, owners[cell]))
		}
	}
	t.want(fmt.Sprintf(`[...L%d.querySelectorAll(".cells i")].map(i => i.dataset.cell + ":" + Number(i.textContent))`, r.Length), strings.Join(want, ","))
}

// checkCopies presses each button of an open entry, and reads the code back from the clipboard.
func (t tab) checkCopies(r scac.Result) {
	t.Helper()
	t.allowClipboard()
	// Generators give each codeword only up to a shift, which keeps its differences.
	differences := func(code scac.Code) (sets []string) {
		for _, c := range code {
			sets = append(sets, fmt.Sprint(c.Differences(r.Length)))
		}
		return slices.Sorted(slices.Values(sets))
	}
	for i, mark := range []string{"\n{", "\ncode = [[", "\ncode := [[", `$\{`, "\ngenerators: "} {
		t.value(`navigator.clipboard.writeText("")`)
		t.click(fmt.Sprintf("#L%d figure + .copy button:nth-of-type(%d)", r.Length, i+1))
		t.await(`await navigator.clipboard.readText() != ""`)
		text := t.value(`navigator.clipboard.readText()`)
		codes, err := codefile.Read(strings.NewReader(text), codefile.Options{})
		if err != nil || !strings.Contains(text, mark) || codes[0].Problem != r.Problem || !slices.Equal(differences(codes[0].Codewords), differences(r.Code)) {
			t.Errorf("%v is copied as\n%.300s\nand read as %.20v, %v", r, text, codes, err)
		}
	}
}

func (t tab) allowClipboard() {
	for _, name := range []string{"clipboard-read", "clipboard-write"} {
		grant := browser.SetPermissionParams{Permission: &browser.PermissionDescriptor{Name: name}, Setting: browser.PermissionSettingGranted}
		_, err := chromedp.CallBrowser(t.ctx, browser.SetPermission, grant)
		testkit.Must(t, err)
	}
	_, err := chromedp.Call(t.ctx, emulation.SetFocusEmulationEnabled, emulation.SetFocusEmulationEnabledParams{Enabled: true})
	testkit.Must(t, err)
}
