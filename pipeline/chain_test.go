package pipeline

import (
	"errors"
	"fmt"
	"math"
	"path/filepath"
	"strings"
	"testing"

	"github.com/pensionval/pensionval/pipeline/results"
)

// chain is a plan of two retirees who live to 110 and a fund that earns the assumed 7%, rolled from
// year to year. Since all goes as assumed, any gain or loss would be the program's own.
type chain struct {
	workspace
	opts Options
	// years has every valuation so far, from 2023.
	years []*results.Results
}

const chainCensus = `member_id,status,sex,birth_date,allowance,survivor_allowance
1,retiree,M,1958-07-01,290000,0
2,retiree,F,1958-07-01,210000,0
`

// newChain values the first year, with settings for the pool and the rule of amortization.
func newChain(t *testing.T, pool, amortization string) *chain {
	t.Helper()
	c := &chain{workspace: workspace{t, t.TempDir()}, opts: Options{Tables: t.TempDir()}}
	table := "age,rate\n"
	for age := range 121 {
		table += fmt.Sprintf("%d,%d\n", age, age/110)
	}
	workspace{t, c.opts.Tables}.write("certain.csv", table)
	c.write("valuation.yaml", `format_version: 1
valuation_date: 2023-07-01
system: {name: Test Plan, short_name: TP, sponsor: the State, administrator: the Office}
census: {files: census.csv}
financial:
  files: [assets.csv, changes.csv]
  lines: {appropriation: Appropriation, billed_contributions: Schedule, investment_income: Income, allowances: Allowances}
pools:
  state: {`+pool+"}\n")
	c.write("plan.yaml", `format_version: 1
pools: [{name: state, title: State, payer: the State}]
funding:
  amortization: {`+amortization+`}
  asset_recognition: 20%
  timing:
    - {of: allowances, payments: "month share\n0 13/24\n12 11/24"}
    - {of: billed_contributions, payments: "month share\n12 100%"}
`)
	c.write("assumptions.yaml", `format_version: 1
interest: 7.00%
mortality: {retiree: {table: certain}, disabled: {table: certain}, beneficiary: {table: certain}}
family: {husband_older_by: 2}
appropriation: 100%
projection: {years: 12, expenses: {share_of_benefits: 0%}}
`)
	c.write("schedule.csv", "Location,Name,Payment\n1,Town,100000\n")
	c.value(4e6, flows{})
	return c
}

// flows are a year's income: the appropriation, a schedule's payment, and earnings above the assumed.
type flows struct{ appropriation, schedule, gain float64 }

func (c *chain) value(opening float64, f flows) *results.Pool {
	c.t.Helper()
	income := 0.07*(opening-500_000*13/24.0) + f.appropriation*(math.Sqrt(1.07)-1) + f.gain
	closing := opening + f.appropriation + f.schedule + income - 500_000
	c.write("census.csv", chainCensus)
	c.write("assets.csv", fmt.Sprintf("Section,Line,This year\nAssets,Cash,%.2f\n,Net assets,%[1]f\n", closing))
	c.write("changes.csv", fmt.Sprintf(`Section,Line,Amount
Additions,Appropriation,%.2f
Additions,Schedule,%.2f
Additions,Income,%.2f
Deductions,Allowances,500000
,Beginning of year,%.2f
,End of year,%.2f
`, f.appropriation, f.schedule, income, opening, closing))
	r := c.run(c.opts)
	addsUp(c.t, r)
	c.years = append(c.years, r)
	return r.Pools["state"]
}

// roll starts the next year, and returns the appropriation that is due in it.
func (c *chain) roll() (due float64) {
	c.t.Helper()
	next := filepath.Join(c.t.TempDir(), "next")
	if _, err := Roll(c.t.Context(), c.dir, next, c.opts); err != nil {
		c.t.Fatal(err)
	}
	c.dir = next
	c.write("valuation.yaml", strings.ReplaceAll(c.read("valuation.yaml"), "to be provided", "0"))
	if n := len(c.years); n > 1 {
		return c.years[n-2].Total.Contribution.Total
	}
	return 0
}

func (c *chain) live(f flows) *results.Pool {
	c.t.Helper()
	return c.value(c.years[len(c.years)-1].Total.Assets.Closing, f)
}

func TestRolledYearsFollowTheProjection(t *testing.T) {
	t.Parallel()
	for name, plan := range map[string]struct {
		pool, amortization string
		scheduled          int
	}{
		"plain":      {"", "years: 20", 0},
		"receivable": {"schedules: {name: Deferrals, file: schedule.csv, payments: 3, additional: true, receivable: {coming_year: 100000, on_books: 0}}", "years: 20", 4},
		"held":       {"bases: {name: Short, balance: 700000, years: 3}", "years: 20, closed_from: 2023, shortest: 20, at_shortest: hold_payment", 0},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			c := newChain(t, plan.pool, plan.amortization)
			first := c.years[0].Total
			for n, projected := range first.Projections["baseline"][1:6] {
				f := flows{appropriation: c.roll()}
				if n < plan.scheduled {
					f.schedule = 100_000
				}
				p, year := c.live(f), fmt.Sprint(projected.Year, " ")
				near(t, year+"liability", p.Liability.Total, projected.Liability, 2)
				near(t, year+"market value", p.MarketValue, projected.MarketValue, 2)
				near(t, year+"actuarial value", p.ActuarialValue, p.MarketValue, 2)
				near(t, year+"contribution", p.Contribution.Total, projected.Contribution, 2)
				near(t, year+"loss", p.GainLoss.Total, 0, 2)
				near(t, year+"return", p.Assets.Market.Return, 0.07, 1e-6)
				// Once a base is paid off its payment stops, and does not pass to the others.
				if was, now := c.years[0].Pools["state"].Funding.Bases[0].Payment, p.Funding.Bases[0].Payment; now > 1.25*was {
					t.Errorf("%spayment on the basic base is %.0f, and was %.0f", year, now, was)
				}
			}
		})
	}
}

// With nothing ever paid, the obligation is the sum of the pension costs but for the contributions
// that are still expected.
func TestPensionObligationFollowsWhatWasPaid(t *testing.T) {
	t.Parallel()
	c := newChain(t, "net_pension_obligation: 0", "years: 20")
	for range 4 {
		c.roll()
		c.live(flows{})
	}
	want := 0.0
	for n, r := range c.years {
		a, annuityImmediate := r.Total.Funding.Accounting, (1-math.Pow(1.07, -20))/0.07
		want += a.Required + 0.07*want - want/annuityImmediate
		if n >= len(c.years)-2 {
			want -= a.Contribution
		}
	}
	near(t, "net pension obligation", c.years[4].Total.Funding.Accounting.Obligation, want, 5)
}

func TestAChangeOfAssetMethodIsNotExperience(t *testing.T) {
	t.Parallel()
	c := newChain(t, "", "years: 20")
	c.roll()
	c.edit("plan.yaml", "asset_recognition: 20%", "asset_recognition: 100%")
	p := c.live(flows{gain: -1e6})
	near(t, "investment loss", p.GainLoss.Investment, 200_000, 1)
	near(t, "change of method", p.Experience.AssetMethodChange.Unfunded, 800_000, 1)
}

func TestANewInterestRateBearsItsWholeCost(t *testing.T) {
	t.Parallel()
	c := newChain(t, "", "years: 20, closed_from: 2023")
	c.roll()
	before := c.live(flows{})
	c.edit("assumptions.yaml", "interest: 7.00%", "interest: 6.00%")
	after := c.run(c.opts).Pools["state"]
	for i, line := range after.Funding.Reconciliation {
		want := before.Funding.Reconciliation[i].Amount
		if strings.HasPrefix(line.Label, "Changes of assumption") {
			want += after.Contribution.Total - before.Contribution.Total
		}
		near(t, line.Label, line.Amount, want, 200) // the receivable, discounted anew, counts under contributions
	}
}

func TestABilledPoolsFirstBillIsDiscountedAndNotOwedTwice(t *testing.T) {
	t.Parallel()
	c := newChain(t, "", "years: 20")
	c.edit("plan.yaml", "payer: the State", "payer: the towns, billed: true")
	p := c.value(4e6, flows{schedule: 107_000})
	near(t, "market value", p.MarketValue, p.Assets.Closing-7000, 0.01)
	c.edit("valuation.yaml", "state: {}", "state: {appropriation_due: 107000}")
	if _, err := Run(t.Context(), c.dir, c.opts); !errors.Is(err, ErrSettings) {
		t.Errorf("a bill that is also an appropriation gives %v", err)
	}
	c.edit("valuation.yaml", "state: {appropriation_due: 107000}", "state: {}")
	c.roll()
	// The bill is paid at the year's end, and so earns nothing.
	next := c.live(flows{schedule: p.Contribution.Total, gain: -0.07 * 107_000})
	near(t, "next year's return", next.Assets.Market.Return, 0.07, 1e-6)
	near(t, "its other contributions", next.Experience.OtherContributions.Unfunded, 0, 1)
}

func TestAPlanThatOwesNothingIsFullyFunded(t *testing.T) {
	t.Parallel()
	c := newChain(t, "", "years: 20")
	c.edit("assumptions.yaml", "years: 12", "years: 50, returns: 12%")
	last := c.value(9e6, flows{}).Projections["baseline"][50]
	if last.Liability != 0 || last.FundedRatio != 1 {
		t.Errorf("the last year is %+v", last)
	}
}

func TestASwitchToSuppliedLiabilitiesIsAChangeOfModel(t *testing.T) {
	t.Parallel()
	c := newChain(t, "", "years: 20")
	c.roll()
	c.write("valuation.yaml", c.read("valuation.yaml")+"supplied: supplied.yaml\n")
	c.write("supplied.yaml", "format_version: 1\nsource: another engine\nvaluation_date: 2024-07-01\ninterest: 7%\npools: {state: {in_pay: 7000000}}\n")
	c.opts.Liabilities = Supplied
	p := c.live(flows{})
	near(t, "experience", p.GainLoss.Liability, 0, 1)
	near(t, "change of model", p.Experience.ModelChange.Liability, 7e6-c.years[0].Total.Projections["baseline"][1].Liability, 1)
}
