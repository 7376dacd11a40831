# The four QP back ends give the same loop, at very different speeds.
version: 1
plant: {type: four-tank, x0: [0.1, 0.1, 0.2, 0.2]}
data: {generate: {length: 200}}
defaults:
  horizon: 15
  lag: 2
  R: 0.005
  constraints: {u: {min: -2, max: 2}}
  terminal: {type: lmi, set: none}
controllers:
  dense: {qp: dense}
  osqp: {qp: osqp}
  ojalgo: {qp: ojalgo}
  joptimizer: {qp: joptimizer}
simulation:
  steps: 100
  setpoint: {u: [1, 1]}
  repeats: 6
