# What an inspection log cannot tell: costs, limits and what the grades mean.
# It goes with road-simulated.csv. The costs are made up, in thousands.
# With --size-column length, the options' costs are for each km.
format: 2
states: [poor, fair, good]        # worst first
labels:                           # the log's grades for each state
  poor: [C]
  fair: [B]
  good: [A]
unknown: [not surveyed]           # grades that mean no observation
layout: line
discount: 0.85                    # next year's cost counts 85% as much as this year's
capacity: 15                      # the most sections that can be worked on in a year
budget: 100                       # the most that can be spent in a year, set-ups included
setupCost: 6                      # paid once for each run of adjacent sections worked on
types:
  section:
    options:
      - {state: poor, cost: 6}    # no action: the yearly cost of leaving a section poor
      - {state: poor, action: resurface, cost: 20, to: {good: 1}}
      - {state: fair, action: seal, cost: 2, to: {good: 0.8, fair: 0.2}}
