package assets

import (
	"math"

	"github.com/pensionval/pensionval/pipeline/internal/plan"
)

// Interest is an annual rate, under a funding policy's conventions for parts of a year.
type Interest struct {
	Rate   float64
	force  float64 // ln(1+Rate)
	policy *plan.Funding
}

// At is a rate under a policy.
func At(rate float64, policy *plan.Funding) Interest {
	return Interest{rate, math.Log1p(rate), policy}
}

// Earned is the interest, by the end of a year, on 1 paid in with a timing.
func (i Interest) Earned(timing plan.Timing) (earned float64) {
	for _, in := range timing {
		if left := 1 - in.Months/12; i.policy.Interest == plan.Simple {
			earned += float64(in.Share) * i.Rate * left
		} else {
			earned += float64(in.Share) * math.Expm1(i.force*left)
		}
	}
	return earned
}

// Discount is the value, at the start of a year, of 1 paid in it with a timing.
func (i Interest) Discount(timing plan.Timing) float64 {
	return (1 + i.Earned(timing)) / (1 + i.Rate)
}

// Receivable is what 1 of a kind of cash flow, due in a fiscal year, counts for at its start.
func (i Interest) Receivable(kind plan.CashFlow, fiscalYear int) float64 {
	if i.policy.Receivable == plan.Undiscounted {
		return 1
	}
	return i.Discount(i.policy.TimingOf(kind, fiscalYear))
}

// Flow is money into the fund, or out of it if negative.
type Flow struct {
	Amount float64
	Timing plan.Timing
}

// Flows is a year's cash flow, without investment income.
type Flows []Flow

// Net is their sum.
func (f Flows) Net() (net float64) {
	for _, flow := range f {
		net += flow.Amount
	}
	return net
}

// Income is a full year's interest on the opening assets, and on each flow from its dates.
func (i Interest) Income(opening float64, flows Flows) float64 {
	income := opening * i.Rate
	for _, flow := range flows {
		if flow.Amount != 0 {
			income += flow.Amount * i.Earned(flow.Timing)
		}
	}
	return income
}

// rateOfReturn is the rate at which Income gives the actual income.
func rateOfReturn(opening float64, flows Flows, income float64, policy *plan.Funding) float64 {
	if income == 0 {
		return 0
	}
	low, high := -0.999, 10.0
	for range 60 {
		if mid := (low + high) / 2; At(mid, policy).Income(opening, flows) < income {
			low = mid
		} else {
			high = mid
		}
	}
	return (low + high) / 2
}
