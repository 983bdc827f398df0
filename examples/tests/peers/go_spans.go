// Prints what `go/scanner` finds, as the example `spans` does. It reads paths, one a line.
package main

import (
	"bufio"
	"fmt"
	"go/scanner"
	"go/token"
	"log"
	"os"
)

var classes = map[token.Token]string{
	token.COMMENT: "Comment", token.SEMICOLON: "Semicolon", token.IDENT: "Identifier",
	token.INT: "Int", token.FLOAT: "Float", token.IMAG: "Imaginary",
	token.CHAR: "Char", token.STRING: "String",
}

func main() {
	out := bufio.NewWriter(os.Stdout)
	defer out.Flush()
	for paths := bufio.NewScanner(os.Stdin); paths.Scan(); {
		source, err := os.ReadFile(paths.Text())
		if err != nil {
			log.Fatal(err)
		}
		fmt.Fprintln(out, paths.Text())
		printSpans(out, paths.Text(), source)
	}
}

func printSpans(out *bufio.Writer, path string, source []byte) {
	var lexer scanner.Scanner
	file := token.NewFileSet().AddFile(path, -1, len(source))
	fail := func(at token.Position, message string) { log.Fatal(at, ": ", message) }
	lexer.Init(file, source, fail, scanner.ScanComments)
	for end := 0; ; {
		position, kind, text := lexer.Scan()
		if kind == token.EOF {
			return
		}
		if text == "" {
			text = kind.String()
		}
		// It places the semicolon for a comment inside that comment, where no token can start.
		if start := file.Offset(position); start < end {
			fmt.Fprintln(out, end, end, classes[kind])
		} else {
			end = min(start+len(text), len(source))
			class, isNamed := classes[kind]
			if !isNamed {
				class = "Fixed"
			}
			fmt.Fprintln(out, start, end, class)
		}
	}
}
