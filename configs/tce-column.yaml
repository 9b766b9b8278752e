# TCE is spilled into a sand column, which is flooded with water and then with steam: problem 3 of the T2VOC guide
# (LBL-36400). The 25 "observed" pressures are those that the guide prints. They are T2VOC's output, not measurements.
# The decks are reconstructed, and their rounded values (1.6e-11 m2, 11 /m, 3) were chosen to match those pressures.
version: 1
title: TCE column, fitted to T2VOC's printed pressures (not measurements)
seed: 1

model:
  stages:
    - deck: ../samples/tce-column/1-spill.dat
    - deck: ../samples/tce-column/2-waterflood.dat
    - deck: ../samples/tce-column/3-steamflood.dat

parameters:
  # These three are fitted, from about 30 % off.
  permeability: {set: rock.SAND1.permeability, start: 2.1e-11, prior: {loguniform: [1.0e-12, 1.0e-10]}}
  alpha_nw:     {set: rock.SAND1.capillary.alpha_nw, start: 7.7, prior: {loguniform: [2, 50]}}
  stone_n:      {set: rock.SAND1.relperm.n, start: 3.9, prior: {uniform: [1.5, 6]}}
  # These two are not, and keep their priors in the forecast. They move the pressures too, so the forecast says that
  # it cannot be relied on. configs/keesler.yaml shows the sound way: all parameters together, with bayesian.
  solubility:   {set: chemical.solubility, apply: factor, prior: {triangular: [0.85, 1, 1.15]}}
  grain_heat:   {set: rock.SAND1.specific_heat, prior: {uniform: [800, 1200]}}

outputs:
  P2:  {quantity: P, element: "AA  2"}    # with no times, an output is read when it was observed
  P3:  {quantity: P, element: "AA  3"}
  P12: {quantity: P, element: "AA 12"}
  P13: {quantity: P, element: "AA 13"}
  P14: {quantity: P, element: "AA 14"}
  P15: {quantity: P, element: "AA 15"}
  P16: {quantity: P, element: "AA 16"}
  P17: {quantity: P, element: "AA 17"}
  P18: {quantity: P, element: "AA 18"}
  P19: {quantity: P, element: "AA 19"}
  P20: {quantity: P, element: "AA 20"}
  TCE: {quantity: VOC_MASS, unit: g, times: {from: 22000, to: 25750, step: 250}}   # the steam starts at 18000 s
  clean: {of: TCE, reduce: {last_above: 1 g}}

observations:
  file: ../samples/tce-column/pressures.csv
  error: {absolute: 1 Pa}   # the last digit printed

analyses:
  fit:  {method: levenberg-marquardt, parameters: [permeability, alpha_nw, stone_n]}
  risk: {method: monte-carlo, runs: 400, from: fit, limits: {clean: 24600}}   # clean after 110 minutes of steam?
