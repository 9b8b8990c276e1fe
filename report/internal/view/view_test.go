package view

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/pensionval/pensionval/pipeline/results"
	"github.com/pensionval/pensionval/report/internal/exhibit"
)

func withHistory(t *testing.T, years ...results.Year) *Report {
	t.Helper()
	r, err := Of(&results.Results{ValuationDate: "2023-07-01", Year: 2023, Total: &results.Pool{History: years}})
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func valuation(year int) results.Year {
	return results.Year{Year: year, Liability: new(100.0), ActuarialValue: new(50.0)}
}

func TestDates(t *testing.T) {
	r := withHistory(t, valuation(2023))
	got := strings.ReplaceAll(strings.Join([]string{r.Date, r.PriorDate, r.YearEnd, r.PriorYearEnd}, "; "), "\u00a0", " ")
	if want := "July 1, 2023; July 1, 2022; June 30, 2023; June 30, 2022"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestAnOlderValuationIsNotTakenForLastYears(t *testing.T) {
	r := withHistory(t, valuation(2013), valuation(2021), valuation(2023))
	if p := r.Whole; p.Prior != nil || len(p.Valuations()) != 2 || p.Earliest().Year != 2021 {
		t.Errorf("last year is %v, and the decade has %d valuations", p.Prior, len(p.Valuations()))
	}
	if omissions := strings.Join(r.Omissions(), " "); !strings.Contains(omissions, "lacks last year’s valuation") {
		t.Errorf("the omissions are: %s", omissions)
	}
}

func TestOnlyCompleteYearsAreSummedBySource(t *testing.T) {
	complete := func(year int) results.Year {
		one := new(1.0)
		return results.Year{Year: year, LossInvestment: new(10.0), LossLiability: one, ChangeAssumptions: one, ChangeBenefits: one, ChangeContributions: one}
	}
	p := withHistory(t, complete(2021), results.Year{Year: 2022, LossInvestment: new(500.0)}, complete(2023)).Whole
	if got := p.DecadeChanges(); len(p.ChangeYears()) != 2 || got[0].Amount != 20 {
		t.Errorf("got %v over %d years", got, len(p.ChangeYears()))
	}
}

func TestCaveats(t *testing.T) {
	r := withHistory(t, valuation(2023))
	r.Sources = results.Sources{SyntheticCensus: true, SuppliedBy: "an auditor", Liabilities: "computed"}
	if diff := cmp.Diff([]string{"Draft", "Synthetic census"}, exhibit.Briefly(r.Caveats())); diff != "" {
		t.Error(diff)
	}
	r.Sources = results.Sources{SuppliedBy: "an auditor", Liabilities: "supplied"}
	r.Presentation.Signers = []results.Signer{{Name: "A. Example"}}
	if got := r.Caveats(); len(got) != 1 || !strings.Contains(got[0].Full, "an auditor") {
		t.Errorf("got %v", got)
	}
}
