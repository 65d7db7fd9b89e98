# Every later release must open this file unchanged.
format: 1
states: [poor, fair, good]
labels: {poor: [C, D], fair: B, good: [A]}
ranges: {poor: {from: 170}, fair: {from: 95, below: 170}, good: {above: 0, below: 95}}
unknown: [closed]
layout: line
discount: 0.9
capacity: 12
setupCost: 6
types:
  slab:
    options:
      - {state: poor, cost: 4}
      - {state: fair, action: repair, cost: 5, to: {good: 0.7, fair: 0.3}}
