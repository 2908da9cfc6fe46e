package main

// What verify, simulate and explain share: reading a code, and showing a picture.

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"github.com/spf13/cobra"

	"github.com/scacsearch/scacsearch/internal/base/atomicfile"
	"github.com/scacsearch/scacsearch/internal/base/stream"
	"github.com/scacsearch/scacsearch/internal/read/codefile"
	"github.com/scacsearch/scacsearch/internal/show/picture"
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
	options    codefile.Options
	generators bool
	kind       *string
	equi       bool
}

func addCodeFlags(cmd *cobra.Command) *codeFlags {
	f := new(codeFlags)
	cmd.Flags().Var(positive{"weight", &f.options.Weight}, "weight", "elements in each codeword (default: as written)")
	cmd.Flags().BoolVar(&f.generators, "generators", false, "the numbers are generators g of codewords {0,g,2g,…}")
	cmd.Flags().Var(positive{"length", &f.options.Length}, "length", "the length `L` (default: as the file states it)")
	return f
}

func (f *codeFlags) withKind(cmd *cobra.Command) *codeFlags {
	f.kind = addChoice(cmd, "kind", "kind of code, unless the file states it", string(scac.SCAC), string(scac.CAC))
	cmd.Flags().BoolVar(&f.equi, "equi", false, "demand equi-difference codewords")
	return f
}

// parse returns the codes in a text, with what the flags say of them.
func (f *codeFlags) parse(cmd *cobra.Command, text io.Reader) ([]codefile.Code, error) {
	if f.generators {
		f.options.Numbers = codefile.Generators
	} else if cmd.Flags().Changed("generators") {
		f.options.Numbers = codefile.Codewords
	}
	codes, err := codefile.Read(text, f.options)
	for i := 0; i < len(codes) && f.kind != nil; i++ {
		if cmd.Flags().Changed("kind") {
			codes[i].Kind = scac.Kind(*f.kind)
		}
		if cmd.Flags().Changed("equi") {
			codes[i].Equi = f.equi
		}
	}
	return codes, err
}

func fileName(path string) string {
	if path == "-" {
		return "standard input"
	}
	return path
}

// read returns the codes in a file, or for "-" on standard input.
func (f *codeFlags) read(cmd *cobra.Command, path string) ([]codefile.Code, error) {
	codes, err := stream.UntilStopped(cmd.Context(), func() ([]codefile.Code, error) {
		if path == "-" {
			return f.parse(cmd, cmd.InOrStdin())
		}
		file, err := os.Open(path)
		if err != nil {
			return nil, err
		}
		defer file.Close()
		return f.parse(cmd, file)
	})
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathError.Err
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", fileName(path), err)
	}
	for _, code := range codes {
		for _, note := range code.Notes {
			cmd.PrintErrf("note: %s: %s\n", fileName(path), note)
		}
	}
	return codes, nil
}

// readOne is read for a command that takes a single code, and does not show how it was read.
func (f *codeFlags) readOne(cmd *cobra.Command, path string) (codefile.Code, error) {
	codes, err := f.read(cmd, path)
	if err != nil {
		return codefile.Code{}, err
	}
	if len(codes) > 1 {
		return codefile.Code{}, fmt.Errorf("the file holds %d codes, and %s takes one (in a table, the length picks it)", len(codes), cmd.Name())
	}
	for _, line := range passedOver(codes[0].PassedOver) {
		cmd.PrintErrf("note: %s: %s\n", fileName(path), line)
	}
	return codes[0], nil
}

// passedOver describes the first few passages.
func passedOver(passages []codefile.Passage) (lines []string) {
	const most = 10
	for _, p := range passages[:min(len(passages), most)] {
		lines = append(lines, fmt.Sprintf("passed over %s on line %d: %s", p.Text, p.Line, p.Why))
	}
	if len(passages) > most {
		lines = append(lines, fmt.Sprintf("passed over %d more, which verify --format json lists", len(passages)-most))
	}
	return lines
}

// pictureFlags are --format with svg and png, and --output.
type pictureFlags struct {
	format *string
	output string
}

func addPictureFlags(cmd *cobra.Command) *pictureFlags {
	f := &pictureFlags{format: addFormat(cmd, "svg", "png")}
	cmd.Flags().StringVarP(&f.output, "output", "o", "", "write to this `file`; .svg and .png get the picture")
	return f
}

// show prints a value in the chosen format, and saves its picture if that was asked for.
func show[T any](cmd *cobra.Command, f *pictureFlags, value T, text func() string, draw func() *picture.Picture) error {
	render := func(format string) ([]byte, error) {
		return stream.UntilStopped(cmd.Context(), func() ([]byte, error) {
			switch format {
			case "svg", "png":
				return draw().Encode(format)
			case "json":
				var out bytes.Buffer
				err := printJSON(&out, value)
				return out.Bytes(), err
			}
			return []byte(text()), nil
		})
	}
	write := func() error {
		data, err := render(*f.format)
		if err == nil {
			_, err = cmd.OutOrStdout().Write(data)
		}
		return err
	}
	extension := extensionOf(f.output)
	if f.output == "" || f.output == "-" {
		return write()
	} else if extension != "svg" && extension != "png" || *f.format == "png" {
		return intoFile(cmd, f.output, write)
	}
	data, err := render(extension)
	if err = cmp.Or(err, checkNotInUse(cmd, f.output)); err == nil {
		err = atomicfile.WriteFile(f.output, data)
	}
	if err != nil {
		return err
	}
	return write()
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
