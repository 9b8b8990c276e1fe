package funding

import (
	"github.com/pensionval/pensionval/pipeline/internal/ratio"
	"github.com/pensionval/pensionval/pipeline/results"
)

// Reconcile takes last year's contribution to this year's, both before any shift between pools.
// Each change in the unfunded liability costs what a dollar of it costs this year; what is left is
// the change in that cost, on last year's unfunded liability. It is nil if last year's figures are missing.
func Reconcile(last, this *results.Year, own results.Contribution) []results.Line {
	if last == nil || last.Contribution == nil || last.AmortizationPayment == nil || this.LossInvestment == nil {
		return nil
	}
	lastTotal, lastAmortization := *last.Contribution, *last.AmortizationPayment*(1+*last.Interest)
	if last.ContributionShift != nil {
		lastTotal -= *last.ContributionShift
	}
	perDollar := ratio.Of(own.Amortization, *this.Liability-*this.ActuarialValue)
	return []results.Line{
		{Label: "Last year's contribution", Amount: lastTotal},
		{Label: "Change in employer normal cost", Amount: own.NormalCost - (lastTotal - lastAmortization)},
		{Label: "Investment (gain) or loss", Amount: perDollar * *this.LossInvestment},
		{Label: "Liability (gain) or loss", Amount: perDollar * *this.LossLiability},
		{Label: "Changes of assumption, method or model", Amount: perDollar * *this.ChangeAssumptions},
		{Label: "Changes of benefits", Amount: perDollar * *this.ChangeBenefits},
		{Label: "Contributions (over) or under normal cost and interest", Amount: perDollar * *this.ChangeContributions},
		{Label: "Change in the amortization period or rate", Amount: perDollar*(*last.Liability-*last.ActuarialValue) - lastAmortization},
	}
}

// BalanceSheet sets the liability against the assets in hand and those to come.
func BalanceSheet(p *results.Pool, memberBalances float64) results.BalanceSheet {
	l := p.Liability
	inPay := l.Retirees + l.Disabled + l.Beneficiaries
	sheet := results.BalanceSheet{Liabilities: []results.Line{{Label: "Benefits of retired members and beneficiaries", Amount: inPay}}}
	if p.Members.Contributing+p.Members.NonContributing+p.Members.Deferred == 0 {
		sheet.Assets = []results.Line{{Label: "Actuarial value of assets", Amount: p.ActuarialValue}}
	} else {
		sheet.Liabilities = append(sheet.Liabilities, results.Line{Label: "Benefits earned by active and deferred members", Amount: l.Total - inPay})
		sheet.Assets = []results.Line{
			{Label: "Actuarial value of assets: reserve for benefits in pay", Amount: inPay},
			{Label: "Actuarial value of assets: members' contributions", Amount: memberBalances},
			{Label: "Actuarial value of assets: employers' reserve or (shortfall)", Amount: p.ActuarialValue - inPay - memberBalances},
		}
	}
	toCome := p.Unfunded
	if s := p.Assets.SpecialAsset; s != nil {
		sheet.Assets = append(sheet.Assets, results.Line{Label: "Special asset value", Amount: s.Value})
		toCome -= s.Value
	}
	sheet.Assets = append(sheet.Assets, results.Line{Label: "Contributions to come on the unfunded liability or (surplus)", Amount: toCome})
	return sheet
}
