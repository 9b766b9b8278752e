# An ensemble smoother gives a posterior without linearising the model, and a forecast can start from it.
# The concentrations are synthetic: simulated at Koc = 0.0891 m3/kg and a half-life of 120 d, with no noise.
version: 1
title: A forecast conditioned on four wells (synthetic data)

model:
  deck: ../samples/sorbing-pulse/1-pulse.dat

parameters:
  koc:       {set: chemical.koc, prior: {lognormal: {median: 0.12, sd_log10: 0.15}}}
  half_life: {set: chemical.half_life, prior: {lognormal: {median: 90 d, sd_log10: 0.2}}}

outputs:
  W28: {quantity: CVOCAQ, element: "AA 28", unit: mg/L}
  W31: {quantity: CVOCAQ, element: "AA 31", unit: mg/L}
  W34: {quantity: CVOCAQ, element: "AA 34", unit: mg/L}
  W41: {quantity: CVOCAQ, element: "AA 41", unit: mg/L}
  outlet: {quantity: CVOCAQ, element: "AA 60", unit: mg/L, times: {from: 30 d, to: 360 d, step: 30 d}}

observations:
  file: ../samples/sorbing-pulse/concentrations.csv
  time_unit: d
  error: {relative: 20 %}

analyses:
  fit:  {method: ensemble-smoother, members: 60, assimilations: 4}
  risk: {method: monte-carlo, runs: 100, from: fit, limits: {outlet: 3 mg/L}}
