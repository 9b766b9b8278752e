version: 1
title: A synthetic column, as release 0.1.0 stored it
model: {deck: tiny.dat}
parameters:
  koc: {set: chemical.koc, prior: {lognormal: {median: 0.0891, sd_log10: 0.2}}}
  half_life: {set: chemical.half_life, prior: {loguniform: [60 d, 240 d]}}
outputs:
  W: {quantity: CVOCAQ, element: "AAA 3", unit: mg/L, times: [90 d, 180 d, 270 d, 360 d]}
  peak: {of: W, reduce: max}
observations: {file: obs.csv, time_unit: d, error: {relative: 0.2, absolute: 1}}
analyses:
  fit: {method: levenberg-marquardt}
  smoother: {method: ensemble-smoother, members: 10, assimilations: 2}
  risk: {method: monte-carlo, runs: 20, from: fit, limits: {peak: 12}}
  linear: {method: fosm, from: fit, limits: {peak: 12}}
  near: {method: local-sensitivity}
  screen: {method: morris, trajectories: 4}
  ranking: {method: sobol, samples: 8}
