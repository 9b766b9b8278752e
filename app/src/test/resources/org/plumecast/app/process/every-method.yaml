version: 1
title: Every method, small
seed: 3
model: {deck: pulse.dat}
parameters:
  koc:       {set: chemical.koc, prior: {lognormal: {median: 0.08, sd_log10: 0.15}}}
  half_life: {set: chemical.half_life, prior: {loguniform: [60 d, 300 d]}}
fields:
  carbon: {property: foc, sd_log10: 0.1, lengths: 3}
maps:
  plume: {quantity: CVOCAQ, unit: mg/L, times: [45 d], limit: 15}
outputs:
  well:    {quantity: CVOCAQ, element: "AA 10", unit: mg/L, times: {from: 15 d, to: 90 d, count: 6}}
  arrival: {of: well, reduce: {first_above: 15}}
observations:
  file: well.csv
  time_unit: d
  error: {relative: 0.2, absolute: 2}
analyses:
  prior:    {method: monte-carlo, runs: 120, limits: {well: 15}}
  fit:      {method: levenberg-marquardt, derivatives: forward, iterations: 3}
  search:   {method: genetic, population: 8, generations: 2, polish: false}
  smoother: {method: ensemble-smoother, members: 10, assimilations: 2, fields: []}
  ground:   {method: ensemble-smoother, members: 10, assimilations: 1}
  sample:   {method: bayesian, runs: 100, fields: []}
  risk:     {method: monte-carlo, runs: 16, sampling: sobol, from: smoother, limits: {well: 15}}
  linear:   {method: fosm, from: fit, limits: {well: 15}}
  near:     {method: local-sensitivity, derivatives: central}
  screen:   {method: morris, trajectories: 4}
  ranking:  {method: sobol, samples: 4}
