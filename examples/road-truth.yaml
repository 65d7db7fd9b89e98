# The made-up road from which SimulateLog.java drew road-simulated.csv.
# Compare its wear with what `fmdp fit` finds in that log.
format: 2
states: [poor, fair, good]
layout: line
discount: 0.85
capacity: 15
budget: 100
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
components:                       # costScale is the length in km
  - {id: S01, type: section, costScale: 1.0}
  - {id: S02, type: section, costScale: 0.5}
  - {id: S03, type: section, costScale: 0.6}
  - {id: S04, type: section, costScale: 0.6}
  - {id: S05, type: section, costScale: 0.7}
  - {id: S06, type: section, costScale: 0.8}
  - {id: S07, type: section, costScale: 0.6}
  - {id: S08, type: section, costScale: 0.9}
  - {id: S09, type: section, costScale: 0.8}
  - {id: S10, type: section, costScale: 1.2}
  - {id: S11, type: section, costScale: 1.0}
  - {id: S12, type: section, costScale: 0.7}
  - {id: S13, type: section, costScale: 0.6}
  - {id: S14, type: section, costScale: 1.2}
  - {id: S15, type: section, costScale: 1.0}
  - {id: S16, type: section, costScale: 0.7}
  - {id: S17, type: section, costScale: 1.6}
  - {id: S18, type: section, costScale: 1.6}
  - {id: S19, type: section, costScale: 0.4}
  - {id: S20, type: section, costScale: 0.5}
  - {id: S21, type: section, costScale: 0.9}
  - {id: S22, type: section, costScale: 1.4}
  - {id: S23, type: section, costScale: 1.6}
  - {id: S24, type: section, costScale: 0.7}
  - {id: S25, type: section, costScale: 1.0}
  - {id: S26, type: section, costScale: 0.5}
  - {id: S27, type: section, costScale: 1.0}
  - {id: S28, type: section, costScale: 0.6}
  - {id: S29, type: section, costScale: 1.6}
  - {id: S30, type: section, costScale: 0.7}
  - {id: S31, type: section, costScale: 2.1}
  - {id: S32, type: section, costScale: 1.0}
  - {id: S33, type: section, costScale: 0.6}
  - {id: S34, type: section, costScale: 2.1}
  - {id: S35, type: section, costScale: 0.5}
  - {id: S36, type: section, costScale: 1.0}
  - {id: S37, type: section, costScale: 2.1}
  - {id: S38, type: section, costScale: 0.8}
  - {id: S39, type: section, costScale: 0.9}
  - {id: S40, type: section, costScale: 0.4}
  - {id: S41, type: section, costScale: 0.4}
  - {id: S42, type: section, costScale: 1.2}
  - {id: S43, type: section, costScale: 0.4}
  - {id: S44, type: section, costScale: 0.4}
  - {id: S45, type: section, costScale: 2.1}
  - {id: S46, type: section, costScale: 1.4}
  - {id: S47, type: section, costScale: 1.6}
  - {id: S48, type: section, costScale: 0.7}
  - {id: S49, type: section, costScale: 0.8}
  - {id: S50, type: section, costScale: 0.4}
  - {id: S51, type: section, costScale: 1.4}
  - {id: S52, type: section, costScale: 0.8}
  - {id: S53, type: section, costScale: 2.1}
  - {id: S54, type: section, costScale: 0.4}
  - {id: S55, type: section, costScale: 1.2}
  - {id: S56, type: section, costScale: 1.6}
  - {id: S57, type: section, costScale: 0.5}
  - {id: S58, type: section, costScale: 1.0}
  - {id: S59, type: section, costScale: 2.1}
  - {id: S60, type: section, costScale: 1.0}
