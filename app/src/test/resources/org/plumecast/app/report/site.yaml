# Synthetic, as its observations are. The grid is uneven, in feet, and turned so that its x axis points north.
site: 1
title: A synthetic site
start_date: 2000-01-01
end: 2020-01-01
length_unit: ft
chemical: {name: TCE, koc: 60 L/kg, half_life: 2 y}
daughters:
  DCE: {name: "cis-1,2-DCE", half_life: 2 y}
grid:
  x: [-100, {from: -25, to: 425, cells: 9}, 550]
  y: [-200, -75, -25, 25, 75, 200]
  z: [300, 310, 320]
  origin: [10000, 20000]
  rotation: 90
soils:
  sand: {conductivity: 15 ft/d, porosity: 0.3, foc: 0.001, dispersivity: {longitudinal: 30, transverse: 8, vertical: 1}}
  silt: {conductivity: 2 ft/d, porosity: 0.4, foc: 0.001, box: {y: [20125, 20225], z: [300, 310]}}
groundwater: {head: 324.5, gradient: 0.004, direction: 90}
sources:
  sump: {box: {x: [9975, 10025], y: [19975, 20025], z: [310, 320]}, concentration: 2 mg/L}
wells:
  MW-1: {at: [10000, 20050]}
  MW-2: {at: [9990, 20150], screen: [310, 320]}
  MW-3: {at: [10000, 20250]}
  new: {at: [10000, 20300]}
  fence: {at: [10000, 20400]}
  EW-1: {at: [10000, 20200], pumping: 0 gpm, from: 2012-01-01}
