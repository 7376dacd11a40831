# The workload for `ddmpc bench`: each change of setpoint drives the inputs into their limits.
version: 1
plant: {type: four-tank}
data: {generate: {length: 200}}
defaults:
  horizon: 15
  lag: 2
  Q: 1
  R: 0.005
  constraints: {u: {min: -2, max: 2}}
  terminal: {type: lmi, gain: zero, set: none}
controllers:
  dense-15: {qp: dense}
  dense-60: {qp: dense, horizon: 60}
  osqp-15: {qp: osqp}
  osqp-60: {qp: osqp, horizon: 60}
simulation:
  steps: 200
  setpoint:
    - {from: 0, u: [1, 1]}
    - {from: 50, u: [-0.5, 0.5]}
    - {from: 100, u: [0.8, -0.3]}
    - {from: 150, u: [0, 0]}
