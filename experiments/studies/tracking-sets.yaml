# For `ddmpc bench`: what a terminal set adds to a step on the workload of tracking.yaml.
version: 1
plant: {type: four-tank}
data: {generate: {length: 200}}
defaults:
  horizon: 25
  lag: 2
  Q: 1
  R: 0.005
  constraints: {u: {min: -2, max: 2}}
controllers:
  no-set: {terminal: {type: lmi, set: none}}
  polytope: {terminal: {type: lmi, set: polytope}}
  ellipsoid: {terminal: {type: lmi, set: ellipsoid}}
simulation:
  steps: 200
  setpoint:
    - {from: 0, u: [1, 1]}
    - {from: 50, u: [-0.5, 0.5]}
    - {from: 100, u: [0.8, -0.3]}
    - {from: 150, u: [0, 0]}
