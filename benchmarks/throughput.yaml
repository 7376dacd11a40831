# The workload of throughput.sh: every run has fresh data, fresh noise and a design of its own.
version: 1
plant: {type: four-tank, x0: [0.1, 0.1, 0.2, 0.2], noise: {output: 0.001}}
data: {generate: {length: 400}}
defaults:
  horizon: 15
  lag: 2
  R: 0.005
  constraints: {u: {min: -2, max: 2}}
  terminal: riccati
simulation:
  steps: 300
  setpoint: {u: [1, 1]}
