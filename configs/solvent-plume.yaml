# A chlorinated plume in uneven ground: calibrate a field, map the risk, compare two remedies, and choose where to drill.
version: 1
title: PCE from a former dry cleaner (synthetic)
seed: 1
notes:
  - No such site exists. The wells' results were made by this model, from one random field, with noise added.

model:
  site: ../samples/solvent-plume/site.yaml

parameters:
  conductivity: {set: site.soils.sand.conductivity, prior: {lognormal: {median: 1.5 m/d, sd_log10: 0.2}}}
  leak: {set: site.sources.sump.mass_rate, prior: {lognormal: {median: 3 g/d, sd_log10: 0.3}}}
  pce_half_life: {set: site.chemical.half_life, prior: {lognormal: {median: 8 y, sd_log10: 0.2}}}
  tce_half_life: {set: site.daughters.TCE.half_life, prior: {lognormal: {median: 6 y, sd_log10: 0.2}}}

fields:
  k: {property: permeability, sd_log10: 0.35, lengths: [60, 30, 10]}

outputs:
  supply TCE: {well: PW-1, species: TCE, times: &future {from: 2026-01-01, to: 2060-01-01, count: 18}}
  supply VC: {well: PW-1, species: VC, times: *future}
  further TCE: {well: PW-2, species: TCE, times: [2060-01-01]}
  TCE in 2060: {of: supply TCE, reduce: final}
  TCE plume: {quantity: PLUME_AREA, species: TCE, above: 5 ug/L, unit: ha, times: [2060-01-01]}
  TCE removed: {quantity: VOC_REMOVED, species: TCE, unit: kg, times: [2060-01-01]}
  C-1: {well: C-1, species: TCE, times: &planned [2028-05-15, 2031-05-15, 2034-05-15]}
  C-2: {well: C-2, species: TCE, times: *planned}
  C-3: {well: C-3, species: TCE, times: *planned}
  C-4: {well: C-4, species: TCE, times: *planned}

maps:
  TCE: {quantity: CVOCAQ, species: TCE, unit: ug/L, times: [2026-05-15, 2060-01-01], limit: 5 ug/L}

observations:
  file: ../samples/solvent-plume/wells.csv
  detection_limit: 0.5 ug/L
  error: {factor: 1.4, absolute: 0.5 ug/L, head: 2 cm}

scenarios:
  dig: {site.sources.sump.to: 2027-01-01}
  pump: {site.wells.EW-1.pumping: 5 m3/d}

analyses:
  fit: {method: ensemble-smoother}
  risk: {method: monte-carlo, from: fit, runs: 200, limits: {supply TCE: 5 ug/L, supply VC: 2 ug/L}, scenarios: [dig, pump]}
  drill: {method: data-worth, from: fit, runs: 200, forecast: TCE in 2060, candidates: [C-1, C-2, C-3, C-4]}
