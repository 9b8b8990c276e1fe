# Assumptions as Appendix B of the published July 1, 2006 valuation gives them.
format_version: 1

interest: 2.00%

# Deaths among 1,000 lives.
mortality:
  retiree:
    per: 1000
    rates: |
      age  rate
      50   6.2
      55   9.9
      60   15.6
      65   23.9
      70   30.3
      75   49.1
      80   81.5
      85   126.3
  disabled:
    per: 1000
    rates: |
      age  rate
      50   12.8
      55   17.4
      60   24.5
      65   35.7
      70   53.2
      75   80.2
      80   121.1
      85   182.0
  beneficiary:
    per: 1000
    rates: |
      age  rate
      50   2.2
      55   3.3
      60   5.5
      65   9.6
      70   16.5
      75   32.4
      80   56.1
      85   89.2

family:
  husband_older_by: 4
  # The printed tables list no spouses, so this applies to every retired member.
  unreported_spouse:
    married: 65%
    allowance: 4,500

appropriation: 100%

# The published report has no projection; the expense assumption is this example's own.
projection:
  years: 10
  expenses:
    share_of_benefits: 0%
