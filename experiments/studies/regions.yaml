# Regions of attraction: from which levels of the two lower tanks each terminal constraint is feasible.
version: 1
plant: {type: four-tank, x0: [0, 0, 0.8, 1.1]}
data: {generate: {length: 200}}
defaults:
  horizon: 12
  lag: 2
  R: 0.005
  constraints: {u: {min: -2, max: 2}}
controllers:
  equality: {terminal: equality}
  contained: {terminal: {type: lmi, set: contained}}
  ellipsoid: {terminal: {type: lmi, set: ellipsoid}}
  polytope: {terminal: {type: lmi, set: polytope}}
simulation:
  steps: 40
  setpoint: {u: [1, 1]}
  trajectories: none
sweep:
  plant.x0.1: {from: -1.2, to: 2.8, count: 21}
  plant.x0.2: {from: -1.2, to: 2.8, count: 21}
