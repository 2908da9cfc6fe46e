package main

import (
	"cmp"
	"io/fs"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
)

var (
	codeBlock = regexp.MustCompile("(?ms)^```(\\w*)\n(.*?)^```$")
	codeSpan  = regexp.MustCompile("`[^`\n]*`")
)

// manual returns the files that the archives have beside the programs and the page, by path.
func manual(t *testing.T) map[string]string {
	tree, files := os.DirFS("../.."), map[string]string{}
	for _, root := range []string{"README.md", "CITATION.cff", "docs"} {
		if err := fs.WalkDir(tree, root, func(name string, entry fs.DirEntry, err error) error {
			if err != nil || entry.IsDir() {
				return err
			}
			content, err := fs.ReadFile(tree, name)
			files[name] = string(content)
			return err
		}); err != nil {
			t.Fatal(err)
		}
	}
	return files
}

// TestManualRuns gives each line of an "sh" block that starts with one of our programs
// to a shell. It must succeed, unless its comment names an exit status, and the last
// one must print the lines of a "text" block that follows, where … stands for anything.
func TestManualRuns(t *testing.T) {
	if _, err := exec.LookPath("sh"); err != nil {
		t.Skip(err)
	}
	bin := t.TempDir()
	if out, err := exec.Command("go", "build", "-o", bin, "../scaccheck").CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	statusComment := regexp.MustCompile(`# exit status (\d+)|$`)
	for _, page := range []string{"README.md", "docs/tutorial.md"} {
		dir, printed, ran := t.TempDir(), []byte(nil), 0
		for _, block := range codeBlock.FindAllStringSubmatch(manual(t)[page], -1) {
			for line := range strings.SplitSeq(strings.TrimSuffix(block[2], "\n"), "\n") {
				switch {
				case block[1] == "sh" && strings.HasPrefix(line, "scac"):
					shell := exec.CommandContext(t.Context(), "sh", "-c", line)
					shell.Dir, shell.Env = dir, append(os.Environ(), "PATH="+bin+string(filepath.ListSeparator)+os.Getenv("PATH"))
					printed, _ = shell.CombinedOutput()
					if ran++; strconv.Itoa(shell.ProcessState.ExitCode()) != cmp.Or(statusComment.FindStringSubmatch(line)[1], "0") {
						t.Errorf("%s: %s: %v\n%s", page, line, shell.ProcessState, printed)
					}
				case block[1] == "text":
					if !regexp.MustCompile("(?m)^" + strings.ReplaceAll(regexp.QuoteMeta(line), "…", ".*") + "$").Match(printed) {
						t.Errorf("%s shows\n%s\nbut the command prints\n%s", page, line, printed)
					}
				}
			}
		}
		if ran == 0 {
			t.Errorf("%s has no commands", page)
		}
	}
}

// TestManualHasNoDeadLink also fails on a link to source code, which would be dead
// in the archives, and on a page to which the README does not lead.
func TestManualHasNoDeadLink(t *testing.T) {
	files, link := manual(t), regexp.MustCompile(`\]\(([^)\s]+)\)`)
	for page, text := range files {
		if path.Ext(page) != ".md" {
			continue
		}
		if page != "README.md" && !strings.Contains(files["README.md"], "]("+page+")") {
			t.Errorf("the README has no link to %s", page)
		}
		for _, m := range link.FindAllStringSubmatch(codeSpan.ReplaceAllString(codeBlock.ReplaceAllString(text, ""), ""), -1) {
			target, anchor, _ := strings.Cut(m[1], "#")
			target = path.Join(path.Dir(page), cmp.Or(target, path.Base(page)))
			content, exists := files[target]
			if !strings.Contains(m[1], "://") && (!exists || anchor != "" && !slices.Contains(anchors(content), anchor)) {
				t.Errorf("%s: dead link %s", page, m[1])
			}
		}
	}
}

// anchors returns the names that GitHub gives to the headings of a page.
func anchors(text string) (names []string) {
	punctuation := regexp.MustCompile(`[^\pL\pN _-]`)
	for _, m := range regexp.MustCompile(`(?m)^#+ (.*)$`).FindAllStringSubmatch(codeBlock.ReplaceAllString(text, ""), -1) {
		names = append(names, strings.ReplaceAll(punctuation.ReplaceAllString(strings.ToLower(m[1]), ""), " ", "-"))
	}
	return names
}

func TestCommandsAreAlikeAndInTheManual(t *testing.T) {
	reference := manual(t)["docs/reference/commands.md"]
	for _, cmd := range newRootCommand().Commands() {
		flags := cmd.Flags()
		if flags.ShorthandLookup("o") == nil || flags.ShorthandLookup("j") != flags.Lookup("workers") {
			t.Errorf("%s lacks -o or -j", cmd.Name())
		}
		if !strings.Contains(reference, "`"+cmd.Name()+"`") {
			t.Errorf("the reference lacks %s", cmd.Name())
		}
	}
}
