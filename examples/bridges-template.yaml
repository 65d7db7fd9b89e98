# A made-up stock of bridges, which goes with bridges-simulated.csv.
# The options' costs are for each square metre of deck: give --size-column area.
format: 2
states: [poor, fair, good, very good]   # worst first; the log uses these names
layout: independent                     # no bridge affects another
discount: 0.96
budget: 2500000                         # the most that can be spent in a year
setupCost: 20000                        # paid for each bridge worked on, whatever its size
types:
  bridge:                               # with --type-column material, wear is fitted to each
    options:
      - {state: poor, cost: 300}        # no action: a year of weight limits, which spends nothing
      - {state: fair, cost: 30}
      - {state: poor, action: replace, cost: 2500, to: {very good: 1}}
      - {state: fair, action: repair, cost: 500, to: {good: 0.85, fair: 0.15}}
