package report

import (
	"errors"
	"regexp"
	"strings"
	"testing"

	"github.com/pensionval/pensionval/internal/problem"
	"github.com/pensionval/pensionval/pipeline/results"
	"github.com/pensionval/pensionval/report/internal/view"
)

func checkWords(t *testing.T, r *rendered, present, absent []string) {
	t.Helper()
	words := r.words()
	for _, phrase := range present {
		if !strings.Contains(words, phrase) {
			t.Errorf("the report does not say %q", phrase)
		}
	}
	for _, phrase := range absent {
		if at := strings.Index(words, phrase); at >= 0 {
			t.Errorf("the report says %q", words[max(0, at-60):min(len(words), at+len(phrase)+40)])
		}
	}
}

func mustLayOut(t *testing.T, r *results.Results) *rendered {
	t.Helper()
	out, err := laidOut(r)
	if err != nil {
		t.Fatal(err)
	}
	return out
}

func TestProseOnALoss(t *testing.T) {
	checkWords(t, sprs.get(t), []string{
		"The employer contribution rose from $220.3 million to $228.3 million.",
		"rose from 54.6% to 55.5%. At market value it rose from 51.6% to 54.0%.",
		"The unfunded liability rose from $1.89 billion to $1.91 billion.",
		"The year’s experience gave a loss of $46.4 million.",
		"its largest source was investment returns, with a loss of $17.1 million.",
		"The contribution due from the State for fiscal 2025 is $228,266,046, or 62.2% of payroll.",
		"What moved it most from last year’s was a higher normal cost, which added $3.6 million.",
		"Less was paid than was due in 7 of the years from 2015 to 2021, and in the worst of them only 30%.",
		"The shortfall, $461.0 million before interest", // the sum of the published deficiencies
		"The actuarial value was above the market value at 9 of the last 10 valuations.",
		"remains in 2053, since past investment losses are recognized only slowly, the contribution makes no provision for expenses and",
		"$5.8 million more than the contribution above",
		"That is investment loss not yet recognized.",
	}, []string{"a surplus of"})
}

func TestProseOnASurplusAndAGain(t *testing.T) {
	checkWords(t, inSurplus.get(t), []string{
		"The employer contribution fell from $220.3 million to",
		"The plan went from an unfunded liability of $1.89 billion to a surplus of $238.4 million.",
		"The year’s experience gave a gain of $2.10 billion.",
		"A surplus is not used to reduce the contribution.",
	}, []string{"The unfunded liability rose", "The amortization period is", "remains in 2053", "−$238"})
}

func TestProseNamesWhatIsNotExperience(t *testing.T) {
	checkWords(t, sprs2019.get(t), []string{"Apart from experience, the change of discount rate raised the unfunded liability by $"}, nil)
	checkWords(t, pfrs.get(t), []string{"with its share of the Lottery Enterprise", "is for other pools", "the amortization period is not left to run out"}, []string{"aintenance"})
	checkWords(t, cpfpf.get(t), []string{"by way of a peak of $900,397 for fiscal 2009", "The census is grouped"}, []string{"former spouse"})
}

func TestProseOnAssetsThatRunOut(t *testing.T) {
	checkWords(t, runningOut.get(t), []string{"paid only in part, the plan has no assets left", "most of the outcomes have no assets left", "as if it were borrowed", "No assets in 20"},
		[]string{"lie between", "against −", "after smoothing", "at a distance", "without smoothing"})
}

func TestEveryStepOfTheContributionHasWords(t *testing.T) {
	v, err := view.Of(sprs.get(t).Results)
	if err != nil || len(v.Whole.ContributionMoves()) != len(v.Whole.Funding.Reconciliation)-1 {
		t.Errorf("%v are worded as %v: %v", v.Whole.Funding.Reconciliation, v.Whole.ContributionMoves(), err)
	}
}

func TestAPlanWithoutActivesHasNoWordOfThem(t *testing.T) {
	checkWords(t, cpfpf.get(t), []string{"No benefits are still being earned", "net pension obligation", "Retirees by age and sex"},
		[]string{"actives", "Contributing", "contributing member", "of payroll", "Annual payroll", "upport ratio", "Salary", "Table A-1 ", "Table D-4"})
}

func TestAFirstValuationSaysWhatItLeavesOut(t *testing.T) {
	checkWords(t, firstYear.get(t), []string{"Last year’s census was not given", "No earlier valuation was given", "gain or loss is not measured"},
		[]string{"Recent trends", "Table A-4", "Table IV-4", "Replication"})
}

func TestNothingOfTheMachineryShows(t *testing.T) {
	leak := regexp.MustCompile(`NaN|\bInf\b|<nil>|no value|%!|\{\{|\*\*|&#|0x[0-9a-f]|\de[+-]\d|\.\.|, ,| : `)
	eachSpecimen(t, func(t *testing.T, r *rendered) {
		words := r.words()
		for _, at := range leak.FindAllStringIndex(words, 5) {
			t.Errorf("the report says %q", words[max(0, at[0]-50):min(len(words), at[1]+30)])
		}
		for _, e := range r.exhibits.Exhibits {
			if len(e.Rows) == 0 || len(e.Columns) == 0 {
				t.Errorf("%s is empty", e.Name)
			}
		}
	})
}

func TestOpinionsComeOnlyFromTheSettings(t *testing.T) {
	const opinion = "In my opinion the assumptions are reasonable."
	checkWords(t, sprs.get(t), []string{"Draft.", "carries no professional opinion"}, []string{"are reasonable", "Qualification", "Respectfully"})
	signed := sprs.altered(t, func(r *results.Results) {
		r.Presentation.Signers = []results.Signer{{Name: "A. Example", Credentials: "FSA", Title: "Actuary"}}
		r.Presentation.Opinions = []string{opinion}
	})
	checkWords(t, mustLayOut(t, signed), []string{opinion, "A. Example, FSA Actuary"}, []string{"Draft"})
	signed.Presentation.Signers = nil
	checkWords(t, mustLayOut(t, signed), []string{"No one has yet given the following. " + opinion}, nil)
}

func TestUsersTemplates(t *testing.T) {
	with := func(text string) *results.Results {
		return sprs.altered(t, func(r *results.Results) {
			r.Presentation.Sections = []string{"notes", "glossary"}
			r.Presentation.Templates = []results.File{{Name: "templates/notes.md", Data: []byte(text)}}
		})
	}
	checkWords(t, mustLayOut(t, with("# Notes\n\nWe owe {{money .Total.Contribution.Total}}.\n\n{{table \"V-2\"}}")),
		[]string{"We owe $228.3 million.", "62.20%", "Glossary", "Synthetic census"}, []string{"Board summary"})

	_, err := render(t.Context(), with("# Notes\n\n{{money .Total.Contribution.Totl}}"))
	if !errors.Is(err, problem.ErrSettings) || !strings.HasPrefix(err.Error(), "templates/notes.md, line 3: ") || !strings.Contains(err.Error(), "Totl") {
		t.Errorf("got %v", err)
	}
}

func TestSmallCellsCanBeWithheld(t *testing.T) {
	r := mustLayOut(t, sprs.altered(t, func(r *results.Results) { r.Review.HideCellsBelow = 5 }))
	checkWords(t, r, []string{"describes fewer than 5 members"}, nil)
	withheld := 0
	for counts, averages := range map[string]string{"A-5": "A-6", "A-7": "A-8"} {
		for i, row := range r.exhibits.Find(counts)[0].Rows {
			for j, n := range row.Cells {
				average := r.exhibits.Find(averages)[0].Rows[i].Cell(j)
				if average.IsNumber() != (n.Value >= 5) {
					t.Errorf("%s, %s: %s members show as %q", averages, row.Label, n, average)
				}
				if average.String() == "*" {
					withheld++
				}
			}
		}
	}
	if withheld == 0 {
		t.Error("nothing was withheld")
	}
}

func TestNoMemberIsNamed(t *testing.T) {
	r := sprs.get(t)
	printed := map[string]bool{}
	for word := range strings.FieldsSeq(r.words()) {
		printed[strings.Trim(word, ".,;()")] = true
	}
	for member := range r.Members {
		if printed[member.ID] {
			t.Errorf("member %s is in the report", member.ID)
		}
	}
}
