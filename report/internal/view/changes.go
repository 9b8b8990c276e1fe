package view

import (
	"math"
	"slices"

	"github.com/pensionval/pensionval/pipeline/results"
)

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

// OtherChanges are the year's changes in the unfunded liability that are not experience, worded
// for the middle of a sentence.
func (p *Pool) OtherChanges() []results.Line {
	e := p.Experience
	if e == nil {
		return nil
	}
	model := "the change of valuation model"
	if r := p.Report; !r.IsSupplied() && r.Sources.PriorCensus && r.Review.CorrectionCount > 0 {
		model = "a change of valuation model or of last year’s data"
	}
	return slices.DeleteFunc([]results.Line{
		{Label: "the change of discount rate", Amount: e.InterestChange.Unfunded},
		{Label: "changes of assumptions", Amount: e.AssumptionChanges.Unfunded},
		{Label: "changes of benefits", Amount: e.BenefitChanges.Unfunded},
		{Label: "the change of asset method", Amount: e.AssetMethodChange.Unfunded},
		{Label: model, Amount: e.ModelChange.Unfunded},
	}, func(l results.Line) bool { return math.Abs(l.Amount) < 0.5 })
}

// moveWords has each line of the reconciliation as a cause of a rise, and of a fall.
var moveWords = map[string]struct{ rise, fall string }{
	"Change in employer normal cost":                      {"a higher normal cost", "a lower normal cost"},
	"Investment (gain) or loss":                           {"the investment loss", "the investment gain"},
	"Liability (gain) or loss":                            {"the loss on the liability", "the gain on the liability"},
	"Changes of assumption, method or model":              {"a change of assumptions, method or model", "a change of assumptions, method or model"},
	"Changes of benefits":                                 {"a change of benefits", "a change of benefits"},
	"Contributions (over) or under the tread water level": {"contributions that let the debt grow", "contributions that paid the debt down"},
	"Change in the surplus, which is not amortized":       {"a surplus, for which no credit is given", "last year’s surplus"},
	"A year less to amortize, or another period":          {"the amortization period", "the amortization period"},
}

// ContributionMoves are the steps from last year's contribution to this year's, worded for the
// middle of a sentence.
func (p *Pool) ContributionMoves() (moves []results.Line) {
	for _, line := range p.Funding.Reconciliation {
		words, ok := moveWords[line.Label]
		if !ok {
			continue
		}
		line.Label = words.fall
		if line.Amount > 0 {
			line.Label = words.rise
		}
		moves = append(moves, line)
	}
	return moves
}

// AssumptionChanges are the titles of those that changed. Supplied liabilities may show an effect
// of others, whose old values are not in the folder.
func (r *Report) AssumptionChanges() []string {
	changed, e := r.Basis.AssumptionChanges, r.Whole.Experience
	switch {
	case e == nil || math.Abs(e.AssumptionChanges.Unfunded) < 0.5:
	case len(changed) == 0:
		return []string{"some whose old values are not on record"}
	case len(changed) == 1 && e.InterestChange.Unfunded != 0:
		return []string{changed[0], "others whose old values are not on record"}
	}
	return changed
}
