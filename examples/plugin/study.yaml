# The plug-in's strategy against the built-in one. A faster terminal controller needs larger inputs,
# so its terminal set is smaller.
version: 1
plant: four-tank
data: {generate: {length: 150}}
defaults:
  horizon: 25
  lag: 2
  R: 0.005
  constraints: {u: {min: -2, max: 2}}
controllers:
  built-in: {terminal: riccati}
  plug-in: {terminal: {type: decay, radius: 0.9}}
simulation:
  steps: 150
  setpoint: {y: [0.3, 0.35]}
