# What the July 1, 2023 valuation report of the Police and Firemen's Retirement System publishes about
# its members. `pensionval sample` builds the two synthetic censuses from it: see docs/synthetic-census.md.
format_version: 1
seed: 2023

# Not published. These are the same for every year of the plan, and none was set by its effect on a liability.
assumptions:
  women_among_actives: 6%
  women_among_retirees: 4%
  retirees_with_spouse: 90%  # the valuation's share married, taken to hold for retirees too
  husband_older_by: 3  # dates new widows and former spouses only
  # Shares of final compensation, from which each survivor allowance follows.
  allowance: 66%
  ordinary_disability_allowance: 42%
  survivor_allowance: 50%
  retirees_with_qdro: 6%  # about the share of payee records that were QDROs in 2018
  qdro_share: 30%
  children_among_beneficiaries: 3%
  child_end_age: 19
  accidental_child_end_age: 24
  retirement_service: 25
  mandatory_retirement_age: 65

# Members are from Exhibits A and B and the tables of actives by tier. An amount is total annual pay
# or allowances: for payees, count x monthly average x 12, with the retirees taking up the rounding so
# that the printed total holds. A dash is a figure that is not printed or, for last year's ages of
# disabled members and beneficiaries, not used. Deferred members' average age is assumed.
#
# Movements are from Exhibit E, which covers both pools and does not foot. Here 344 retirees (printed:
# 345) and 400 beneficiaries (368) die without a beneficiary, and each of the 465 other deaths leaves
# one; that agrees with Exhibits A and B and with the schedules of the rolls. The division by pool,
# tier and kind of disability is assumed, to fit each pool's counts, with no transfers between pools.
pools:
  - name: state

    this_year:
      contributions: 524,847,464
      members: |
        status                 tier  count   age  service       amount
        contributing              1  2,814  47.3     20.1  292,510,116
        contributing              2    204  39.7     12.6   19,808,003
        contributing              3  2,484  33.7      6.7  187,422,716
        non_contributing          1    255  51.9     16.0   19,254,955
        non_contributing          2     14  40.6     10.4    1,185,921
        non_contributing          3    239  31.9      4.1   14,426,396
        deferred                  -      9  48.0        -      198,828
        retiree                   -  5,569  63.7        -  308,819,676
        ordinary_disability       -    720  60.3        -   20,571,840
        accidental_disability     -    394  55.6        -   18,415,560
        beneficiary               -  1,002  68.6        -   34,388,640
    last_year:
      contributions: 541,989,022
      members: |
        status                 tier  count   age  service       amount
        contributing              -  5,887  40.6     13.5  515,345,604
        non_contributing          -    584     -        -            -
        deferred                  -      8     -        -      163,296
        retiree                   -  5,299  63.7        -  288,664,248
        ordinary_disability       -    725     -        -   20,540,700
        accidental_disability     -    380     -        -   17,624,400
        beneficiary               -    959     -        -   32,429,544

    # Exhibit C. A cell of one member, whose pay is not printed, takes its neighbour's. One member printed
    # with 25 years of service at under 40 is put in the band below.
    active_counts: |
      age    0-4  5-9  10-14  15-19  20-24  25-29  30-34  35-39  40-43
      21-24   78    2      -      -      -      -      -      -      -
      25-29  322  187      -      -      -      -      -      -      -
      30-34  237  576    146      -      -      -      -      -      -
      35-39  102  335    412    187      5      -      -      -      -
      40-44   13  127    231    469    189      3      -      -      -
      45-49    -   14     92    315    491     43      -      -      -
      50-54    -    -     10    153    416     89     11      -      -
      55-59    -    -      1     13    163     32     10      3      -
      60-64    -    -      -      -      4     11      5      4      1
    active_pay: |
      age       0-4     5-9    10-14    15-19    20-24    25-29    30-34    35-39   40-43
      21-24  52,368  71,078        -        -        -        -        -        -       -
      25-29  59,807  73,781        -        -        -        -        -        -       -
      30-34  62,632  78,216   89,722        -        -        -        -        -       -
      35-39  61,671  79,918   94,029   99,580   94,328        -        -        -       -
      40-44  63,740  81,380   96,327  102,616  106,103  122,708        -        -       -
      45-49       -  89,134   97,701  102,352  107,288  119,634        -        -       -
      50-54       -       -  100,321  101,524  103,975  108,783  108,960        -       -
      55-59       -       -   97,400   97,400  103,996  104,907  105,462  102,119       -
      60-64       -       -        -        -  105,307  107,013  109,623   94,231  94,231

    # The report gives payees' average ages only. The shapes by age, of counts and of allowances, are
    # those of New Jersey's State Police in 2023, the nearest plan that prints them; the column for
    # deferred members is assumed. Each is tilted to the average age above, and scaled to the total.
    payee_counts: &counts |
      age    retiree  beneficiary  ordinary_disability  accidental_disability  deferred
      40-44        3           18                    5                     19         1
      45-49       31            7                    8                     16         2
      50-54      221            7                    8                     28         3
      55-59      669           15                   30                     43         -
      60-64      578           36                   28                     31         -
      65-69      398           43                   14                     13         -
      70-74      275           67                    8                      7         -
      75-79      326          104                    9                      5         -
      80-84      246          102                    9                      5         -
      85-94      111          125                    1                      2         -
    payee_allowances: &allowances |
      age    retiree  beneficiary  ordinary_disability  accidental_disability  deferred
      40-44   66,778       36,015               37,694                 60,894    22,000
      45-49   93,226       60,300               43,811                 69,830    22,000
      50-54   99,331       73,511               41,370                 67,925    22,000
      55-59   86,168       54,081               41,314                 68,411         -
      60-64   82,033       51,463               42,131                 62,091         -
      65-69   77,384       49,261               55,171                 57,955         -
      70-74   71,078       43,125               35,367                 54,196         -
      75-79   61,914       39,677               35,109                 44,004         -
      80-84   53,461       38,096               26,522                 30,458         -
      85-94   45,712       31,949               19,311                 48,352         -

    movements: |
      from                   to                     tier  count
      new                    contributing              3    120
      new                    non_contributing          3      9
      new                    beneficiary               -     36
      non_contributing       deferred                  1      3
      contributing           withdrew                  3     60
      non_contributing       withdrew                  1     30
      non_contributing       withdrew                  3    110
      contributing           retiree                   1    343
      non_contributing       retiree                   1      7
      deferred               retiree                   -      2
      contributing           ordinary_disability       1      4
      contributing           accidental_disability     1      6
      contributing           accidental_disability     3      2
      non_contributing       ordinary_disability       1      6
      non_contributing       ordinary_disability       3      3
      non_contributing       accidental_disability     1      7
      non_contributing       accidental_disability     3      3
      retiree                accidental_disability     -      2
      contributing           died_with_beneficiary     1      2
      non_contributing       died_with_beneficiary     1      1
      retiree                died_with_beneficiary     -     45
      ordinary_disability    died_with_beneficiary     -      9
      accidental_disability  died_with_beneficiary     -      3
      contributing           died                      1      1
      non_contributing       died                      1      2
      retiree                died                      -     35
      ordinary_disability    died                      -      9
      accidental_disability  died                      -      3
      beneficiary            died                      -     47
      beneficiary            ceased                    -      6
      non_contributing       contributing              1     25
      non_contributing       contributing              3     45
      contributing           non_contributing          1     50
      contributing           non_contributing          3    107
    removed_from_rolls: 6,070,800

    occupations: |
      name    count          pay
      Police  5,461  496,719,064
      Fire       41    3,021,771
    # The State colleges.
    locations: |
      name   count         pay
      00410     32   2,442,023
      00412     13     992,795
      00413     18   1,351,162
      00414     28   2,371,496
      00415     12     954,989
      00421     13     799,764
      00498    120  10,707,810
      62400     19   1,701,032

  - name: local

    this_year:
      contributions: 3,667,556,030
      members: |
        status                 tier   count   age  service         amount
        contributing              1  15,828  46.8     20.8  2,175,745,704
        contributing              2     478  38.8     12.8     57,957,820
        contributing              3  17,748  32.8      6.2  1,504,896,489
        non_contributing          1     776  51.4     15.7     69,013,252
        non_contributing          2      23  40.4     10.9      2,372,216
        non_contributing          3     588  32.1      4.2     38,628,568
        deferred                  -      57  48.0        -      1,443,924
        retiree                   -  30,036  65.8        -  2,188,707,792
        ordinary_disability       -   2,306  59.5        -     78,201,072
        accidental_disability     -   2,820  57.1        -    162,939,600
        beneficiary               -   7,262  73.9        -    267,444,936
    last_year:
      contributions: 3,628,536,483
      members: |
        status                 tier   count   age  service         amount
        contributing              -  34,004  39.6     13.3  3,643,886,024
        non_contributing          -   1,341     -        -              -
        deferred                  -      52     -        -      1,321,008
        retiree                   -  29,241  65.6        -  2,088,881,232
        ordinary_disability       -   2,296     -        -     76,594,560
        accidental_disability     -   2,730     -        -    154,135,800
        beneficiary               -   7,123     -        -    256,000,620

    # Exhibit D. A cell of one member, whose pay is not printed, takes a neighbour's or its row's remainder.
    active_counts: |
      age      0-4    5-9  10-14  15-19  20-24  25-29  30-34  35-39  40-43
      21-24    893     13      -      -      -      -      -      -      -
      25-29  3,304  1,263      8      -      -      -      -      -      -
      30-34  1,880  4,089    818     10      -      -      -      -      -
      35-39    607  2,086  2,349  1,385     40      -      -      -      -
      40-44     76    638    975  2,778  1,293      8      -      -      -
      45-49      -    103    308  1,314  2,434    471      3      -      -
      50-54      1      1     37    658  1,529  1,002    156      5      -
      55-59      1      1      1     46    511    405    202     72      1
      60-64      -      -      1      2     47     77     44     76     29
      65-66      -      -      -      -      -      -      -      2      1
    active_pay: |
      age       0-4      5-9    10-14    15-19    20-24    25-29    30-34    35-39    40-43
      21-24  55,051   72,218        -        -        -        -        -        -        -
      25-29  62,647   82,665   90,854        -        -        -        -        -        -
      30-34  64,902   93,249  111,783  112,690        -        -        -        -        -
      35-39  64,917   97,160  118,303  126,931  132,025        -        -        -        -
      40-44  74,158   99,923  115,445  131,130  140,156  167,182        -        -        -
      45-49       -  104,747  115,961  128,630  142,070  159,983  165,855        -        -
      50-54  74,158  104,747  117,909  123,447  138,569  158,675  170,647  163,326        -
      55-59  74,158  104,747  117,909  132,759  135,460  153,037  168,150  177,524  177,524
      60-64       -        -  108,152  108,152  135,393  149,981  163,238  177,912  183,613
      65-66       -        -        -        -        -        -        -  208,858  128,500

    payee_counts: *counts
    payee_allowances: *allowances

    movements: |
      from                   to                     tier  count
      new                    contributing              3  1,875
      new                    non_contributing          3     58
      correction             retiree                   -      1
      new                    beneficiary               -    114
      contributing           deferred                  1      3
      non_contributing       deferred                  1     12
      contributing           withdrew                  3     80
      non_contributing       withdrew                  1     20
      non_contributing       withdrew                  3     62
      contributing           retiree                   1  1,414
      non_contributing       retiree                   1     30
      deferred               retiree                   -      9
      contributing           ordinary_disability       1     20
      contributing           accidental_disability     1     48
      contributing           accidental_disability     3     23
      non_contributing       ordinary_disability       1     30
      non_contributing       ordinary_disability       3     14
      non_contributing       accidental_disability     1     38
      non_contributing       accidental_disability     3     15
      retiree                accidental_disability     -      9
      contributing           died_with_beneficiary     1     12
      non_contributing       died_with_beneficiary     1      4
      retiree                died_with_beneficiary     -    341
      ordinary_disability    died_with_beneficiary     -     27
      accidental_disability  died_with_beneficiary     -     21
      contributing           died                      1      5
      non_contributing       died                      1      7
      deferred               died                      -      1
      retiree                died                      -    309
      ordinary_disability    died                      -     27
      accidental_disability  died                      -     22
      beneficiary            died                      -    353
      beneficiary            ceased                    -     27
      non_contributing       contributing              1     90
      non_contributing       contributing              3    182
      contributing           non_contributing          1    170
      contributing           non_contributing          3    322
    removed_from_rolls: 48,574,884

    occupations: |
      name     count            pay
      Police  27,271  3,000,087,277
      Fire     6,783    738,512,736
