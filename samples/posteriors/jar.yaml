# A synthetic case whose exact posterior is known: see README.md.
version: 1
model: {deck: jar.dat}
parameters:
  hl: {set: chemical.half_life, prior: {lognormal: {median: 5184000.0, sd_log10: 0.2}}}
outputs:
  w: {quantity: CVOCAQ, element: AA  1, unit: ug/L}
  half: {quantity: CVOCAQ, element: AA  1, unit: ug/L}
  five: {quantity: CVOCAQ, element: AA  1, unit: ug/L}
  rare: {quantity: CVOCAQ, element: AA  1, unit: ug/L}
observations:
  file: jar.csv
  time_unit: d
analyses:
  fit: {method: bayesian}
  risk: {method: monte-carlo, runs: 3000, from: fit, limits: {half: 62.57, five: 88.05, rare: 116.4}}
