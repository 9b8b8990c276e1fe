// Package catalog defines every table and figure of the report.
//
// Each is a function of one pool that returns nil if the exhibit does not apply. It is called for
// the whole system and, if there are several pools, for each: Table IV-1, then IV-1a and IV-1b.
// The only arithmetic here is sums, differences and ratios of cells.
package catalog

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/pensionval/pensionval/internal/problem"
	"github.com/pensionval/pensionval/report/internal/exhibit"
	"github.com/pensionval/pensionval/report/internal/view"
)

// Build makes every exhibit that applies. It fails rather than print a table that does not foot.
func Build(r *view.Report) (*exhibit.Set, error) {
	b := builder{r, &exhibit.Set{}}

	b.table("I-1", keyResults)
	b.table("I-2", baselineMilestones)
	b.table("I-3", keyResultsByPool)
	b.figure("year-change", yearChange)
	b.figure("funding-history", fundingHistory)
	b.figure("membership-history", membershipHistory)
	b.figure("cash-flow-history", cashFlowHistory)
	b.figure("contribution-history", contributionHistory)

	b.table("II-1", unfundedChanges)
	b.table("II-2", scenarioImpacts)
	b.table("II-3", returnDistribution)
	b.table("II-4", scenarioReturns)
	b.table("II-5", sensitivity)
	b.table("II-6", lowDefaultRisk)
	b.table("II-7", simulatedPercentiles)
	b.table("II-8", chances)
	b.table("II-9", maturity)
	b.figure("change-history", changeHistory)
	b.figure("change-totals", changeTotals)
	b.figure("simulation", simulation)
	b.figure("maturity", maturityAgainstPeers)
	b.figure("payments", expectedPayments)
	b.scenarios()

	b.table("III-1", statementOfAssets)
	b.table("III-2", changesInMarketValue)
	b.table("III-3", actuarialValue)
	b.table("III-4", annualReturns)
	b.table("III-5", compoundReturns)
	b.table("III-6", investmentExperience)
	b.table("III-7", specialAsset)
	b.figure("returns", returnHistory)

	b.table("IV-1", liabilityByGroup)
	b.table("IV-2", contributingByTier)
	b.table("IV-3", nonContributingByTier)
	b.table("IV-4", gainLossDevelopment)
	b.table("IV-5", gainLossSources)
	b.table("IV-6", gainLossCauses)
	b.table("IV-7", balanceSheet)
	b.table("IV-8", comparativeBalanceSheet)
	b.table("IV-9", replication)
	b.figure("gain-loss", gainLossChart)

	b.table("V-1", contributionDevelopment)
	b.table("V-2", contributionRates)
	b.table("V-3", contributionReconciliation)
	b.table("V-4", reasonableContribution)
	b.table("V-5", amountsDue)
	b.table("V-6", amortizationBases)
	b.table("V-7", costShift)
	b.table("V-8", requiredContribution)
	b.table("V-9", netPensionObligation)
	b.table("V-10", accountingProgress)
	b.table("V-11", accountingContributions)

	b.table("A-1", contributingMembers)
	b.table("A-2", nonContributingMembers)
	b.table("A-3", inactiveMembers)
	b.table("A-4", membershipReconciliation)
	b.table("A-5", activeCounts)
	b.table("A-6", activePay)
	b.table("A-7", payeeCounts)
	b.table("A-8", payeeAllowances)
	b.table("A-9", payBands)
	b.table("A-10", allowanceBands)
	b.table("A-11", payeesByAge("retirees"))
	b.table("A-12", payeesByAge("ordinary_disability"))
	b.table("A-13", payeesByAge("accidental_disability"))
	b.table("A-14", payeesByAge("beneficiaries_of_actives"))
	b.table("A-15", payeesByAge("beneficiaries_of_retirees"))
	b.table("A-16", reviewFindings)
	b.table("A-17", reviewFills)
	b.table("A-18", occupations)
	b.table("A-19", locations)
	b.figure("active-ages", activeAges)
	b.figure("payee-ages", payeeAges)

	b.rates()
	b.history()
	b.locationSchedules()
	if err := b.checkNotes(); err != nil {
		return nil, err
	}
	return b.finish()
}

// history adds Appendix D, which is also the GFOA export.
func (b builder) history() {
	b.table("D-1", assetsAndLiabilities)
	b.table("D-2", contributionsPaid)
	b.table("D-3", rolls)
	b.table("D-4", activeMemberData)
	b.table("D-5", fundingProgress)
	b.table("D-6", solvency)
	b.table("D-7", financialExperience)
	b.table("D-8", assumptionsAndMethods)
}

type builder struct {
	*view.Report
	set *exhibit.Set
}

// table adds a numbered table. Each pool's has a letter after the number.
func (b builder) table(number string, build func(*view.Pool) *exhibit.Table) {
	b.each(number, func(p *view.Pool) *exhibit.Exhibit {
		t := build(p)
		if t == nil {
			return nil
		}
		if t.Name = number; !p.IsWhole() {
			t.Name += letter(slices.Index(b.EachPool, p))
		}
		return &exhibit.Exhibit{Table: t}
	})
}

// figure adds a figure. Its table, and so its sheet, is named by the key and the pool.
func (b builder) figure(key string, build func(*view.Pool) *exhibit.Exhibit) {
	b.each(key, func(p *view.Pool) *exhibit.Exhibit {
		e := build(p)
		if e == nil {
			return nil
		}
		if e.Name = strings.TrimPrefix(key, scenarioPrefix); !p.IsWhole() {
			e.Name += " " + p.Key
		}
		return e
	})
}

func (b builder) each(key string, build func(*view.Pool) *exhibit.Exhibit) {
	b.set.Keys = append(b.set.Keys, key)
	var found []*exhibit.Exhibit
	for _, p := range append([]*view.Pool{b.Whole}, b.EachPool...) {
		e := build(p)
		if e == nil {
			continue
		}
		if e.Prune(); len(e.Rows) == 0 {
			continue
		}
		if e.Stub == "Valuation" && b.Day.Year() != b.Year {
			e.Stub = "At year end" // a valuation on January 1 bears the number of the year before
		}
		if e.Key, e.Pool = key, p.Key; !p.IsWhole() {
			e.Subtitle = sentences(p.Title, e.Subtitle)
		}
		found = append(found, e)
	}
	if len(found) > 1 && found[0].Pool == exhibit.WholeSystem {
		found[0].Subtitle = sentences("All pools", found[0].Subtitle)
	}
	b.set.Exhibits = append(b.set.Exhibits, found...)
}

// add adds a table that is made once for the whole report.
func (b builder) add(key string, t *exhibit.Table) {
	b.set.Exhibits = append(b.set.Exhibits, &exhibit.Exhibit{Key: key, Pool: exhibit.WholeSystem, Table: t})
}

func (b builder) finish() (*exhibit.Set, error) {
	var faults []error
	for _, e := range b.set.Exhibits {
		faults = append(faults, e.Check())
		for _, note := range b.Presentation.TableNotes {
			if slices.Contains(note.Under, e.Key) {
				e.Notes = append(e.Notes, note.Text)
			}
		}
	}
	if err := errors.Join(faults...); err != nil {
		return nil, fmt.Errorf("the results do not agree with themselves, which is a fault of this program: %w", err)
	}
	return b.set, nil
}

// checkNotes refuses a note under a table or figure that no report has.
func (b builder) checkNotes() error {
	for _, note := range b.Presentation.TableNotes {
		for _, key := range note.Under {
			if !slices.Contains(b.set.Keys, key) {
				return problem.Settings(problem.Place{File: "valuation.yaml", Line: note.Line}, "there is no table or figure %.40q to put this note under; the nearest is %q", key, problem.Nearest(key, b.set.Keys))
			}
		}
	}
	return nil
}

// letter runs a to z, then aa.
func letter(i int) string {
	if i < 26 {
		return string(rune('a' + i))
	}
	return letter(i/26-1) + letter(i%26)
}

// sentences joins the parts of a subtitle that are not empty.
func sentences(parts ...string) string {
	return strings.Join(slices.DeleteFunc(parts, func(s string) bool { return s == "" }), " · ")
}
