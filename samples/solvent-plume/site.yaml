# A synthetic site: a dry cleaner's sump has leaked PCE since 1985, and the nearest supply well lies 330 m down the gradient.
site: 1
title: Former dry cleaner (synthetic)
start_date: 1985-01-01
end: 2060-01-01
temperature: 12
chemical: {name: PCE, koc: 95 L/kg, half_life: 8 y}
daughters:
  TCE: {half_life: 6 y}
  DCE: {name: "cis-1,2-DCE", half_life: 5 y}
  VC: {name: vinyl chloride, half_life: 2 y}
grid:
  x: {from: -60, to: 480, cells: 45}
  y: {from: -150, to: 150, cells: 25}
  z: [20, 30]
  origin: [551600, 224400]
  rotation: 20
soils:
  sand: {conductivity: 1.5 m/d, porosity: 0.3, foc: 0.001, dispersivity: {longitudinal: 8, transverse: 1}}
groundwater: {head: 32, gradient: 0.0025, direction: 20}
sources:
  sump: {box: {x: [551590, 551610], y: [224390, 224410]}, mass_rate: 3 g/d}
wells:
  MW-1: {at: [551553, 224426]}
  MW-2: {at: [551633, 224412]}
  MW-3: {at: [551693, 224407]}
  MW-4: {at: [551685, 224458]}
  MW-5: {at: [551760, 224458]}
  MW-6: {at: [551797, 224413]}
  MW-7: {at: [551767, 224525]}
  MW-8: {at: [551839, 224503]}
  # The extraction well of one remedy, and two supply wells, whose small draw is left out.
  EW-1: {at: [551810, 224524], pumping: 0 m3/d, from: 2027-01-01}
  PW-1: {at: [551898, 224546]}
  PW-2: {at: [551969, 224556]}
  # Places where a further monitoring well could be drilled.
  C-1: {at: [551847, 224453]}
  C-2: {at: [551821, 224539]}
  C-3: {at: [551788, 224585]}
  C-4: {at: [551722, 224444]}
