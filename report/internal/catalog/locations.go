package catalog

import (
	"fmt"

	"github.com/pensionval/pensionval/pipeline/results"
	"github.com/pensionval/pensionval/report/internal/exhibit"
	"github.com/pensionval/pensionval/report/internal/view"
)

// schedulesKey is the key of all the tables of Appendix F.
const schedulesKey = "schedules"

type poolSchedule struct {
	results.Schedule
	pool *results.Pool
}

func allSchedules(r *view.Report) []poolSchedule {
	var all []poolSchedule
	for _, name := range r.PoolOrder {
		for _, s := range r.Pools[name].Funding.Schedules {
			all = append(all, poolSchedule{s, r.Pools[name]})
		}
	}
	return all
}

func (b builder) locationSchedules() {
	b.set.Keys = append(b.set.Keys, schedulesKey)
	n := 0
	add := func(pool *results.Pool, t *table) {
		if len(t.Rows) < 2 {
			return
		}
		n++
		if t.Name = fmt.Sprintf("F-%d", n); len(b.EachPool) > 0 {
			t.Subtitle = sentences(pool.Title, t.Subtitle)
		}
		b.add(schedulesKey, t)
	}
	for _, name := range b.PoolOrder {
		if pool := b.Pools[name]; pool.Funding.Bills != nil {
			add(pool, bills(b.Whole, pool.Funding.Bills))
		}
	}
	for _, s := range allSchedules(b.Report) {
		add(s.pool, paymentSchedule(b.Whole, s.Schedule))
	}
}

func bills(p *view.Pool, b *results.Bills) *table {
	t := &table{
		Title: b.Name, Subtitle: fiscalYear(p), Stub: "Location",
		Columns: exhibit.Headings("Name", "Members", "Payroll", "Normal cost", "Amortization", "Total"),
	}
	private := privately(t, p)
	var members int
	var sums [4]float64
	for _, l := range b.Locations {
		normalCost, amortization := dollars.Of(l.NormalCost), dollars.Of(l.Amortization)
		cells := []*cell{exhibit.Text(l.Name), count.OfInt(l.Members)}
		for i, c := range []*cell{dollars.Of(l.Payroll), normalCost, amortization, dollars.Sum(normalCost, amortization).TiesTo(l.Total)} {
			cells = append(cells, private.about(l.Members, c))
			sums[i] += c.Value
		}
		t.Add(l.Location, cells...)
		members += l.Members
	}
	total := []*cell{nil, count.Sum(t.Column(1)...)}
	for i, sum := range sums {
		total = append(total, private.sum(members, sum, t.Column(2+i)))
	}
	t.AddAs(exhibit.Total, "Total", total...)
	return t
}

func paymentSchedule(p *view.Pool, s results.Schedule) *table {
	terms := fmt.Sprintf("Payments left: %d, level", s.Payments)
	if s.Growth != 0 {
		terms = fmt.Sprintf("Payments left: %d, changing by %s a year", s.Payments, exhibit.Percent2.Signed(s.Growth))
	}
	standing := "Part of the employer contribution"
	if s.Additional {
		standing = "Paid on top of the employer contribution"
	}
	t := &table{
		Title: s.Name, Subtitle: sentences(terms, standing), Stub: "Location",
		Columns: exhibit.Headings("Name", fmt.Sprintf("Payment in fiscal %d", p.Report.ContributionYear), "Present value at "+p.Report.Date),
	}
	for _, l := range s.Locations {
		t.Add(l.Location, exhibit.Text(l.Name), dollars.Of(l.Payment), dollars.Of(l.PresentValue))
	}
	t.AddAs(exhibit.Total, "Total", nil, dollars.Sum(t.Column(1)...).TiesTo(s.Payment), dollars.Sum(t.Column(2)...).TiesTo(s.PresentValue))
	return t
}
