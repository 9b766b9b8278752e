# A genetic search needs no good start: it looks over the whole of the bounds, then polishes its best find.
# The concentrations are synthetic: simulated at Koc = 0.0891 m3/kg and a half-life of 120 d, with no noise.
version: 1
title: Koc and half-life from a benzene pulse (synthetic data)

model:
  deck: ../samples/sorbing-pulse/1-pulse.dat

parameters:   # the starts are a factor of 3 off
  koc:       {set: chemical.koc, scale: log, start: 0.267, bounds: [0.01, 1]}
  half_life: {set: chemical.half_life, scale: log, start: 40 d, bounds: [10 d, 5 y]}

outputs:
  W28: {quantity: CVOCAQ, element: "AA 28", unit: mg/L}
  W31: {quantity: CVOCAQ, element: "AA 31", unit: mg/L}
  W34: {quantity: CVOCAQ, element: "AA 34", unit: mg/L}
  W41: {quantity: CVOCAQ, element: "AA 41", unit: mg/L}

observations:
  file: ../samples/sorbing-pulse/concentrations.csv
  time_unit: d
  error: {relative: 5 %}

analyses:
  fit: {method: genetic, population: 24, generations: 10}
