# Under noise: a terminal cost, solved at every step, against terminal equality with one or four inputs
# applied from each plan. Equality needs the long horizon to be feasible at all.
version: 1
plant: {type: four-tank, x0: [0.1, 0.1, 0.2, 0.2], noise: {output: 0.002}}
data: {generate: {length: 400}}
defaults:
  horizon: 30
  lag: 4
  R: 0.005
  constraints: {u: {min: -2, max: 2}}
  predictor: {type: hankel, lambda-alpha: 0.1, lambda-sigma: 1000, penalty: centered}
controllers:
  terminal-cost: {terminal: {type: riccati, set: none}}
  equality-1-step: {terminal: equality}
  equality-4-step: {terminal: equality, apply: 4}
simulation:
  steps: 150
  setpoint: {u: [1, 1], y: [0.6444037, 0.7526132]}
  repeats: 30
sweep:
  plant.noise.output: [0.0005, 0.002, 0.008]
