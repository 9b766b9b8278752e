version: 1
title: A synthetic site, with every chapter
notes: The site and its observations are synthetic.
model: {site: site.yaml}
parameters:
  decay: {set: site.chemical.half_life, prior: {lognormal: {median: 2 y, sd_log10: 0.2}}}
  speed: {set: site.soils.sand.conductivity, apply: factor, prior: {lognormal: {median: 1, sd_log10: 0.15}}}
outputs:
  fence: &fence {quantity: CVOCAQ, well: fence, unit: ug/L, times: [2004-01-01, 2008-01-01, 2012-01-01, 2016-01-01, 2020-01-01]}
  fence DCE: {<<: *fence, species: DCE}
  new: {quantity: CVOCAQ, well: new, unit: ug/L, times: [2008-01-01, 2012-01-01]}
  removed: {quantity: VOC_REMOVED, well: EW-1}
maps:
  plume: {quantity: CVOCAQ, unit: ug/L, times: [2008-01-01, 2020-01-01], limit: 80 ug/L}
scenarios:
  dig: {site.sources.sump.to: 2012-01-01}
  pump: {site.wells.EW-1.pumping: 2 gpm}
observations:
  file: wells.csv
  error: {factor: 1.5}
  fit_until: 2006-01-01
analyses:
  fit: {method: ensemble-smoother, members: 10, assimilations: 1}
  risk: {method: monte-carlo, runs: 8, limits: {fence: 80 ug/L}, scenarios: [dig, pump]}
  worth: {method: data-worth, from: fit, runs: 30, forecast: fence, candidates: [new]}
