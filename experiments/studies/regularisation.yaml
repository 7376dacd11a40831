# How the two regularisation weights of the Hankel predictor trade noise against bias.
version: 1
plant: {type: four-tank, x0: [0.1, 0.1, 0.2, 0.2], noise: {output: 0.01}}
data: {generate: {length: 400}}
defaults:
  horizon: 15
  lag: 6
  R: 0.005
  constraints: {u: {min: -2, max: 2}}
  terminal: {type: riccati, set: none}
  predictor: {type: hankel}
controllers:
  hankel: {}
  exact: {predictor: exact}
simulation:
  steps: 150
  setpoint: {u: [1, 1], y: [0.6444037, 0.7526132]}
  repeats: 12
sweep:
  defaults.predictor.lambda-alpha: {from: 1.0e-4, to: 10, count: 6, log: true}
  defaults.predictor.lambda-sigma: [1, 100, 10000]
