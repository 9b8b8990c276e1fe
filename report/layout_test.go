package report

import (
	"slices"
	"strings"
	"testing"

	"github.com/pensionval/pensionval/pipeline/results"
	"github.com/pensionval/pensionval/report/internal/canvas"
	"github.com/pensionval/pensionval/report/internal/canvas/canvastest"
	"github.com/pensionval/pensionval/report/internal/catalog"
	"github.com/pensionval/pensionval/report/internal/view"
)

func checkPages(t *testing.T, pages []*canvas.Box) {
	t.Helper()
	anchors, links := map[string]bool{}, map[string]bool{}
	for n, page := range pages {
		for _, fault := range canvastest.Faults(page) {
			t.Errorf("page %d: %s", n+1, fault)
		}
		page.Walk(canvas.Point{}, func(b *canvas.Box, _ canvas.Point) { anchors["#"+b.Anchor], links[b.Link] = true, true })
		if n == 0 {
			continue // The cover has no text area.
		}
		strips := page.Children[0].Children
		last := strips[len(strips)-1]
		if filled := (last.Y + last.Height) / page.Children[0].Height; filled < 0.2 {
			t.Errorf("page %d is %.0f%% full", n+1, 100*filled)
		}
		if last.Anchor != "" && last.Height < 60 {
			t.Errorf("page %d ends with the heading %q", n+1, canvastest.Texts(last.Box))
		}
	}
	for link := range links {
		if strings.HasPrefix(link, "#") && !anchors[link] {
			t.Errorf("the link to %s leads nowhere", link)
		}
	}
}

func TestPagesAreSound(t *testing.T) {
	eachSpecimen(t, func(t *testing.T, r *rendered) { checkPages(t, r.pages) })
}

func TestQPDFAcceptsTheFile(t *testing.T) {
	eachSpecimen(t, func(t *testing.T, r *rendered) {
		if _, out := runTool(t, "report.pdf", r.file(t, "report.pdf"), "qpdf", "--check", "report.pdf"); !strings.Contains(out, "No syntax or stream encoding errors") {
			t.Error(out)
		}
	})
}

func TestAmountsAHundredTimesLarger(t *testing.T) {
	t.Parallel()
	v, err := view.Of(pfrs.get(t).Results)
	if err != nil {
		t.Fatal(err)
	}
	exhibits, err := catalog.Build(v)
	if err != nil {
		t.Fatal(err)
	}
	for _, e := range exhibits.Exhibits {
		for _, row := range e.Rows {
			for _, c := range row.Cells {
				if c.IsNumber() && c.Format.Prefix == "$" {
					c.Value *= 100
				}
			}
		}
	}
	layout, err := layOut(v, exhibits)
	if err != nil {
		t.Fatal(err)
	}
	checkPages(t, layout.Pages)
}

// renamed gives everything that a user names in the PFRS example the same name.
func renamed(t *testing.T, name string) *results.Results {
	return pfrs.altered(t, func(r *results.Results) {
		r.System = results.System{Name: name, ShortName: name, Sponsor: name, Administrator: name}
		r.Sources.SuppliedBy, r.Sources.SuppliedNote, r.Sources.Liabilities = name, name, "supplied"
		r.Presentation = results.Presentation{
			Date: name, PreparedBy: name, Addressee: []string{name, name}, Opinions: []string{name}, Commentary: []string{name},
			Signers: slices.Repeat([]results.Signer{{Name: name, Credentials: name, Title: name}}, 3),
		}
		r.Basis.Provisions = append([]results.Item{{Title: name, Paragraphs: []string{name}}}, r.Basis.Provisions...)
		outlook := *r.Outlook
		outlook.Scenarios = slices.Clone(outlook.Scenarios)
		for i := range outlook.Scenarios {
			outlook.Scenarios[i].Title = name
		}
		r.Outlook = &outlook
		pools := map[string]*results.Pool{}
		for key, original := range r.Pools {
			p := *original
			p.Title, p.Payer = name, name
			p.Funding.Schedules = slices.Clone(p.Funding.Schedules)
			for i := range p.Funding.Schedules {
				s := &p.Funding.Schedules[i]
				s.Name, s.Locations = name, slices.Clone(s.Locations)
				s.Locations[0].Name, s.Locations[0].Location = name, name
			}
			pools[key] = &p
		}
		r.Pools = pools
	})
}

func TestVeryLongNames(t *testing.T) {
	t.Parallel()
	r, err := laidOut(renamed(t, strings.Repeat("Consolidated Municipal ", 7)+strings.Repeat("W", 45)))
	if err != nil {
		t.Fatal(err)
	}
	checkPages(t, r.pages)
}
