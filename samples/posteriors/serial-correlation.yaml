# A synthetic case whose exact posterior is known: see README.md.
version: 1
model: {deck: column.dat}
parameters:
  koc: {set: chemical.koc, prior: {lognormal: {median: 0.089, sd_log10: 0.4}}, start: 0.089}
  half_life: {set: chemical.half_life, prior: {lognormal: {median: 10368000.0, sd_log10: 0.4}}, start: 10368000.0}
outputs:
  W3: {quantity: CVOCAQ, element: AA  3, unit: ug/L}
  W5: {quantity: CVOCAQ, element: AA  5, unit: ug/L}
  peak: {quantity: CVOCAQ, element: AA 10, unit: ug/L, times: {from: 30 d, to: 1800 d, step: 30 d}, reduce: max}
observations:
  file: serial-correlation.csv
  time_unit: d
  error: {factor: 1.2214, correlation_time: 134 d}
analyses:
  fit: {method: bayesian}
  risk: {method: monte-carlo, runs: 500, from: fit, limits: {peak: 24}}
