# A synthetic case whose exact posterior is known: see README.md.
version: 1
model: {deck: column.dat}
parameters:
  koc: {set: chemical.koc, prior: {lognormal: {median: 0.25, sd_log10: 0.5}}, start: 0.25}
  half_life: {set: chemical.half_life, prior: {lognormal: {median: 10368000.0, sd_log10: 0.1}}, start: 10368000.0}
outputs:
  W4: {quantity: CVOCAQ, element: AA  4, unit: ug/L}
  peak: {quantity: CVOCAQ, element: AA 10, unit: ug/L, times: {from: 30 d, to: 1800 d, step: 30 d}, reduce: max}
observations:
  file: two-modes.csv
  time_unit: d
  error: {relative: 0.15, absolute: 1}
analyses:
  fit: {method: bayesian}
  risk: {method: monte-carlo, runs: 500, from: fit, limits: {peak: 20}}
