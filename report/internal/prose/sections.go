package prose

import (
	"maps"
	"path"
	"slices"
	"strings"

	"github.com/pensionval/pensionval/internal/problem"
	"github.com/pensionval/pensionval/pipeline/results"
	"github.com/pensionval/pensionval/report/internal/document"
	"github.com/pensionval/pensionval/templates"
)

// builtIn is the sections of the standard report, in order.
var builtIn = []string{
	"cover", "glance", "letter", "contents",
	"summary", "risk", "assets", "liabilities", "contributions",
	"membership", "assumptions", "provisions", "history", "glossary", "locations", "pools",
}

// Templates are the sections to print, in order, with the input folder's in place of the built-in ones.
func Templates(p results.Presentation) ([]document.Template, error) {
	available := map[string]document.Template{}
	for _, name := range builtIn {
		text, err := templates.FS.ReadFile(name + ".md")
		if err != nil {
			return nil, err
		}
		available[name] = document.Template{File: "built-in template " + name + ".md", Text: string(text)}
	}
	order := p.Sections
	if len(order) == 0 {
		order = builtIn
	}
	mistakes := problem.List{Kind: problem.ErrSettings}
	for _, file := range p.Templates {
		base := path.Base(file.Name)
		name, place := strings.TrimSuffix(base, path.Ext(base)), "templates/"+base
		if !slices.Contains(builtIn, name) && !slices.Contains(order, name) {
			mistakes.Add(problem.Place{File: place}, "this file would not be printed: to replace a section, give it that section's name (the nearest is %s.md); to add one, list %q under sections in valuation.yaml",
				problem.Nearest(name, builtIn), name)
		}
		available[name] = document.Template{File: place, Text: string(file.Data)}
	}
	var chosen []document.Template
	at := problem.Place{File: "valuation.yaml", Line: p.SectionsLine}
	for i, name := range order {
		t, ok := available[name]
		switch {
		case !ok:
			mistakes.Add(at, "there is no section %q; the nearest is %q", name, problem.Nearest(name, slices.Sorted(maps.Keys(available))))
		case slices.Contains(order[:i], name):
			mistakes.Add(at, "section %q is listed twice", name)
		}
		chosen = append(chosen, t)
	}
	return chosen, mistakes.Err()
}
