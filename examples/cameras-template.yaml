# Made-up costs for cameras-simulated.csv. Only a collapse shows itself; the rest takes a camera.
format: 3
log: {builtColumn: built, sizeColumn: length, interval: 1y}
states: [collapsed, poor, fair, good]
layout: independent
discount: 0.95
budget: 1500
inspectionCapacity: 90
types:
  drain:
    options:
      - {state: collapsed, cost: 120}
      - {state: collapsed, action: replace, cost: 300, spend: 90, to: {good: 1}}
      - {state: poor, action: reline, cost: 30, to: {good: 1}}
      - {state: fair, action: reline, cost: 30, to: {good: 1}}
      - {state: good, action: reline, cost: 30, to: {good: 1}}
    inspections:
      - {name: camera, cost: 1.5, shows: fit}
    evident: [collapsed]
