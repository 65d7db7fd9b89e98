# The made-up road from which SimulateLog.java drew road-simulated.csv.
# Compare its wear with what `fmdp fit` finds in that log.
format: 1
states: [poor, fair, good]
layout: line
discount: 0.85
capacity: 15
setupCost: 6
types:
  section:
    options:
      - {state: poor, cost: 6}
      - {state: poor, action: resurface, cost: 20, to: {good: 1}}
      - {state: fair, action: seal, cost: 2, to: {good: 0.8, fair: 0.2}}
    radius: 1
    degradation:
      - {when: [poor, good, "*"], to: {good: 0.65, fair: 0.3, poor: 0.05}}
      - {when: ["*", good, poor], to: {good: 0.65, fair: 0.3, poor: 0.05}}
      - {when: ["*", good, "*"], to: {good: 0.93, fair: 0.06, poor: 0.01}}
      - {when: [poor, fair, "*"], to: {fair: 0.5, poor: 0.5}}
      - {when: ["*", fair, poor], to: {fair: 0.5, poor: 0.5}}
      - {when: ["*", fair, "*"], to: {fair: 0.8, poor: 0.2}}
      - {when: ["*", poor, "*"], to: {poor: 1}}
components:
  - {type: section, count: 60}
