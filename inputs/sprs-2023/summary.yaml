# What the July 1, 2023 valuation report of the State Police Retirement System publishes about its
# members. `pensionval sample` builds the two synthetic censuses from it: see docs/synthetic-census.md.
format_version: 1
seed: 2023

# Not published. These are the same for every year of the plan, and none was set by its effect on a liability.
assumptions:
  women_among_actives: 6%
  women_among_retirees: 4%
  retirees_with_spouse: 83.3%  # the valuation's share married, taken to hold for retirees too
  husband_older_by: 2  # dates new widows and former spouses only
  # Shares of final compensation, from which each survivor allowance follows.
  allowance: 66%
  ordinary_disability_allowance: 42%
  survivor_allowance: 50%
  maintenance: 14%  # of pay, as the member contributions imply
  retirees_with_qdro: 7%  # about the share of payee records that were QDROs in 2018
  qdro_share: 30%
  children_among_beneficiaries: 1.5%
  child_end_age: 18
  accidental_child_end_age: 24
  retirement_service: 25
  mandatory_retirement_age: 55

pools:
  - name: state

    # Tables A-1 to A-3, and column (1) of D-6. An amount is total annual pay or allowances.
    this_year:
      contributions: 267,637,314
      members: |
        status                 tier  count   age  service       amount
        contributing              1  1,400  45.7     19.6  198,334,031
        contributing              2  1,747  32.4      5.8  168,648,125
        non_contributing          1     32  50.3     13.2    3,324,931
        non_contributing          2     39  34.1      3.2    3,240,968
        retiree                   -  2,858     -        -  218,858,687
        beneficiary               -    524     -        -   21,262,137
        ordinary_disability       -    120     -        -    4,918,313
        accidental_disability     -    169     -        -   10,644,452
    last_year:
      contributions: 255,374,601
      members: |
        status                 tier  count   age  service       amount
        contributing              1  1,500  45.1     19.0  203,598,296
        contributing              2  1,494  32.2      5.5  141,593,100
        non_contributing          1     32  49.9     13.4    3,274,480
        non_contributing          2     33  33.7      2.9    2,655,101
        retiree                   -  2,809     -        -  211,770,278
        beneficiary               -    514     -        -   20,405,387
        ordinary_disability       -    123     -        -    5,041,118
        accidental_disability     -    166     -        -   10,342,781

    # Tables A-5 to A-8. The report leaves the first and last bands open; their ends are assumed.
    active_counts: |
      age      0  1-4  5-9  10-14  15-19  20-24  25-29  30-34
      22-29  196  390   23      -      -      -      -      -
      30-34   38  208  329     34      -      -      -      -
      35-39    6   46  242    154     99      2      -      -
      40-44    -    -   43     62    436     88      -      -
      45-49    -    -    -      9    174    300     15      -
      50-54    -    -    -      -     42    138     72      1
    active_pay: |
      age         0     1-4      5-9    10-14    15-19    20-24    25-29    30-34
      22-29  81,030  87,656   87,551        -        -        -        -        -
      30-34  81,014  88,920  102,765  106,424        -        -        -        -
      35-39  81,014  90,002  108,629  115,268  127,943  133,606        -        -
      40-44       -       -  110,824  121,623  134,693  147,388        -        -
      45-49       -       -        -  128,456  136,944  149,072  151,805        -
      50-54       -       -        -        -  140,249  151,341  158,554  122,722
    payee_counts: |
      age    retiree  beneficiary  ordinary_disability  accidental_disability
      40-44        3           18                    5                     19
      45-49       31            7                    8                     16
      50-54      221            7                    8                     28
      55-59      669           15                   30                     43
      60-64      578           36                   28                     31
      65-69      398           43                   14                     13
      70-74      275           67                    8                      7
      75-79      326          104                    9                      5
      80-84      246          102                    9                      5
      85-94      111          125                    1                      2
    payee_allowances: |
      age    retiree  beneficiary  ordinary_disability  accidental_disability
      40-44   66,778       36,015               37,694                 60,894
      45-49   93,226       60,300               43,811                 69,830
      50-54   99,331       73,511               41,370                 67,925
      55-59   86,168       54,081               41,314                 68,411
      60-64   82,033       51,463               42,131                 62,091
      65-69   77,384       49,261               55,171                 57,955
      70-74   71,078       43,125               35,367                 54,196
      75-79   61,914       39,677               35,109                 44,004
      80-84   53,461       38,096               26,522                 30,458
      85-94   45,712       31,949               19,311                 48,352

    # Table A-4. Its division by tier and kind of disability is assumed, to fit last year's counts.
    movements: |
      from                   to                     tier  count
      new                    contributing              2    263
      new                    non_contributing          2      3
      new                    beneficiary               -      9
      contributing           withdrew                  2      3
      non_contributing       withdrew                  1      1
      non_contributing       withdrew                  2      2
      retiree                died                      -     19
      ordinary_disability    died                      -      2
      accidental_disability  died                      -      1
      beneficiary            died                      -     27
      beneficiary            ceased                    -      2
      non_contributing       contributing              1      1
      non_contributing       contributing              2      3
      contributing           non_contributing          1      4
      contributing           non_contributing          2      8
      contributing           retiree                   1     94
      non_contributing       retiree                   1      2
      contributing           accidental_disability     1      3
      contributing           accidental_disability     2      2
      retiree                died_with_beneficiary     -     28
      ordinary_disability    died_with_beneficiary     -      1
      accidental_disability  died_with_beneficiary     -      1
    removed_from_rolls: 3,886,255  # Table D-3
