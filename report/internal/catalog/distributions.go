package catalog

import (
	"cmp"
	"slices"

	"github.com/pensionval/pensionval/pipeline/results"
	"github.com/pensionval/pensionval/report/internal/exhibit"
	"github.com/pensionval/pensionval/report/internal/view"
)

func activeCounts(p *view.Pool) *table {
	return gridCounts(p, "Contributing actives by age and service", "Years of service", p.Membership.AgeService)
}

func activePay(p *view.Pool) *table {
	return gridAverages(p, "Average pay of contributing actives by age and service", "Years of service", p.Membership.AgeService)
}

func payeeCounts(p *view.Pool) *table {
	return gridCounts(p, "Retirees and beneficiaries by age and status", "", p.Membership.AgeStatus)
}

func payeeAllowances(p *view.Pool) *table {
	return gridAverages(p, "Average allowance by age and status", "", p.Membership.AgeStatus)
}

func gridTable(p *view.Pool, title, across, last string, g *results.Grid) *table {
	return &table{
		Title: title, Subtitle: p.Report.Date, Stub: "Age",
		Columns: append(exhibit.Grouped(across, g.Columns...), exhibit.Column{Heading: last}),
	}
}

func gridCounts(p *view.Pool, title, across string, g *results.Grid) *table {
	if g == nil {
		return nil
	}
	t := gridTable(p, title, across, "Total", g)
	for r, label := range g.Rows {
		var cells []*cell
		for _, tally := range g.Cells[r] {
			cells = append(cells, count.OfInt(tally.Count))
		}
		t.Add(label, append(cells, count.Sum(cells...).TiesTo(float64(g.RowTotals[r].Count)))...)
	}
	var totals []*cell
	for i, tally := range append(slices.Clone(g.ColumnTotals), g.Total) {
		totals = append(totals, count.Sum(t.Column(i)...).TiesTo(float64(tally.Count)))
	}
	t.AddAs(exhibit.Total, "Total", totals...)
	return t
}

// gridAverages leaves a cell blank where there is no one.
func gridAverages(p *view.Pool, title, across string, g *results.Grid) *table {
	if g == nil {
		return nil
	}
	t := gridTable(p, title, across, "All", g)
	private := privately(t, p)
	averages := func(tallies []results.Tally, all results.Tally) []*cell {
		cells := make([]*cell, len(tallies)+1)
		for i, tally := range append(slices.Clone(tallies), all) {
			if tally.Count > 0 {
				cells[i] = private.about(tally.Count, dollars.Of(tally.Average))
			}
		}
		return cells
	}
	for r, label := range g.Rows {
		t.Add(label, averages(g.Cells[r], g.RowTotals[r])...)
	}
	t.AddAs(exhibit.Total, "All ages", averages(g.ColumnTotals, g.Total)...)
	return t
}

func activeAges(p *view.Pool) *exhibit.Exhibit {
	return ageBars(p, "Contributing actives by age", p.Membership.AgeService)
}

func payeeAges(p *view.Pool) *exhibit.Exhibit {
	return ageBars(p, "Retirees and beneficiaries by age", p.Membership.AgeStatus)
}

func ageBars(p *view.Pool, title string, g *results.Grid) *exhibit.Exhibit {
	if g == nil {
		return nil
	}
	t := &table{Title: title, Subtitle: p.Report.Date, Stub: "Age", Columns: exhibit.Headings("Members")}
	for r, label := range g.Rows {
		t.Add(label, count.OfInt(g.RowTotals[r].Count))
	}
	return &exhibit.Exhibit{Table: t, Charts: []exhibit.Chart{{Title: "Number of members", Across: true, Series: []exhibit.Series{{Colour: exhibit.Sky}}}}}
}

func payBands(p *view.Pool) *table {
	return bands(p, "Contributing actives by amount of pay", "Annual pay", "pay", p.Membership.PayBands, p.Membership.Contributing.Total)
}

func allowanceBands(p *view.Pool) *table {
	return bands(p, "Retirees and beneficiaries by amount of allowance", "Annual allowance", "allowance", p.Membership.AllowanceBands, p.Membership.InPay)
}

func bands(p *view.Pool, title, stub, amount string, all []results.Class, whole results.Class) *table {
	t := classes(p, title, stub, amount, all, whole)
	if t != nil && p.Report.Sources.GroupedCensus {
		t.Notes = append(t.Notes, groupedNote)
	}
	return t
}

func occupations(p *view.Pool) *table {
	return classes(p, "Contributing actives by occupation", "Occupation", "pay", p.Membership.Occupations, p.Membership.Contributing.Total)
}

func locations(p *view.Pool) *table {
	return classes(p, "Contributing actives by location", "Location", "pay", p.Membership.Locations, p.Membership.Contributing.Total)
}

func classes(p *view.Pool, title, stub, amount string, all []results.Class, whole results.Class) *table {
	if len(all) == 0 {
		return nil
	}
	t := &table{
		Title: title, Subtitle: p.Report.Date, Stub: stub,
		Columns: exhibit.Headings("Number", "Average age", "Total "+amount, "Average "+amount),
	}
	private := privately(t, p)
	add := func(role exhibit.Role, label string, c results.Class, number, total *cell) {
		if c.Count == 0 {
			t.AddAs(role, label, number, nil, total)
			return
		}
		t.AddAs(role, label, number, private.about(c.Count, exhibit.Tenths.Of(c.AverageAge)), total, private.about(c.Count, dollars.Ratio(total, number)))
	}
	for _, c := range all {
		add(exhibit.Entry, cmp.Or(c.Label, "Not given"), c, count.OfInt(c.Count), private.about(c.Count, dollars.Of(c.Amount)))
	}
	add(exhibit.Total, "Total", whole, count.Sum(t.Column(0)...).TiesTo(float64(whole.Count)), private.sum(whole.Count, whole.Amount, t.Column(2)))
	return t
}

// payeesByAge makes the table of one group of payees.
func payeesByAge(group string) func(*view.Pool) *table {
	return func(p *view.Pool) *table {
		i := slices.IndexFunc(p.Membership.PayeesByAge, func(a results.AgeTable) bool { return a.Group == group })
		if i < 0 {
			return nil
		}
		ages := p.Membership.PayeesByAge[i]
		t := &table{
			Title: ages.Label + " by age and sex", Subtitle: sentences(p.Report.Date, "Annual allowances"), Stub: "Age",
			Columns: append(exhibit.Grouped("Men", "Number", "Amount"), exhibit.Grouped("Women", "Number", "Amount")...),
		}
		private := privately(t, p)
		pair := func(tally results.Tally) []*cell {
			if tally.Count == 0 {
				return make([]*cell, 2)
			}
			return []*cell{count.OfInt(tally.Count), private.about(tally.Count, dollars.Of(tally.Amount))}
		}
		for _, row := range ages.Rows {
			t.Add(yearLabel(row.Age), append(pair(row.Men), pair(row.Women)...)...)
		}
		var totals []*cell
		for k, sex := range []results.Tally{ages.Men, ages.Women} {
			totals = append(totals, count.Sum(t.Column(2*k)...).TiesTo(float64(sex.Count)), private.sum(sex.Count, sex.Amount, t.Column(2*k+1)))
		}
		t.AddAs(exhibit.Total, "Total", totals...)
		return t
	}
}
