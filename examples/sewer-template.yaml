# A made-up sewer network, which goes with sewer-simulated.csv.
# Give --node-columns upstream_mh,downstream_mh. The options' costs are for each metre of pipe:
# give --size-column length.
format: 2
states: [failed, poor, fair, good]      # worst first
labels: {failed: [4], poor: [3], fair: [2], good: [1]}
layout: network                         # pipes that share a manhole are neighbours
discount: 0.95
budget: 200000                          # the most that can be spent in a year
setupCost: 5000                         # paid for each connected group of pipes worked on
types:
  pipe:
    options:
      - {state: failed, cost: 200}      # no action: a year of leaks and blockages, which spends nothing
      - {state: poor, cost: 20}
      - {state: failed, action: replace, cost: 900, to: {good: 1}}
      - {state: poor, action: reline, cost: 300, to: {good: 1}}
