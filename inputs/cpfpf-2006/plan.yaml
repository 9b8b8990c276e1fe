# The Consolidated Police and Firemen's Pension Fund, from its published July 1, 2006 valuation.
# It has had no active member since 1992, so it needs no tiers and no benefit formulas.
format_version: 1

pools:
  - {name: state, title: State, payer: the State}

funding:
  amortization:
    years: 1
  asset_recognition: 20%
  interest_on_cash_flow: simple
  receivables: undiscounted

notes:
  - title: A closed fund
    text: The Fund dates from Chapter 358, P.L. 1952. It takes no new members, and everyone in it draws a pension.
  - title: Pensions in pay
    text: Service pensions were set at 60% of final compensation and 1% for each year over 25; ordinary and accidental disability pensions at one half and two thirds of average salary.
  - title: Pensions for spouses
    text: A pensioner's spouse receives 50% of average salary for life, and at least $4,500 a year.
  - title: Pension adjustments
    text: Cost-of-living adjustments are reimbursed to the Fund as they are paid, and are not valued.
