package site

// A headless Chromium for the tests, which opens pages from files.

import (
	"context"
	"fmt"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/cdproto/log"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"

	"github.com/scacsearch/scacsearch/internal/show/report"
	"github.com/scacsearch/scacsearch/internal/testkit"
)

// startBrowser returns the context of a browser that lasts as long as the test.
func startBrowser(t *testing.T) context.Context {
	var program string
	for _, name := range []string{"chromium", "chromium-browser", "google-chrome"} {
		if program, _ = exec.LookPath(name); program != "" {
			break
		}
	}
	if program == "" && os.Getenv("CI") != "true" {
		t.Skip("the page is not tested in a browser: there is no chromium on PATH")
	}
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(program), chromedp.DisableGPU,
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true),
		chromedp.Flag("no-sandbox", os.Geteuid() == 0), chromedp.WindowSize(1200, 900), chromedp.WSURLReadTimeout(5*time.Minute))
	ctx, stop := chromedp.NewExecAllocator(context.Background(), options...)
	t.Cleanup(stop)
	ctx, stop = chromedp.NewContext(ctx)
	t.Cleanup(stop)
	if err := chromedp.Do(ctx); err != nil {
		t.Fatal("cannot start chromium:", err)
	}
	return ctx
}

// save writes a table's page to a file, and returns its address.
func save(t *testing.T, table report.Table) string {
	path := filepath.Join(t.TempDir(), "table.html")
	testkit.WriteFile(t, path, render(t, table))
	return (&url.URL{Scheme: "file", Path: filepath.ToSlash(path)}).String()
}

// A tab fails its test if the page writes to the console or asks for anything but itself.
type tab struct {
	*testing.T
	ctx context.Context
}

func newTab(t *testing.T, browser context.Context) tab {
	var (
		mu     sync.Mutex
		faults []string
	)
	ctx, closeTab := chromedp.NewContext(browser, chromedp.WithListener(func(event any) {
		mu.Lock()
		defer mu.Unlock()
		switch e := event.(type) {
		case *runtime.EventExceptionThrown:
			faults = append(faults, fmt.Sprint("exception: ", e.ExceptionDetails.Exception.Description))
		case *runtime.EventConsoleAPICalled:
			faults = append(faults, fmt.Sprint("console: ", e.Type))
		case *log.EventEntryAdded:
			faults = append(faults, "log: "+e.Entry.Text)
		case *network.EventRequestWillBeSent:
			if !strings.HasPrefix(e.Request.URL, "data:") && !strings.HasSuffix(e.Request.URL, "/table.html") {
				faults = append(faults, "request: "+e.Request.URL)
			}
		}
	}))
	ctx, stop := context.WithTimeout(ctx, 5*time.Minute) // an action waits for ever for an element that is missing
	t.Cleanup(func() {
		stop()
		closeTab()
		mu.Lock()
		defer mu.Unlock()
		for _, fault := range faults {
			t.Error(fault)
		}
	})
	return tab{t, ctx}
}

func (t tab) do(actions ...chromedp.Action[chromedp.Void]) {
	t.Helper()
	testkit.Must(t, chromedp.Do(t.ctx, actions...))
}

func (t tab) click(selector string) { t.Helper(); t.do(chromedp.Click(chromedp.CSS(selector))) }

// fill types into a field of the filter.
func (t tab) fill(field, keys string) {
	t.Helper()
	t.do(chromedp.SendKeys(chromedp.CSS("#filter [name="+field+"]"), keys))
}

// value returns what an expression, or its promise, comes to as a string.
func (t tab) value(expression string) string {
	t.Helper()
	got, err := chromedp.Run(t.ctx, chromedp.Evaluate[string]("(async () => String(await ("+expression+")))()", chromedp.EvalAwaitPromise))
	if err != nil {
		t.Fatal(expression, err)
	}
	return got
}

func (t tab) want(expression, want string) {
	t.Helper()
	if got := t.value(expression); got != want {
		t.Errorf("%s is %.300q, want %.300q", expression, got, want)
	}
}

// await waits for a condition.
func (t tab) await(condition string) {
	t.Helper()
	for t.value(condition) != "true" {
		time.Sleep(20 * time.Millisecond)
	}
}
