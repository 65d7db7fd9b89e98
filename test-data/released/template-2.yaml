format: 2
states: [failed, worn, good]
labels: {failed: [4, 5], worn: [3], good: [1, 2]}
layout: network
discount: 1
horizon: 4
budget: [30, 20]
visitCost: 4
setupCost: 2
systemFailure: {needs: 3, cost: 300}
types:
  pipe:
    options:
      - {state: failed, action: renew, cost: 11, spend: 5, to: {good: 1}}
    finalCost: {failed: 11, worn: 3}
