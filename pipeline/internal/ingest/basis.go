package ingest

import (
	"bytes"
	"errors"
	"math"
	"slices"

	"github.com/pensionval/pensionval/internal/problem"
	"github.com/pensionval/pensionval/pipeline/internal/folder"
	"github.com/pensionval/pensionval/pipeline/internal/liability"
	"github.com/pensionval/pensionval/pipeline/internal/mortality"
	"github.com/pensionval/pensionval/pipeline/internal/plan"
	"github.com/pensionval/pensionval/pipeline/results"
)

// Tables is the mortality tables of a run.
type Tables struct {
	*mortality.Library
	files *folder.Folder
}

// OpenTables opens a tables folder; with none, the built-in stand-ins.
func OpenTables(dir string) (t Tables, err error) {
	if dir != "" {
		if t.files, err = folder.Open(dir); err != nil {
			return t, err
		}
	}
	t.Library, err = mortality.Open(t.files)
	return t, err
}

// Digests identifies the files that were read.
func (t Tables) Digests() map[string]string {
	if t.files == nil {
		return map[string]string{}
	}
	return t.files.Digests()
}

// Basis is this year's.
func (f *Folder) Basis(tables Tables) (liability.Basis, error) {
	return f.resolve(tables, f.Plan, f.Assumptions, AssumptionsFile)
}

// oldAge is the age to which the table of anyone who draws a pension must reach.
const oldAge = 110

func (f *Folder) resolve(tables Tables, p *plan.Plan, a *plan.Assumptions, file string) (liability.Basis, error) {
	b, m := liability.Basis{Date: f.Date, Plan: p, Assumptions: *a}, a.Mortality
	var errs []error
	for life, need := range [liability.Lives]struct {
		key  string
		spec *mortality.Spec
		age  int
	}{
		liability.Employee:        {"employee", m.Employee, p.RetirementAge() - 1},
		liability.Retiree:         {"retiree", m.Retiree, oldAge},
		liability.DisabledRetiree: {"disabled", m.Disabled, oldAge},
		liability.Beneficiary:     {"beneficiary", m.Beneficiary, oldAge},
	} {
		if need.spec == nil {
			continue
		}
		rates, err := tables.Resolve(*need.spec)
		if err == nil && rates.LastAge() < need.age {
			err = problem.Settings(problem.Place{File: file}, "mortality.%s has rates only to age %d and needs them to %d; add a fallback table for the older ages", need.key, rates.LastAge(), need.age)
		}
		if need.spec.BaseYear > f.Date.Year() {
			err = problem.Settings(problem.Place{File: file}, "mortality.%s has base_year %d, after the valuation; give the year of the table's rates", need.key, need.spec.BaseYear)
		}
		if err != nil && !slices.ContainsFunc(errs, func(e error) bool { return e.Error() == err.Error() }) {
			errs = append(errs, err)
		}
		b.Mortality[life] = rates
	}
	return b, errors.Join(errs...)
}

// LastBasis is last year's plan and assumptions, at this year's date.
type LastBasis struct {
	liability.Basis
	// Provisions states last year's plan as it was, before any new tier.
	Provisions []results.Item
	// Whether the files differ from this year's. The interest rate may differ even if they do not.
	PlanDiffers, AssumptionsDiffer bool
}

// LastBasis reads last year's settings. Where the folder has none, they were this year's.
func (f *Folder) LastBasis(tables Tables, interest float64) (last LastBasis, err error) {
	p, a := f.Plan, f.Assumptions
	if last.PlanDiffers, err = f.differs(f.PriorPlan, PlanFile); err != nil {
		return last, err
	}
	if last.PlanDiffers {
		if p, err = f.readPriorPlan(); err != nil {
			return last, err
		}
	}
	last.Provisions = p.Provisions()
	// This year's members of a new tier come under the last tier that the plan then had.
	for len(p.Tiers) < len(f.Plan.Tiers) {
		p.Tiers = append(p.Tiers, p.Tiers[len(p.Tiers)-1])
	}
	if last.AssumptionsDiffer, err = f.differs(f.PriorAssumptions, AssumptionsFile); err != nil {
		return last, err
	}
	if last.AssumptionsDiffer {
		if a, err = f.readAssumptions(f.PriorAssumptions, p); err != nil {
			return last, err
		}
	}
	for _, tier := range p.Tiers {
		for _, name := range tier.PayLimits {
			if _, ok := a.PayLimits[name]; !ok {
				return last, problem.Settings(f.Source.At("prior_plan"), "%s has the pay limit %q, which the assumptions no longer give; name last year's as prior_assumptions", f.PriorPlan, name)
			}
		}
	}
	if f.PriorAssumptions != "" && math.Abs(float64(a.Interest)-interest) > 1e-9 {
		return last, problem.Settings(f.Source.At("prior_assumptions"), "%s has interest of %v, but the history gives %v for last year; correct one", f.PriorAssumptions, a.Interest, plan.Rate(interest))
	}
	last.Basis, err = f.resolve(tables, p, a, f.PriorAssumptions)
	if math.Abs(float64(a.Interest)-interest) > 1e-9 {
		last.Assumptions.Interest = plan.Rate(interest)
	}
	return last, err
}

func (f *Folder) differs(prior, current string) (bool, error) {
	if prior == "" {
		return false, nil
	}
	files, err := f.readAll([]string{prior, current})
	return err == nil && !bytes.Equal(files[0].Data, files[1].Data), err
}

// readPriorPlan reads a plan whose pools and tiers are this year's, but for new tiers.
func (f *Folder) readPriorPlan() (*plan.Plan, error) {
	p, err := f.readPlan(f.PriorPlan)
	if err != nil {
		return nil, err
	}
	tiers, now := p.TierNames(), f.Plan.TierNames()
	kept := len(tiers) <= len(now) && slices.Equal(tiers, now[:len(tiers)]) && (len(tiers) > 0) == (len(now) > 0)
	if !kept || !slices.Equal(p.Structure().Pools, f.Plan.Structure().Pools) {
		return nil, problem.Settings(f.Source.At("prior_plan"), "%s must name the same pools as %s, and the same tiers but for new ones at the end; rename them to match", f.PriorPlan, PlanFile)
	}
	return p, nil
}
