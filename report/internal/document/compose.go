package document

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"text/template"

	"github.com/pensionval/pensionval/internal/problem"
	"github.com/pensionval/pensionval/report/internal/exhibit"
)

// Template is a section's source. File is its name in messages.
type Template struct {
	File, Text string
}

// Compose runs the templates on data, with funcs and the functions that place exhibits.
// A template that yields nothing has no section. Mistakes are reported with their file and line.
func Compose(templates []Template, data any, funcs template.FuncMap, exhibits *exhibit.Set) ([]Section, error) {
	c := &composer{exhibits: exhibits}
	mistakes := problem.List{Kind: problem.ErrSettings}
	var sections []Section
	for _, t := range templates {
		markdown, err := expand(t, data, funcs, c.funcs())
		if err != nil {
			line, message := explain(err)
			mistakes.Add(problem.Place{File: t.File, Line: line}, "%s", message)
			continue
		}
		r := reader{source: []byte(markdown), placed: c.placed}
		if section := r.read(); len(section) > 0 {
			sections = append(sections, section)
		}
		for _, refusal := range r.refused {
			mistakes.Add(problem.Place{File: t.File, Line: lineOf(refusal.text, t.Text)}, "%s", refusal.reason)
		}
	}
	if err := mistakes.Err(); err != nil {
		return nil, err
	}
	crossReference(sections, exhibits)
	return sections, nil
}

func expand(t Template, data any, funcs, placing template.FuncMap) (string, error) {
	source := strings.ReplaceAll(strings.TrimPrefix(t.Text, "\ufeff"), "\r\n", "\n")
	parsed, err := template.New("section").Option("missingkey=error").Funcs(funcs).Funcs(placing).Parse(source)
	if err != nil {
		return "", err
	}
	quoteActions(parsed)
	var out strings.Builder
	err = parsed.Execute(&out, data)
	return out.String(), err
}

var (
	templateError = regexp.MustCompile(`(?s)^template: section:(\d+):(?:\d+:)? (?:executing ".*?" at <(.*?)>: )?(?:error calling \w+: )?(.*)$`)
	unknownField  = regexp.MustCompile(`^can't evaluate field (\w+) in type .*`)
	unclosed      = regexp.MustCompile(` started at section:(\d+)$`)
)

// explain finds the line in an error of text/template, and rewords what speaks of Go.
func explain(err error) (line int, message string) {
	parts := templateError.FindStringSubmatch(err.Error())
	if parts == nil {
		return 0, err.Error()
	}
	number, action, message := parts[1], parts[2], parts[3]
	if start := unclosed.FindStringSubmatch(message); start != nil {
		number, message = start[1], strings.TrimSuffix(message, start[0])
	}
	line, _ = strconv.Atoi(number)
	switch {
	case unknownField.MatchString(message):
		message = unknownField.ReplaceAllString(message, "there is no figure or text called $1 here")
	case strings.Contains(message, "nil pointer"), action == quoteFunc:
		message = "this valuation has no such figure; test for it first with {{if ...}} or {{with ...}}"
	case message == "unexpected EOF":
		message = "an {{if}}, {{with}} or {{range}} has no {{end}}"
	}
	if action != "" && action != quoteFunc {
		message = fmt.Sprintf("{{%s}}: %s", action, message)
	}
	return line, message
}

// lineOf is the line of the template on which a piece of its output stands, or 0.
func lineOf(piece, source string) int {
	at := strings.Index(source, piece)
	if at < 0 {
		return 0
	}
	return 1 + strings.Count(source[:at], "\n")
}
