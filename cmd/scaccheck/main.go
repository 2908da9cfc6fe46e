// Scaccheck checks certificates, and does nothing else. It is for a referee:
// all that it trusts is this file and the packages proof and scac.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"

	"github.com/scacsearch/scacsearch/proof"
)

const usage = `Usage: scaccheck FILE...

Scaccheck replays each certificate in exact integers, and prints the statement
that it proves. A FILE comes from "scacsearch solve --certificate", or from the
folder "certificates" of a results directory; - is standard input.

Exit status: 0 all are accepted; 1 one is rejected, as a damaged or truncated
certificate is; 2 one cannot be read.
`

// The exit statuses.
const (
	accepted = 0
	rejected = 1
	failed   = 2
)

func main() { os.Exit(run(os.Args[1:])) }

func run(args []string) int {
	flags := flag.NewFlagSet("scaccheck", flag.ContinueOnError)
	flags.Usage = func() {}
	if err := flags.Parse(args); errors.Is(err, flag.ErrHelp) {
		fmt.Print(usage)
		return accepted
	} else if err != nil || flags.NArg() == 0 {
		fmt.Fprint(os.Stderr, usage)
		return failed
	}
	status := accepted
	for _, path := range flags.Args() {
		prefix := ""
		if flags.NArg() > 1 {
			prefix = path + ": "
		}
		switch verdict, err := check(path); {
		case err == nil:
			fmt.Println(prefix + verdict)
		case errors.Is(err, proof.ErrRejected):
			fmt.Println(prefix + err.Error())
			status = rejected
		default:
			fmt.Fprintln(os.Stderr, "scaccheck:", err)
			if status != rejected {
				status = failed
			}
		}
	}
	return status
}

func check(path string) (verdict string, err error) {
	var certificate io.Reader = os.Stdin
	if path != "-" {
		file, err := os.Open(path)
		if err != nil {
			return "", err
		}
		defer file.Close()
		if info, err := file.Stat(); err == nil && info.IsDir() {
			return "", fmt.Errorf("%s is a directory: name the .cert files in it, or use scacsearch check", path)
		}
		certificate = file
	}
	result, err := proof.Check(context.Background(), certificate)
	return fmt.Sprintf("certificate accepted: %v  (%s)", result, result.Status), err
}
