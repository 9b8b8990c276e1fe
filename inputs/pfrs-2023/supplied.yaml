# Liabilities from another engine: Sections 1 and 2 of the published report.
format_version: 1
source: the System's published July 1, 2023 valuation report
valuation_date: 2023-07-01
interest: 7.00%
note: The published report gives only average ages for those in pay, so the synthetic census has to assume their spread.
low_default_risk_obligation: 79,285,172,881

pools:
  state:
    tiers:
      - name: Tier 1
        contributing: 1,485,107,630
        non_contributing: 82,292,884
        normal_cost: 68,967,537
      - name: Tier 2
        contributing: 49,070,953
        non_contributing: 2,396,603
        normal_cost: 3,858,579
      - name: Tier 3
        contributing: 257,654,251
        non_contributing: 13,085,895
        normal_cost: 36,727,548
    deferred: 2,182,116
    in_pay: 4,368,805,767
    member_contributions: 47,422,575
    member_balances: 524,847,464
    experience:
      salary: 3,840,300
  local:
    tiers:
      - name: Tier 1
        contributing: 11,524,678,384
        non_contributing: 282,215,204
        normal_cost: 505,421,616
      - name: Tier 2
        contributing: 148,002,553
        non_contributing: 4,950,503
        normal_cost: 11,412,793
      - name: Tier 3
        contributing: 2,058,429,720
        non_contributing: 38,025,174
        normal_cost: 300,459,269
    deferred: 13,892,510
    in_pay: 30,082,691,090
    member_contributions: 349,865,311
    member_balances: 3,667,556,030
    group_insurance: 44,283,147
    experience:
      salary: 170,730,416
