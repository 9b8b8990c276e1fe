package document

import (
	"errors"
	"fmt"
	"html"
	"reflect"
	"regexp"
	"strings"
	"text/template"
	"text/template/parse"
	"unicode"

	"github.com/pensionval/pensionval/report/internal/plain"
)

// markup is Markdown that this package wrote itself. Nothing else passes through an action unquoted.
type markup string

const quoteFunc = "_quote"

// quoteActions ends every action that prints with a call of quote, as html/template does for HTML.
func quoteActions(t *template.Template) {
	t.Funcs(template.FuncMap{quoteFunc: quote})
	var walk func(*parse.ListNode)
	walk = func(list *parse.ListNode) {
		if list == nil {
			return
		}
		for _, node := range list.Nodes {
			var branch parse.BranchNode
			switch n := node.(type) {
			case *parse.ActionNode:
				if len(n.Pipe.Decl) == 0 {
					call := []parse.Node{parse.NewIdentifier(quoteFunc).SetPos(n.Pos)}
					n.Pipe.Cmds = append(n.Pipe.Cmds, &parse.CommandNode{NodeType: parse.NodeCommand, Pos: n.Pos, Args: call})
				}
			case *parse.IfNode:
				branch = n.BranchNode
			case *parse.WithNode:
				branch = n.BranchNode
			case *parse.RangeNode:
				branch = n.BranchNode
			}
			walk(branch.List)
			walk(branch.ElseList)
		}
	}
	for _, defined := range t.Templates() {
		walk(defined.Root)
	}
}

// quote writes a value with all of its punctuation as character references, which have no meaning
// in Markdown.
func quote(value any) (markup, error) {
	if m, ok := value.(markup); ok {
		return m, nil
	}
	v := reflect.Indirect(reflect.ValueOf(value))
	if !v.IsValid() {
		return "", errors.New("no value")
	}
	var b strings.Builder
	for i, r := range plain.Text(fmt.Sprint(v)) {
		// A space at the start could indent a line, and so make it code.
		if r > unicode.MaxASCII || unicode.IsLetter(r) || unicode.IsDigit(r) || r == ' ' && i > 0 {
			b.WriteRune(r)
		} else {
			fmt.Fprintf(&b, "&#%d;", r)
		}
	}
	return markup(b.String()), nil
}

var escapes = regexp.MustCompile(`\\[[:punct:]]|&#?\w+;`)

// unquote resolves Markdown's escapes and character references in one pass, so that what a
// reference yields is not read again.
func unquote(text []byte) string {
	return escapes.ReplaceAllStringFunc(string(text), func(escape string) string {
		if escape[0] == '\\' {
			return escape[1:]
		}
		return html.UnescapeString(escape)
	})
}
