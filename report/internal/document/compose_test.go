package document

import (
	"errors"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/pensionval/pensionval/internal/problem"
	"github.com/pensionval/pensionval/report/internal/exhibit"
)

type facts struct {
	Text    string
	Missing *float64
	Absent  *facts
}

func compose(source, text string) (Section, error) {
	of := func(key string, charts ...exhibit.Chart) *exhibit.Exhibit {
		return &exhibit.Exhibit{Key: key, Pool: exhibit.WholeSystem, Table: &exhibit.Table{Name: key, Title: "About " + key}, Charts: charts}
	}
	set := &exhibit.Set{
		Keys:     []string{"I-1", "I-2", "IV-2", "trend"},
		Exhibits: []*exhibit.Exhibit{of("I-1"), of("I-2"), of("trend", exhibit.Chart{})},
	}
	sections, err := Compose([]Template{{"templates/notes.md", source}}, facts{Text: text}, nil, set)
	if len(sections) == 0 {
		return nil, err
	}
	return sections[0], err
}

func words(p Paragraph) (text string) {
	for _, span := range p.Spans {
		text += span.Text
	}
	return text
}

func TestMarkdown(t *testing.T) {
	got, err := compose("\ufeff# Title\r\n\r\n<!-- unseen -->\n\nA **b** *c* \\* &amp;\n\n3. one\n   - two\n\n> Note\n\nTerm\n: One\n: Two\n\n---\n", "")
	if err != nil {
		t.Fatal(err)
	}
	want := Section{
		Heading{Level: 1, Text: "Title", Anchor: "0.0"},
		Paragraph{Spans: []Span{{Text: "A "}, {Text: "b", Bold: true}, {Text: " "}, {Text: "c", Italic: true}, {Text: " * &"}}},
		Paragraph{Spans: []Span{{Text: "one"}}, Depth: 1, Marker: "3."},
		Paragraph{Spans: []Span{{Text: "two"}}, Depth: 2, Marker: "•"},
		Callout{{Spans: []Span{{Text: "Note"}}}},
		Definition{"Term", []Paragraph{{Spans: []Span{{Text: "One"}}}, {Spans: []Span{{Text: "Two"}}}}},
		PageBreak{},
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestMarkdownTable(t *testing.T) {
	got, err := compose("| Law | Effect |\n|---|---|\n| Chapter 1 | {{.Text}} |\n", "a | b")
	if err != nil {
		t.Fatal(err)
	}
	if e := got[0].(*Exhibit); e.Stub != "Law" || e.Rows[0].Label != "Chapter 1" || e.Rows[0].Cell(0).Text != "a | b" {
		t.Errorf("got %+v", e.Table)
	}
}

func TestReferences(t *testing.T) {
	got, err := compose(`{{ref "I-1"}}, {{ref "trend"}}, {{ref "I-2"}} {{table "I-1"}} {{table "IV-2"}} {{figure "trend"}}`, "")
	if err != nil || len(got) != 3 {
		t.Fatal(got, err)
	}
	p := got[0].(Paragraph)
	if want := "Table\u00a0I-1, Figure\u00a01, “About I-2” in the workbook"; words(p) != want {
		t.Errorf("got %q, want %q", words(p), want)
	}
	if want := "#" + got[1].(*Exhibit).Anchor; p.Spans[0].Link != want {
		t.Errorf("the reference leads to %q, want %q", p.Spans[0].Link, want)
	}
}

func TestWhatAnActionPrintsStaysText(t *testing.T) {
	syntax := []string{"#", "*", "_", "`", "- ", "1. ", "> ", "{{", "}}", ".Text", "[a](b)", "![](block:0)", "<b>", "&amp;", "&#42;", "\\", "|", "---", "\n", "    ", "a", "😀"}
	rapid.Check(t, func(t *rapid.T) {
		text := strings.Join(rapid.SliceOf(rapid.SampledFrom(syntax)).Draw(t, "parts"), "") + "z"
		got, err := compose(`{{define "d"}}{{with .Text}}{{.}}{{end}}{{end}}{{template "d" .}}`, text)
		if err != nil || len(got) != 1 {
			t.Fatal(got, err)
		}
		p, ok := got[0].(Paragraph)
		if !ok || p.Depth > 0 || words(p) != strings.ReplaceAll(text, "\n", " ") {
			t.Fatalf("got %#v", got[0])
		}
	})
}

func TestMistakesHaveTheirFileAndLine(t *testing.T) {
	for mistake, want := range map[string]string{
		"{{.Txet}}":           "{{.Txet}}: there is no figure or text called Txet here",
		"{{mony 1}}":          `function "mony" not defined`,
		"{{.Text\n\n":         "unclosed action",
		"{{if .Text}}":        "has no {{end}}",
		"{{.Missing}}":        "this valuation has no such figure",
		"{{.Absent.Text}}":    "this valuation has no such figure",
		`{{table "I-11"}}`:    `there is no exhibit "I-11"; the nearest is "I-1"`,
		`{{ref "IV-2"}}`:      "does not apply to this valuation",
		"<div>words</div>":    "is HTML",
		"![chart](chart.png)": "cannot print images",
		`## {{ref "I-1"}}`:    "belongs in a paragraph",
	} {
		_, err := compose("# Notes\n\n"+mistake, "")
		if !errors.Is(err, problem.ErrSettings) || !strings.HasPrefix(err.Error(), "templates/notes.md, line 3: ") || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", mistake, err, want)
		}
	}
}
