format_version: 1
valuation_date: 2023-07-01

system:
  name: Police and Firemen's Retirement System of New Jersey
  short_name: PFRS
  sponsor: the State
  administrator: the Division of Pensions and Benefits

# The real census is not public. `pensionval sample` makes this one from summary.yaml.
# Remove this line when the census is real.
synthetic_census: true

census:
  files: census-2023.xlsx
  prior_files: census-2022.xlsx
  layouts:
    - sheet: Actives
      columns:
        member_id: Member Number
        status: Status Code
        sex: Gender
        birth_date: Date of Birth
        hire_date: Enrollment Date
        service: Service Months
        pay: Base Salary
        tier: Tier
        contributions_balance: Contribution Balance
        pool: Employer Type
        location: Location
        occupation: Job Class
      codes:
        status: {AC: contributing, NC: non_contributing}
        tier: {1: Tier 1, 2: Tier 2, 3: Tier 3}
        pool: {S: state, L: local}
        occupation: {P: Police, F: Fire}
      service_in: months
    - sheet: Payees
      columns:
        member_id: Payee Number
        status: Benefit Code
        sex: Gender
        birth_date: Date of Birth
        allowance: Monthly Allowance
        survivor_allowance: Monthly to Survivor
        related_member_id: Member Number
        beneficiary_of: Death Type
        pool: Employer Type
      codes:
        status:
          SR: retiree
          OD: ordinary_disability
          AD: accidental_disability
          BN: beneficiary
          DV: deferred
          QD: qdro
        beneficiary_of: {R: retiree, S: active, A: accidental_death}
        pool: {S: state, L: local}
      monthly: [allowance, survivor_allowance]

financial:
  files: financial-2023.xlsx
  # The published totals are a few dollars off their lines.
  rounding: 10
  lines:
    member_contributions: [Members' contributions]
    member_transfers: [Members' transfers from other systems, Members' transfers to other systems]
    employer_transfers: [Employer transfers from other systems]
    appropriation: [State appropriations, State contributions for local employers]
    billed_contributions: [Local employers' contributions]
    dedicated_revenue: [Lottery revenue]
    investment_income: [Investment income]
    allowances: [Retirement allowances, Pension adjustments]
    refunds: [Withdrawals of members' contributions, Adjustment of member loans]
    expenses: [Administrative expenses]
    other: [Group insurance premiums, Group insurance claims, Delayed enrollments, Delayed appropriations, Retroactive contributions]

history: history.csv
supplied: supplied.yaml
peers:
  file: peers.csv
  credit: Public Plans Database, 2001-2020, Center for Retirement Research at Boston College and partners

# This year's amounts that are not on the books, from the published report.
pools:
  state:
    dedicated_revenue:
      name: Lottery revenue
      expected: 13,387,843
      last_fiscal_year: 2046
    special_asset:
      name: Lottery Enterprise
      value: 13,247,811,507
      share: 1.20%
    bases:
      - name: Chapter 204
        balance: 480,902
        years: 9
      - name: Chapter 428
        balance: 165,853,289
        normal_cost: 1,704,679
      - name: Chapter 109
        normal_cost_rate: 1.1%
      - name: Chapter 511
        normal_cost: 2,167,136
    schedules:
      - name: Chapter 204, State locations
        file: schedule-chapter-204-state.csv
        payments: 9
    billed_locations:
      name: State colleges
      locations:
        - {location: "00410", name: Rowan University}
        - {location: "00412", name: Kean University}
        - {location: "00413", name: William Paterson University}
        - {location: "00414", name: Montclair State University}
        - {location: "00415", name: The College of New Jersey}
        - {location: "00421", name: Stockton University}
        - {location: "00498", name: Rutgers University}
        - {location: "62400", name: NJ Institute of Technology}
  local:
    unpaid_bills: [Local employers' contributions receivable, Local group insurance premiums receivable]
    adjustments:
      - label: Discount on ERI contributions receivable
        amount: (233,714)
        before_smoothing: true
      - label: Reserve for group insurance
        amount: (62,649,128)
    bases:
      - name: Chapter 204
        balance: 4,007,875
        years: 9
      - name: Chapter 247
        balance: 115,662,456
        normal_cost: 35,801
        paid_by: state
      - name: Chapter 428
        balance: 809,212,503
        normal_cost: 12,744,326
        paid_by: state
      - name: Chapter 109
        balance: 654,823,687
        normal_cost_rate: 1.1%
        paid_by: state
      - name: Chapter 511
        balance: 353,770,411
        normal_cost: 16,560,611
        paid_by: state
    schedules:
      - name: Chapter 204, local employers
        file: schedule-chapter-204-local.csv
        payments: 9
      - name: Early retirement incentives (ERI)
        file: schedule-eri.csv
        payments: 9
        growth: 2.75%
        additional: true
      - name: Chapter 19 deferrals
        file: schedule-chapter-19.csv
        payments: 2
        additional: true
        receivable:
          coming_year: 25,148,270
          on_books: 11,793,328

report:
  addressee: [Board of Trustees, Police and Firemen's Retirement System of New Jersey, "Trenton, New Jersey"]
  # Without signers the report is a draft. Opinions are printed only as given here.
  # signers:
  #   - {name: NAME, credentials: CREDENTIALS, title: TITLE}
  # opinions:
  #   - TEXT
  legislation:
    - Senate Bill 3090 keeps the early retirement window of Chapter 52, P.L. 2021 open until April 30, 2026. The published report found its cost negligible, and it is not measured apart here.
    - Chapter 98, P.L. 2017 gives the State pool 1.20% of the Lottery Enterprise's proceeds through fiscal 2046. They do not reduce the contribution.
  table_notes:
    - under: [D-2]
      text: Lottery revenue comes on top of the appropriation, and is not counted as a contribution paid.
    - under: [D-3]
      text: Until 2017 the rolls count QDROs as payees.
    - under: [D-4, D-5]
      text: Until 2017, payroll includes non-contributing members.
