package view

import "github.com/pensionval/pensionval/pipeline/results"

// ChangeSources name the five sources of change in the unfunded liability, in the order of ChangesIn.
var ChangeSources = []string{
	"Investment returns", "Liability experience", "Assumptions and methods", "Benefit changes", "Contributions",
}

// ChangesIn is a year's change in the unfunded liability, by source.
func ChangesIn(y *results.Year) []*float64 {
	return []*float64{y.LossInvestment, y.LossLiability, y.ChangeAssumptions, y.ChangeBenefits, y.ChangeContributions}
}

// ChangeYears are those of the last ten whose change is known from every source.
func (p *Pool) ChangeYears() []*results.Year {
	return p.Decade(func(y *results.Year) bool { return changesOver(y) != nil })
}

// Changes is this year's change in the unfunded liability by source, or nil.
func (p *Pool) Changes() []results.Line { return changesOver(p.Now) }

// DecadeChanges is the sum of the changes of the ChangeYears.
func (p *Pool) DecadeChanges() []results.Line { return changesOver(p.ChangeYears()...) }

func changesOver(years ...*results.Year) []results.Line {
	if len(years) == 0 {
		return nil
	}
	lines := make([]results.Line, len(ChangeSources))
	for _, y := range years {
		for i, amount := range ChangesIn(y) {
			if amount == nil {
				return nil
			}
			lines[i] = results.Line{Label: ChangeSources[i], Amount: lines[i].Amount + *amount}
		}
	}
	return lines
}

// Losses is the year's gain or loss by source, as finely as it is known; nil if it is not measured.
func (p *Pool) Losses() []results.Line {
	if p.Experience == nil {
		return nil
	}
	all := []results.Line{
		{Label: "Investment returns", Amount: p.GainLoss.Investment},
		{Label: "Administrative expenses", Amount: p.GainLoss.Expenses},
	}
	s := p.Experience.Sources
	if s == nil {
		return append(all, results.Line{Label: "Liability experience", Amount: p.GainLoss.Liability})
	}
	for _, line := range []results.Line{
		{Label: "Salary increases", Amount: s.Salary},
		{Label: "New entrants", Amount: s.NewEntrants},
		{Label: "Experience of contributing members", Amount: s.Contributing},
		{Label: "Experience of non-contributing members", Amount: s.NonContributing},
		{Label: "Experience of inactive members", Amount: s.Inactives},
		{Label: "Transfers from other systems", Amount: s.Transfers},
		{Label: "Liability experience not itemized", Amount: s.Unattributed},
	} {
		if line.Amount <= -0.5 || line.Amount >= 0.5 {
			all = append(all, line)
		}
	}
	return all
}

// ContributionMoves are the lines that take last year's contribution to this year's.
func (p *Pool) ContributionMoves() []results.Line {
	if len(p.Funding.Reconciliation) == 0 {
		return nil
	}
	return p.Funding.Reconciliation[1:]
}
