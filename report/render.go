package report

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/pensionval/pensionval/internal/problem"
	"github.com/pensionval/pensionval/internal/task"
	"github.com/pensionval/pensionval/pipeline/results"
	"github.com/pensionval/pensionval/report/internal/canvas"
	"github.com/pensionval/pensionval/report/internal/catalog"
	"github.com/pensionval/pensionval/report/internal/document"
	"github.com/pensionval/pensionval/report/internal/exhibit"
	"github.com/pensionval/pensionval/report/internal/pdf"
	"github.com/pensionval/pensionval/report/internal/prose"
	"github.com/pensionval/pensionval/report/internal/view"
	"github.com/pensionval/pensionval/report/internal/workbook"
)

// file is an output. Its name is relative to the output folder, with forward slashes.
type file struct {
	name string
	data []byte
}

// render makes report.pdf, report.xlsx and the GFOA files, all at once.
func render(ctx context.Context, r *results.Results) ([]file, error) {
	v, err := view.Of(r)
	if err != nil {
		return nil, err
	}
	exhibits, err := catalog.Build(v)
	if err != nil {
		return nil, err
	}
	var printed, book []byte
	var gfoa []file
	var group errgroup.Group
	group.Go(task.Guard(func() error {
		pages, err := layOut(v, exhibits)
		if err == nil && ctx.Err() == nil {
			printed, err = pages.PDF()
		}
		return err
	}))
	group.Go(task.Guard(func() (err error) {
		book, err = bookOf(v, v.Subject(), exhibits.Exhibits).XLSX()
		return err
	}))
	group.Go(task.Guard(func() (err error) {
		gfoa, err = renderGFOA(r)
		return err
	}))
	if err := group.Wait(); err != nil {
		return nil, err
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return append([]file{{"report.pdf", printed}, {"report.xlsx", book}}, gfoa...), nil
}

// renderGFOA makes gfoa.xlsx, and a CSV file of each of its sheets.
func renderGFOA(r *results.Results) ([]file, error) {
	v, err := view.Of(r)
	if err != nil {
		return nil, err
	}
	schedules, err := catalog.GFOA(v)
	if err != nil {
		return nil, err
	}
	var sheets []*exhibit.Exhibit
	var files []file
	for _, s := range schedules {
		data, err := workbook.CSV(s.Table, v.Caveats())
		if err != nil {
			return nil, err
		}
		files = append(files, file{"gfoa/" + s.File + poolSuffix(r, s.Pool) + ".csv", data})
		sheets = append(sheets, s.Exhibit)
	}
	book, err := bookOf(v, "GFOA schedules as of "+v.Date, sheets).XLSX()
	if err != nil {
		return nil, err
	}
	return append([]file{{"gfoa.xlsx", book}}, files...), nil
}

// poolSuffix is the pool's name or, if that is not safe in a file name on every system, its position.
func poolSuffix(r *results.Results, pool string) string {
	switch {
	case pool == exhibit.WholeSystem:
		return ""
	case len(pool) <= 40 && strings.Trim(pool, "abcdefghijklmnopqrstuvwxyz0123456789_") == "":
		return "-" + pool
	}
	return fmt.Sprintf("-pool-%d", 1+slices.Index(r.PoolOrder, pool))
}

func bookOf(v *view.Report, subject string, sheets []*exhibit.Exhibit) workbook.Book {
	return workbook.Book{
		Title: v.System.Name + ": " + subject, Author: v.Presentation.PreparedBy,
		Caveats: v.Caveats(), Contents: true, Sheets: sheets,
	}
}

// layOut sets the report's pages.
func layOut(v *view.Report, exhibits *exhibit.Set) (canvas.File, error) {
	p := v.Presentation
	templates, err := prose.Templates(p)
	if err != nil {
		return canvas.File{}, err
	}
	sections, err := document.Compose(templates, v, prose.Funcs(v), exhibits)
	if err != nil {
		return canvas.File{}, err
	}
	theme, err := themeOf(p)
	if err != nil {
		return canvas.File{}, err
	}
	date, err := time.Parse(time.DateOnly, p.Date)
	if err != nil {
		date = v.Day
	}
	pages := pdf.Layout(pdf.Report{
		Title: v.System.Name, Subject: v.Subject(), Author: p.PreparedBy, Date: date,
		Caveats: v.Caveats(), Theme: theme, Sections: sections,
	})
	if len(pages.Pages) == 0 {
		return pages, problem.Settings(problem.Place{File: "valuation.yaml", Line: p.SectionsLine}, "the sections chosen have nothing to print for this plan")
	}
	return pages, nil
}

func themeOf(p results.Presentation) (theme pdf.Theme, err error) {
	colours := []exhibit.Colour{exhibit.Navy, exhibit.Gold}
	for i, text := range p.Colours[:min(len(p.Colours), len(colours))] {
		if text == "" {
			continue
		}
		rgb, err := strconv.ParseUint(strings.TrimPrefix(text, "#"), 16, 24)
		if err != nil {
			return theme, problem.Settings(problem.Place{File: "valuation.yaml"}, "colour %q is not written as #RRGGBB", text)
		}
		colours[i] = exhibit.Colour(rgb)
	}
	theme = pdf.NewTheme(colours[0], colours[1])
	if p.Logo != nil {
		if theme.Logo, err = pdf.ReadLogo(p.Logo.Data); err != nil {
			return theme, problem.Settings(problem.Place{File: p.Logo.Name}, "%v", err)
		}
	}
	return theme, nil
}
