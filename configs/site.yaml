# A buried tank leaks benzene above the water table. Three wells have been sampled for three years.
# Which soil and chemical properties fit them? Will the compliance well exceed 5 ug/L? Which unknown matters most?
# The site and its observations are synthetic: samples/site/README.md has the section and the true values.
version: 1
title: Benzene at the compliance well (synthetic site)
seed: 7

model:
  stages:
    - {deck: ../samples/site/1-flow.dat}                       # the water table settles
    - {deck: ../samples/site/2-spill.dat, reset_clock: true}   # time zero is the start of the leak

parameters:   # each starts at the deck's value, a first guess
  k_sand:    {set: rock.SAND1.permeability, prior: {lognormal: {median: 6.0e-12, sd_log10: 0.5}}}
  koc:       {set: chemical.koc, prior: {lognormal: {median: 89 L/kg, sd_log10: 0.3}}}
  half_life: {set: chemical.half_life, prior: {lognormal: {median: 60 d, sd_log10: 0.5}}}
  alpha_nw:  {set: rock.SAND1.capillary.alpha_nw, prior: {lognormal: {median: 10, sd_log10: 0.3}}}

outputs:      # each well is screened across two layers
  MW-1: {quantity: CVOCAQ, elements: ["A51 5", "A61 5"], unit: mg/L}
  MW-2: {quantity: CVOCAQ, elements: ["A51 8", "A61 8"], unit: mg/L}
  MW-3: {quantity: CVOCAQ, elements: ["A5113", "A6113"], unit: mg/L}
  compliance:
    quantity: CVOCAQ
    elements: ["A5118", "A6118"]
    unit: ug/L
    times: {from: 0.25 y, to: 8 y, step: 0.25 y}
  peak: {of: compliance, reduce: max}
  log_peak: {of: peak, transform: log10, floor: 0.01 ug/L}   # over the priors the peak spans decades, so this is what can be ranked

observations:
  file: ../samples/site/wells.csv
  time_unit: y
  error: {relative: 0.15, absolute: 1 ug/L}

analyses:
  fit:     {method: bayesian}
  risk:    {method: monte-carlo, runs: 1000, from: fit, limits: {peak: 5 ug/L}}
  ranking: {method: sobol, samples: 128, limits: {peak: 5 ug/L}}   # over the priors: what was worth measuring
