# A larger terminal set needs a shorter horizon. Each controller appears at the shortest horizon that
# is feasible from x0, and one step shorter: from 25 with terminal equality down to 12 with the polytope.
version: 1
plant: {type: four-tank, x0: [0.1, 0.1, 0.2, 0.2]}
data: {generate: {length: 200}}
defaults:
  lag: 2
  Q: 1
  R: 0.005
  constraints: {u: {min: -2, max: 2}}
controllers:
  equality-24: {horizon: 24, terminal: equality}
  equality-25: {horizon: 25, terminal: equality}
  contained-23: {horizon: 23, terminal: &contained {type: lmi, set: contained}}
  contained-24: {horizon: 24, terminal: *contained}
  ellipsoid-13: {horizon: 13, terminal: &ellipsoid {type: lmi, set: ellipsoid}}
  ellipsoid-14: {horizon: 14, terminal: *ellipsoid}
  polytope-11: {horizon: 11}
  polytope-12: {horizon: 12}
simulation:
  steps: 80
  setpoint: {u: [1, 1]}
