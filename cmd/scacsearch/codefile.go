package main

// What verify, simulate and explain share: reading a code, and saving a picture.

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/scacsearch/scacsearch/internal/base/atomicfile"
	"github.com/scacsearch/scacsearch/internal/read/codefile"
	"github.com/scacsearch/scacsearch/scac"
)

// A positive is a flag that takes a positive whole number. Zero is "not given".
type positive struct {
	name  string
	value *int
}

func (p positive) Type() string { return "int" }

func (p positive) String() string { return fmt.Sprint(*p.value) }

func (p positive) Set(text string) (err error) {
	*p.value, err = parsePositive(p.name, text)
	return err
}

// codeFlags say what a file may leave out, or override what it says.
type codeFlags struct {
	options codefile.Options
	kind    *string
	equi    bool
}

func addCodeFlags(cmd *cobra.Command) *codeFlags {
	f := new(codeFlags)
	cmd.Flags().Var(positive{"weight", &f.options.Weight}, "weight", "elements in each codeword (default: as written)")
	return f
}

func (f *codeFlags) withLength(cmd *cobra.Command) *codeFlags {
	cmd.Flags().Var(positive{"length", &f.options.Length}, "length", "the length `L` (default: as the file states it)")
	return f
}

func (f *codeFlags) withKind(cmd *cobra.Command) *codeFlags {
	f.kind = addChoice(cmd, "kind", "kind of code, unless the file states it", string(scac.SCAC), string(scac.CAC))
	cmd.Flags().BoolVar(&f.equi, "equi", false, "demand equi-difference codewords")
	return f
}

// override applies --kind and --equi, if they were given.
func (f *codeFlags) override(cmd *cobra.Command, p *scac.Problem) {
	if f.kind == nil {
		return
	}
	if cmd.Flags().Changed("kind") {
		p.Kind = scac.Kind(*f.kind)
	}
	if cmd.Flags().Changed("equi") {
		p.Equi = f.equi
	}
}

// read returns the codes in a file, or for "-" on standard input.
func (f *codeFlags) read(cmd *cobra.Command, path string) ([]codefile.Code, error) {
	name := path
	if path == "-" {
		name = "standard input"
	}
	codes, err := untilStopped(cmd.Context(), func() ([]codefile.Code, error) {
		if path == "-" {
			return codefile.Read(cmd.InOrStdin(), f.options)
		}
		file, err := os.Open(path)
		if err != nil {
			return nil, err
		}
		defer file.Close()
		return codefile.Read(file, f.options)
	})
	if pathError := new(fs.PathError); errors.As(err, &pathError) {
		err = pathError.Err
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	for i := range codes {
		f.override(cmd, &codes[i].Problem)
		for _, note := range codes[i].Notes {
			fmt.Fprintf(cmd.ErrOrStderr(), "note: %s: %s\n", name, note)
		}
	}
	return codes, nil
}

// readOne is read for a command that takes a single code.
func (f *codeFlags) readOne(cmd *cobra.Command, path string) (codefile.Code, error) {
	codes, err := f.read(cmd, path)
	if err != nil {
		return codefile.Code{}, err
	}
	if len(codes) > 1 {
		return codefile.Code{}, fmt.Errorf("the file holds %d codes, and %s takes one (in a table, the length picks it)", len(codes), cmd.Name())
	}
	return codes[0], nil
}

// untilStopped returns what work returns, but does not wait once ctx has ended:
// a read from a terminal or a pipe cannot be cancelled. The work must not write.
func untilStopped[T any](ctx context.Context, work func() (T, error)) (T, error) {
	var value, nothing T
	done := make(chan error, 1)
	go func() {
		var err error
		value, err = work()
		done <- err
	}()
	select {
	case err := <-done:
		return value, err
	case <-ctx.Done():
		return nothing, ctx.Err()
	}
}

// pictureFlags are --format with svg, and --output.
type pictureFlags struct {
	format *string
	output string
}

func addPictureFlags(cmd *cobra.Command) *pictureFlags {
	f := &pictureFlags{format: addFormat(cmd, "svg")}
	cmd.Flags().StringVarP(&f.output, "output", "o", "", "also save the picture as `FILE.svg`")
	return f
}

// show saves the picture if that was asked for, and prints in the chosen format.
func show[T any](cmd *cobra.Command, f *pictureFlags, value T, text func() string, svg func() []byte) error {
	if f.output != "" && !strings.EqualFold(filepath.Ext(f.output), ".svg") {
		return fmt.Errorf("--output %s: the picture is SVG, so the name must end in .svg", f.output)
	}
	var picture []byte
	printed, err := untilStopped(cmd.Context(), func() (string, error) {
		if f.output != "" || *f.format == "svg" {
			picture = svg()
		}
		switch *f.format {
		case "svg":
			return string(picture), nil
		case "json":
			var out strings.Builder
			err := printJSON(&out, value)
			return out.String(), err
		}
		return text(), nil
	})
	if err == nil && f.output != "" {
		err = atomicfile.WriteFile(f.output, picture)
	}
	if err == nil {
		_, err = fmt.Fprint(cmd.OutOrStdout(), printed)
	}
	return err
}

// readCode returns the one code in a file, which must be valid for the problem.
func readCode(cmd *cobra.Command, path string, p scac.Problem) (scac.Code, error) {
	flags := codeFlags{options: codefile.Options{Length: p.Length, Weight: p.Weight}}
	code, err := flags.readOne(cmd, path)
	if err != nil {
		return nil, err
	}
	code.Problem = p
	if v := verifyCode(code); !v.Valid {
		return nil, fmt.Errorf("%s is not a code for %v: %s", path, p, v.Reason)
	}
	return code.Codewords, nil
}
