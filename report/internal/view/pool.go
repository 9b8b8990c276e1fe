package view

import (
	"slices"

	"github.com/pensionval/pensionval/pipeline/results"
	"github.com/pensionval/pensionval/report/internal/exhibit"
)

// Pool is one pool, or the whole system.
type Pool struct {
	*results.Pool
	Report *Report
	// Key selects the pool's exhibits.
	Key string
	// Now is this valuation as a year of the history. Prior is last year's, or nil.
	Now, Prior *results.Year
}

func newPool(r *Report, key string, p *results.Pool) *Pool {
	v := &Pool{Pool: p, Report: r, Key: key}
	v.Now = v.In(r.Year)
	if prior := v.In(r.Year - 1); prior.Liability != nil && prior.ActuarialValue != nil {
		v.Prior = prior
	}
	return v
}

// IsWhole is whether this is the whole system.
func (p *Pool) IsWhole() bool { return p.Key == exhibit.WholeSystem }

// HasActives is whether anyone is still in service, contributing or not.
func (p *Pool) HasActives() bool { return p.Members.Contributing+p.Members.NonContributing > 0 }

// In is the history of a year. If there is none, all of its figures are nil.
func (p *Pool) In(year int) *results.Year {
	if i := slices.IndexFunc(p.History, func(y results.Year) bool { return y.Year == year }); i >= 0 {
		return &p.History[i]
	}
	return &results.Year{Year: year}
}

// Decade is the last ten years, oldest first, that have the figures that the test looks for.
func (p *Pool) Decade(has func(*results.Year) bool) []*results.Year {
	var years []*results.Year
	for year := p.Report.Year - 9; year <= p.Report.Year; year++ {
		if y := p.In(year); has(y) {
			years = append(years, y)
		}
	}
	return years
}

// Valuations are those of the last ten whose liability and assets are known.
func (p *Pool) Valuations() []*results.Year {
	return p.Decade(func(y *results.Year) bool { return y.Liability != nil && y.ActuarialValue != nil })
}

// Earliest is the first of the Valuations.
func (p *Pool) Earliest() *results.Year { return p.Valuations()[0] }

// ReplicatedTotal is the computed and the supplied liability, or nil.
func (p *Pool) ReplicatedTotal() *results.Replicated {
	if i := slices.IndexFunc(p.Replication, func(r results.Replicated) bool { return r.Kind == "total" }); i >= 0 {
		return &p.Replication[i]
	}
	return nil
}
