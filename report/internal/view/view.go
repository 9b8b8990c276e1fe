// Package view arranges results for the report: it finds last year in the history, words the dates,
// and says what applies to the plan. Exhibits and templates both read the results through it.
package view

import (
	"fmt"
	"time"

	"github.com/pensionval/pensionval/pipeline/results"
	"github.com/pensionval/pensionval/report/internal/exhibit"
)

// Report is what a template sees as its dot.
type Report struct {
	*results.Results
	// Whole is the system as a whole. EachPool is empty unless there are several pools.
	Whole    *Pool
	EachPool []*Pool
	// Date is the valuation date, and YearEnd the day before it, both in words.
	Date, PriorDate, YearEnd, PriorYearEnd string
	Day                                    time.Time
}

// Of is the view of a valuation.
func Of(r *results.Results) (*Report, error) {
	day, err := time.Parse(time.DateOnly, r.ValuationDate)
	if err != nil {
		return nil, fmt.Errorf("valuation date: %w", err)
	}
	before := day.AddDate(-1, 0, 0)
	v := &Report{
		Results: r, Day: day,
		Date: InWords(day), PriorDate: InWords(before),
		YearEnd: InWords(day.AddDate(0, 0, -1)), PriorYearEnd: InWords(before.AddDate(0, 0, -1)),
	}
	v.Whole = newPool(v, exhibit.WholeSystem, r.Total)
	if len(r.PoolOrder) > 1 {
		for _, name := range r.PoolOrder {
			v.EachPool = append(v.EachPool, newPool(v, name, r.Pools[name]))
		}
	}
	return v, nil
}

// InWords is a date as in July 1, 2023.
func InWords(day time.Time) string { return day.Format("January\u00a02, 2006") }

// Subject names the valuation.
func (r *Report) Subject() string { return "Actuarial valuation as of " + r.Date }

// IsDraft is whether the settings name no one to sign the report.
func (r *Report) IsDraft() bool { return len(r.Presentation.Signers) == 0 }

// IsSupplied is whether the liabilities are another actuary's.
func (r *Report) IsSupplied() bool { return r.Sources.Liabilities == "supplied" }

// Smooths is whether the actuarial value can differ from the market value.
func (r *Report) Smooths() bool { return r.Total.Assets.Recognition < 1 }

// Lag is the years from a valuation to the end of the fiscal year whose contribution it sets.
func (r *Report) Lag() int { return r.ContributionYear - r.Year }

// PriorContributionYear is the fiscal year whose contribution last year's valuation set.
func (r *Report) PriorContributionYear() int { return r.ContributionYear - 1 }

// HasScenario is whether any scenario is of the given kind.
func (r *Report) HasScenario(kind string) bool { return len(r.Scenarios(kind)) > 0 }

// Scenarios are those of one kind, in the order of the settings.
func (r *Report) Scenarios(kind string) []results.Scenario {
	var found []results.Scenario
	if r.Outlook != nil {
		for _, s := range r.Outlook.Scenarios {
			if s.Kind == kind {
				found = append(found, s)
			}
		}
	}
	return found
}

// ChecksRun counts the data review's checks that were made.
func (r *Report) ChecksRun() (n int) {
	for _, c := range r.Review.Checks {
		if c.Ran {
			n++
		}
	}
	return n
}

// Findings counts what the checks found, confirmed or not.
func (r *Report) Findings() (n int) {
	for _, c := range r.Review.Checks {
		n += c.Count
	}
	return n
}

// Fills counts the missing values that a rule supplied.
func (r *Report) Fills() (n int) {
	for _, f := range r.Review.FillCounts {
		n += f.Count
	}
	return n
}
