# The first run of this study is the truth behind wells.csv. Add --export-run truth:0 to see its field.
version: 1
seed: 2026
model: {site: site.yaml}
fields:
  k: {property: permeability, sd_log10: 0.35, lengths: [60, 30, 10]}
parameters:
  conductivity: {set: site.soils.sand.conductivity, start: 1.6 m/d}
  leak: {set: site.sources.sump.mass_rate, start: 4 g/d}
  half_life: {set: site.chemical.half_life, start: 7 y}
  tce_half_life: {set: site.daughters.TCE.half_life, start: 8 y}
outputs:
  PW-1: {well: PW-1, species: TCE, times: [2060-01-01]}
  PW-2: {well: PW-2, species: TCE, times: [2060-01-01]}
  MW-1 PCE: {well: MW-1, species: PCE, times: &rounds [2018-05-15, 2020-05-15, 2022-05-15, 2024-05-15, 2026-05-15]}
  MW-1 TCE: {well: MW-1, species: TCE, times: *rounds}
  MW-1 DCE: {well: MW-1, species: DCE, times: *rounds}
  MW-1 VC: {well: MW-1, species: VC, times: *rounds}
  MW-1 head: {well: MW-1, quantity: HEAD, times: [2026-05-15]}
  MW-2 PCE: {well: MW-2, species: PCE, times: *rounds}
  MW-2 TCE: {well: MW-2, species: TCE, times: *rounds}
  MW-2 DCE: {well: MW-2, species: DCE, times: *rounds}
  MW-2 VC: {well: MW-2, species: VC, times: *rounds}
  MW-2 head: {well: MW-2, quantity: HEAD, times: [2026-05-15]}
  MW-3 PCE: {well: MW-3, species: PCE, times: *rounds}
  MW-3 TCE: {well: MW-3, species: TCE, times: *rounds}
  MW-3 DCE: {well: MW-3, species: DCE, times: *rounds}
  MW-3 VC: {well: MW-3, species: VC, times: *rounds}
  MW-3 head: {well: MW-3, quantity: HEAD, times: [2026-05-15]}
  MW-4 PCE: {well: MW-4, species: PCE, times: *rounds}
  MW-4 TCE: {well: MW-4, species: TCE, times: *rounds}
  MW-4 DCE: {well: MW-4, species: DCE, times: *rounds}
  MW-4 VC: {well: MW-4, species: VC, times: *rounds}
  MW-4 head: {well: MW-4, quantity: HEAD, times: [2026-05-15]}
  MW-5 PCE: {well: MW-5, species: PCE, times: *rounds}
  MW-5 TCE: {well: MW-5, species: TCE, times: *rounds}
  MW-5 DCE: {well: MW-5, species: DCE, times: *rounds}
  MW-5 VC: {well: MW-5, species: VC, times: *rounds}
  MW-5 head: {well: MW-5, quantity: HEAD, times: [2026-05-15]}
  MW-6 PCE: {well: MW-6, species: PCE, times: *rounds}
  MW-6 TCE: {well: MW-6, species: TCE, times: *rounds}
  MW-6 DCE: {well: MW-6, species: DCE, times: *rounds}
  MW-6 VC: {well: MW-6, species: VC, times: *rounds}
  MW-6 head: {well: MW-6, quantity: HEAD, times: [2026-05-15]}
  MW-7 PCE: {well: MW-7, species: PCE, times: *rounds}
  MW-7 TCE: {well: MW-7, species: TCE, times: *rounds}
  MW-7 DCE: {well: MW-7, species: DCE, times: *rounds}
  MW-7 VC: {well: MW-7, species: VC, times: *rounds}
  MW-7 head: {well: MW-7, quantity: HEAD, times: [2026-05-15]}
  MW-8 PCE: {well: MW-8, species: PCE, times: *rounds}
  MW-8 TCE: {well: MW-8, species: TCE, times: *rounds}
  MW-8 DCE: {well: MW-8, species: DCE, times: *rounds}
  MW-8 VC: {well: MW-8, species: VC, times: *rounds}
  MW-8 head: {well: MW-8, quantity: HEAD, times: [2026-05-15]}
analyses:
  truth: {method: monte-carlo, parameters: [], runs: 2}
