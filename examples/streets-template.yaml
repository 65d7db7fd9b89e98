# Made-up costs for streets-simulated.geojson, which is one survey with the year that each was built.
format: 3
log: {builtColumn: built}
states: [poor, fair, good]
ranges: {poor: {below: 40}, fair: {from: 40, below: 70}, good: {from: 70}}
layout: independent
discount: 0.95
budget: 300
types:
  street:
    options:
      - {state: poor, cost: 8}
      - {state: fair, cost: 1}
      - {state: poor, action: rebuild, cost: 30, to: {good: 1}}
      - {state: fair, action: resurface, cost: 12, to: {good: 1}}
