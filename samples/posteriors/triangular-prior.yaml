# A synthetic case whose exact posterior is known: see README.md.
version: 1
model: {deck: column.dat}
parameters:
  koc: {set: chemical.koc, prior: {lognormal: {median: 0.089, sd_log10: 0.1}}, start: 0.089}
  half_life: {set: chemical.half_life, prior: {triangular: [5184000.0, 6048000.0, 62208000.0]}, start: 22192578.97260108}
outputs:
  W1: {quantity: CVOCAQ, element: AA  1, unit: ug/L}
  peak: {quantity: CVOCAQ, element: AA 10, unit: ug/L, times: {from: 30 d, to: 1800 d, step: 30 d}, reduce: max}
observations:
  file: triangular-prior.csv
  time_unit: d
  error: {relative: 0.25, absolute: 1}
analyses:
  fit: {method: bayesian}
  risk: {method: monte-carlo, runs: 500, from: fit, limits: {peak: 200}}
