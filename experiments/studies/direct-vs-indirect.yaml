# Direct against indirect control as the measurement noise grows, with the true plant as the baseline.
version: 1
plant: {type: four-tank, x0: [0.1, 0.1, 0.2, 0.2], noise: {output: 0.001}}
data: {generate: {length: 400}}
defaults:
  horizon: 15
  lag: 6
  R: 0.005
  constraints: {u: {min: -2, max: 2}}
  terminal: {type: riccati, set: none}
controllers:
  hankel: {predictor: {type: hankel, lambda-alpha: 0.1, penalty: centered}}
  spc: {predictor: spc}
  arx: {predictor: arx}
  subspace: {predictor: subspace}
  exact: {predictor: exact}
simulation:
  steps: 150
  setpoint: {u: [1, 1], y: [0.6444037, 0.7526132]}
  repeats: 30
sweep:
  plant.noise.output: [0.001, 0.003, 0.01, 0.03]
