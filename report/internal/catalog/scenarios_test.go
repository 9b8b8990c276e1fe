package catalog

import (
	"testing"

	"github.com/pensionval/pensionval/pipeline/results"
	"github.com/pensionval/pensionval/report/internal/exhibit"
	"github.com/pensionval/pensionval/report/internal/view"
)

func TestSteps(t *testing.T) {
	for want, returns := range map[string][]float64{
		"Return 7.0%":                               {0.07, 0.07},
		"Return −9.8% in 2024, then 7.0%":           {-0.098, 0.07, 0.07},
		"Return 4.6% in 2024–2026, then 7.0%":       {0.046, 0.046, 0.046, 0.07},
		"Return varies by year, from −1.0% to 5.0%": {0.02, -0.01, 0.05, 0.03, 0.04},
	} {
		if got := steps("Return", returns, exhibit.Percent1, 2024); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestScenariosShareAScaleUnlessOneRunsAway(t *testing.T) {
	r, err := view.Of(&results.Results{
		ValuationDate: "2023-07-01", Outlook: &results.Outlook{Scenarios: []results.Scenario{{Name: "baseline"}}},
		Total: &results.Pool{Projections: map[string][]results.ProjectedYear{
			"baseline": {{Contribution: 10}}, "shock": {{Contribution: 15}}, "unpaid": {{Contribution: 900}},
		}},
	})
	if err != nil {
		t.Fatal(err)
	}
	for name, notes := range map[string]int{"baseline": 0, "shock": 0, "unpaid": 1} {
		var figure table
		reach := sharedReach(&figure, r.Whole, results.Scenario{Name: name}, func(y results.ProjectedYear) float64 { return y.Contribution })
		if reach != 15 || len(figure.Notes) != notes {
			t.Errorf("%s reaches %v, with notes %q", name, reach, figure.Notes)
		}
	}
}
