# A real site: five measured concentrations give a half-life, and the chance of exceeding a limit at a fence.
version: 1
title: BTEX at Keesler Air Force Base
seed: 1
notes:
  - >-
    The site and its five concentrations are the worked example of Newell, McLeod and Gonzales (1997), BIOSCREEN version 1.4 revisions,
    US EPA, as the documentation of the mibitrans package (Bakker and Zech) restates them. BIOSCREEN's fitted half-life is 55 days.
  - >-
    These assumptions are ours, and not theirs: the grid, BTEX as one chemical with benzene's constants, a source that never weakens,
    every prior, the error model, the fence at 400 ft and its limit of 5 ug/L. The forecast shows the method, and is no statement about
    the site as it is today.

model:
  site: ../samples/keesler/site.yaml

parameters:
  half_life: {set: site.chemical.half_life, prior: {lognormal: {median: 180 d, sd_log10: 0.7}}}
  # It stands for the whole speed of the water: site reports have up to twice the conductivity, and steeper gradients.
  conductivity: {set: site.soils.sand.conductivity, prior: {lognormal: {median: 31 ft/d, sd_log10: 0.25}}}
  # BIOSCREEN's first dispersivities were 0.4 times those of the site file.
  dispersion:
    set: [site.soils.sand.dispersivity.longitudinal, site.soils.sand.dispersivity.transverse]
    apply: factor
    prior: {lognormal: {median: 0.7, sd_log10: 0.2}}

outputs:
  fence: {quantity: CVOCAQ, well: fence, unit: ug/L, times: {from: 1990-01-01, to: 2010-01-01, count: 21}}
  length: {quantity: PLUME_LENGTH, above: 5 ug/L, unit: ft, times: [1995-01-01, 2010-01-01]}

# No errors are published, and the five values scatter by far more than a laboratory's error: the model's own counts too.
# So the error is a factor, and its size is estimated with the rest.
observations:
  file: ../samples/keesler/btex-1995.csv
  analyte: BTEX
  error: {factor: estimate}

analyses:
  fit: {method: bayesian, runs: 2500}
  risk: {method: monte-carlo, from: fit, runs: 500, limits: {fence: 5 ug/L}}
  ranking: {method: sobol, samples: 64}
