format_version: 1
valuation_date: 2006-07-01

system:
  name: Consolidated Police and Firemen's Pension Fund of New Jersey
  short_name: CPFPF
  sponsor: the State
  administrator: the Division of Pensions and Benefits

# The census is the published report's tables by age and sex, as grouped records.
census:
  files: census-2006.csv

financial:
  files: financial-2006.xlsx
  lines:
    appropriation: [State appropriations]
    investment_income: [Investment income]
    allowances: [Retirement allowances]
    expenses: [Administrative expenses, Administrative revenue]
    other: [Pension adjustments reimbursed, Pension adjustments]

history: history.csv
supplied: supplied.yaml

pools:
  state:
    # At June 30, 2007.
    net_pension_obligation: 6,690,308

report:
  addressee: [The Commission, Consolidated Police and Firemen's Pension Fund of New Jersey, "Trenton, New Jersey"]
  # Without signers the report is a draft. Opinions are printed only as given here.
  # signers:
  #   - {name: NAME, credentials: CREDENTIALS, title: TITLE}
  # opinions:
  #   - TEXT
  data_notes:
    - The census is not a list of members but the published tables of counts and allowances by age and sex.
