# A synthetic case whose exact posterior is known: see README.md.
version: 1
model: {deck: zones50.dat}
parameters:
  k1: {set: rock.R0001.permeability, prior: {lognormal: {median: 2.0e-12, sd_log10: 0.5}}}
  k2: {set: rock.R0002.permeability, prior: {lognormal: {median: 2.0e-12, sd_log10: 0.5}}}
  k3: {set: rock.R0003.permeability, prior: {lognormal: {median: 2.0e-12, sd_log10: 0.5}}}
  k4: {set: rock.R0004.permeability, prior: {lognormal: {median: 2.0e-12, sd_log10: 0.5}}}
  k5: {set: rock.R0005.permeability, prior: {lognormal: {median: 2.0e-12, sd_log10: 0.5}}}
  k6: {set: rock.R0006.permeability, prior: {lognormal: {median: 2.0e-12, sd_log10: 0.5}}}
  k7: {set: rock.R0007.permeability, prior: {lognormal: {median: 2.0e-12, sd_log10: 0.5}}}
  k8: {set: rock.R0008.permeability, prior: {lognormal: {median: 2.0e-12, sd_log10: 0.5}}}
  k9: {set: rock.R0009.permeability, prior: {lognormal: {median: 2.0e-12, sd_log10: 0.5}}}
  k10: {set: rock.R0010.permeability, prior: {lognormal: {median: 2.0e-12, sd_log10: 0.5}}}
  k11: {set: rock.R0011.permeability, prior: {lognormal: {median: 2.0e-12, sd_log10: 0.5}}}
  k12: {set: rock.R0012.permeability, prior: {lognormal: {median: 2.0e-12, sd_log10: 0.5}}}
  k13: {set: rock.R0013.permeability, prior: {lognormal: {median: 2.0e-12, sd_log10: 0.5}}}
  k14: {set: rock.R0014.permeability, prior: {lognormal: {median: 2.0e-12, sd_log10: 0.5}}}
  k15: {set: rock.R0015.permeability, prior: {lognormal: {median: 2.0e-12, sd_log10: 0.5}}}
  k16: {set: rock.R0016.permeability, prior: {lognormal: {median: 2.0e-12, sd_log10: 0.5}}}
  k17: {set: rock.R0017.permeability, prior: {lognormal: {median: 2.0e-12, sd_log10: 0.5}}}
  k18: {set: rock.R0018.permeability, prior: {lognormal: {median: 2.0e-12, sd_log10: 0.5}}}
  k19: {set: rock.R0019.permeability, prior: {lognormal: {median: 2.0e-12, sd_log10: 0.5}}}
  k20: {set: rock.R0020.permeability, prior: {lognormal: {median: 2.0e-12, sd_log10: 0.5}}}
  k21: {set: rock.R0021.permeability, prior: {lognormal: {median: 2.0e-12, sd_log10: 0.5}}}
  k22: {set: rock.R0022.permeability, prior: {lognormal: {median: 2.0e-12, sd_log10: 0.5}}}
  k23: {set: rock.R0023.permeability, prior: {lognormal: {median: 2.0e-12, sd_log10: 0.5}}}
  k24: {set: rock.R0024.permeability, prior: {lognormal: {median: 2.0e-12, sd_log10: 0.5}}}
  k25: {set: rock.R0025.permeability, prior: {lognormal: {median: 2.0e-12, sd_log10: 0.5}}}
  k26: {set: rock.R0026.permeability, prior: {lognormal: {median: 2.0e-12, sd_log10: 0.5}}}
  k27: {set: rock.R0027.permeability, prior: {lognormal: {median: 2.0e-12, sd_log10: 0.5}}}
  k28: {set: rock.R0028.permeability, prior: {lognormal: {median: 2.0e-12, sd_log10: 0.5}}}
  k29: {set: rock.R0029.permeability, prior: {lognormal: {median: 2.0e-12, sd_log10: 0.5}}}
  k30: {set: rock.R0030.permeability, prior: {lognormal: {median: 2.0e-12, sd_log10: 0.5}}}
  k31: {set: rock.R0031.permeability, prior: {lognormal: {median: 2.0e-12, sd_log10: 0.5}}}
  k32: {set: rock.R0032.permeability, prior: {lognormal: {median: 2.0e-12, sd_log10: 0.5}}}
  k33: {set: rock.R0033.permeability, prior: {lognormal: {median: 2.0e-12, sd_log10: 0.5}}}
  k34: {set: rock.R0034.permeability, prior: {lognormal: {median: 2.0e-12, sd_log10: 0.5}}}
  k35: {set: rock.R0035.permeability, prior: {lognormal: {median: 2.0e-12, sd_log10: 0.5}}}
  k36: {set: rock.R0036.permeability, prior: {lognormal: {median: 2.0e-12, sd_log10: 0.5}}}
  k37: {set: rock.R0037.permeability, prior: {lognormal: {median: 2.0e-12, sd_log10: 0.5}}}
  k38: {set: rock.R0038.permeability, prior: {lognormal: {median: 2.0e-12, sd_log10: 0.5}}}
  k39: {set: rock.R0039.permeability, prior: {lognormal: {median: 2.0e-12, sd_log10: 0.5}}}
  k40: {set: rock.R0040.permeability, prior: {lognormal: {median: 2.0e-12, sd_log10: 0.5}}}
  k41: {set: rock.R0041.permeability, prior: {lognormal: {median: 2.0e-12, sd_log10: 0.5}}}
  k42: {set: rock.R0042.permeability, prior: {lognormal: {median: 2.0e-12, sd_log10: 0.5}}}
  k43: {set: rock.R0043.permeability, prior: {lognormal: {median: 2.0e-12, sd_log10: 0.5}}}
  k44: {set: rock.R0044.permeability, prior: {lognormal: {median: 2.0e-12, sd_log10: 0.5}}}
  k45: {set: rock.R0045.permeability, prior: {lognormal: {median: 2.0e-12, sd_log10: 0.5}}}
  k46: {set: rock.R0046.permeability, prior: {lognormal: {median: 2.0e-12, sd_log10: 0.5}}}
  k47: {set: rock.R0047.permeability, prior: {lognormal: {median: 2.0e-12, sd_log10: 0.5}}}
  k48: {set: rock.R0048.permeability, prior: {lognormal: {median: 2.0e-12, sd_log10: 0.5}}}
  k49: {set: rock.R0049.permeability, prior: {lognormal: {median: 2.0e-12, sd_log10: 0.5}}}
  k50: {set: rock.R0050.permeability, prior: {lognormal: {median: 2.0e-12, sd_log10: 0.5}}}
outputs:
  P1: {quantity: P, element: AA 10}
  P2: {quantity: P, element: AA 20}
  P3: {quantity: P, element: AA 30}
  P4: {quantity: P, element: AA 40}
  C1: {quantity: CVOCAQ, element: AA 10, unit: ug/L}
  fence: {quantity: CVOCAQ, element: AA 50, unit: ug/L, times: 900 d}
observations:
  file: fifty-rocks.csv
  time_unit: d
analyses:
  fit: {method: bayesian}
  risk: {method: monte-carlo, runs: 200, from: fit, limits: {fence: 0.87}}
