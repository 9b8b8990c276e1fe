# What the July 1, 2019 valuation report of the State Police Retirement System publishes about its
# members. `pensionval sample` builds the two synthetic censuses from it: see docs/synthetic-census.md.
format_version: 1
seed: 2019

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
      contributions: 232,360,668
      members: |
        status                 tier  count   age  service       amount
        contributing              1  1,822  43.5     17.3  219,330,515
        contributing              2    944  31.5      4.5   76,859,411
        non_contributing          1     31  47.3     11.9    2,872,305
        non_contributing          2     23  31.8      2.5    1,687,052
        retiree                   -  2,676     -        -  191,944,688
        beneficiary               -    440     -        -   16,905,526
        ordinary_disability       -    128     -        -    5,176,409
        accidental_disability     -    156     -        -    9,367,655
    last_year:
      contributions: 215,026,809
      members: |
        status                 tier  count   age  service       amount
        contributing              1  1,877  42.6     16.4  218,229,434
        contributing              2    784  31.1      4.1   57,560,653
        non_contributing          1     29  47.8     11.7    2,640,041
        non_contributing          2     23  31.5      2.7    1,700,650
        retiree                   -  2,694     -        -  191,956,729
        beneficiary               -    432     -        -   16,133,043
        ordinary_disability       -    125     -        -    5,058,044
        accidental_disability     -    153     -        -    9,048,918

    # Tables A-5 to A-8. The report leaves the first and last bands open; their ends are assumed.
    active_counts: |
      age      0  1-4  5-9  10-14  15-19  20-24  25-29  30-34
      22-29  113  165   34      -      -      -      -      -
      30-34   33  219  233     70      2      -      -      -
      35-39    2   43   64    449     63      -      -      -
      40-44    -    -    6    221    287     41      -      -
      45-49    -    -    -     44    133    297     15      -
      50-54    -    -    -      -     31    149     38     13
      55       -    -    -      -      -      1      -      -
    active_pay: |
      age         0     1-4     5-9    10-14    15-19    20-24    25-29    30-34
      22-29  71,879  77,861  84,276        -        -        -        -        -
      30-34  71,879  80,843  87,080  102,371   94,821        -        -        -
      35-39  71,879  81,941  88,391  110,002  114,633        -        -        -
      40-44       -       -  91,663  113,156  119,790  124,801        -        -
      45-49       -       -       -  114,254  121,852  132,385  137,387        -
      50-54       -       -       -        -  122,768  135,369  136,138  134,736
      55          -       -       -        -        -  129,065        -        -
    payee_counts: |
      age    retiree  beneficiary  ordinary_disability  accidental_disability
      40-44        -           11                   10                     25
      45-49        5            2                    8                     24
      50-54      355            8                   24                     34
      55-59      668           19                   31                     33
      60-64      436           30                   22                     15
      65-69      288           34                   10                      9
      70-74      376           72                    8                      4
      75-79      310           94                   11                      8
      80-84      135           50                    4                      4
      85-94      103          120                    -                      -
    payee_allowances: |
      age    retiree  beneficiary  ordinary_disability  accidental_disability
      40-44        -       50,502               39,817                 64,660
      45-49   77,257       64,120               40,789                 64,455
      50-54   83,812       60,889               40,298                 65,277
      55-59   82,660       52,172               42,119                 61,441
      60-64   78,037       47,946               49,860                 57,480
      65-69   72,799       46,840               41,125                 54,437
      70-74   63,730       39,540               32,851                 47,939
      75-79   54,514       38,216               28,502                 32,085
      80-84   48,525       34,629               23,642                 39,172
      85-94   40,633       29,515                    -                      -

    # Table A-4. Its division by tier and kind of disability is assumed, to fit last year's counts.
    movements: |
      from                   to                     tier  count
      new                    contributing              2    159
      new                    non_contributing          2      2
      correction             beneficiary               -      4
      contributing           withdrew                  1      1
      non_contributing       withdrew                  1      9
      non_contributing       withdrew                  2      1
      retiree                died                      -     21
      ordinary_disability    died                      -      1
      accidental_disability  died                      -      1
      beneficiary            died                      -     28
      non_contributing       contributing              2      2
      contributing           non_contributing          1     12
      contributing           non_contributing          2      1
      contributing           retiree                   1     33
      contributing           ordinary_disability       1      4
      contributing           accidental_disability     1      5
      non_contributing       ordinary_disability       1      1
      retiree                died_with_beneficiary     -     30
      ordinary_disability    died_with_beneficiary     -      1
      accidental_disability  died_with_beneficiary     -      1
    removed_from_rolls: 3,855,314  # Table D-3
