# A fuel plume at Keesler Air Force Base, Mississippi. README.md says where each figure comes from.
site: 1
title: BTEX at Keesler Air Force Base
start_date: 1989-01-01            # only the year is published
end: 2010-01-01
length_unit: ft
temperature: 20                   # ours; the conductivity is given, so it has next to no effect

# BTEX is a mixture. It is modelled as one chemical, with benzene's other constants. The half-life is BIOSCREEN's.
chemical: {name: benzene, koc: 38 L/kg, half_life: 0.15 y}

# Ours. One layer, as thick as the source; x runs down the plume's axis, and the wells lie at cells' centres.
grid:
  x: {from: -88, to: 488, cells: 36}
  y: [-190, -140, -100, -80, -65, -51, -37, -27, -17, -7, 7, 17, 27, 37, 51, 65, 80, 100, 140, 190]
  z: [0, 10]

soils:
  sand:
    conductivity: 0.011 cm/s
    porosity: 0.3
    foc: 5.7e-5
    grain_density: 2429 kg/m3     # a bulk density of 1.7 kg/L
    dispersivity: {longitudinal: 32.5, transverse: 3.25}

groundwater: {head: 13, gradient: 0.003}   # the head's datum is the clay; no water level is fitted

# Strips across the flow, held at their concentrations from 1989 on. That they never weaken is ours.
sources:
  core:        {box: {x: [-8, 8], y: [-7, 7]},    concentration: 13.68 mg/L}
  inner-north: {box: {x: [-8, 8], y: [7, 37]},    concentration: 2.508 mg/L}
  inner-south: {box: {x: [-8, 8], y: [-37, -7]},  concentration: 2.508 mg/L}
  outer-north: {box: {x: [-8, 8], y: [37, 65]},   concentration: 0.057 mg/L}
  outer-south: {box: {x: [-8, 8], y: [-65, -37]}, concentration: 0.057 mg/L}

# Named by us, for their distance along the axis. The fence is ours too: there is none in the source.
wells:
  W-0:   {at: [0, 0]}
  W-32:  {at: [32, 0]}
  W-64:  {at: [64, 0]}
  W-192: {at: [192, 0]}
  W-288: {at: [288, 0]}
  fence: {at: [400, 0]}
