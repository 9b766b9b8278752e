#!/usr/bin/env python3
"""Prints expected.csv: the deck's plume on a grid five times finer, by a method that shares nothing with Plumecast's.

It takes central differences with nine-point cross terms, and Crank-Nicolson steps of a month. It needs NumPy and SciPy.
With --mirrored the tensor's cross terms lose the sign of the flow along y, as they did in MODFLOW 6.6.2.
"""
import csv
import sys
from pathlib import Path

import numpy as np
from scipy.sparse import csr_matrix, diags
from scipy.sparse.linalg import splu, spsolve

HERE = Path(__file__).parent
FINER, CELL, COLUMNS, ROWS = 5, 5.0, 60, 40
LONGITUDINAL, TRANSVERSE, POROSITY, DECAY, VISCOSITY = 5.0, 0.5, 0.3, 1.0982e-8, 1.002e-3
CAPACITY = POROSITY + (1 - POROSITY) * 2650 * 0.0891 * 0.001
PRESSURE_DROP, SOURCE, RATE, STEP, STEPS = 8667.090855, "AC0 9", 1.1574e-8, 2629800, 120

lines = (HERE / "1-plume.dat").read_text().splitlines()
rocks = {line[:5]: float(line[30:40]) for line in lines[2:22]}
first = next(i for i, line in enumerate(lines) if line.startswith("ELEME")) + 1
places, coarse = {}, np.zeros((COLUMNS, ROWS))
for line in lines[first:first + COLUMNS * ROWS]:
    places[line[:5]] = place = int(float(line[50:60]) // CELL), int(float(line[60:70]) // CELL)
    coarse[place] = rocks[line[15:20]]

permeability = np.kron(coarse, np.ones((FINER, FINER)))
width, count = CELL / FINER, permeability.size
index = np.arange(count).reshape(permeability.shape)


def operators(lower, upper):
    """The difference across each face, and the mean at it."""
    faces = np.arange(lower.size)
    below, above = (csr_matrix((np.ones(faces.size), (faces, side.ravel())), (faces.size, count)) for side in (lower, upper))
    return above - below, (above + below) / 2


across_x, mean_x = operators(index[:-1], index[1:])
across_y, mean_y = operators(index[:, :-1], index[:, 1:])
k_x, k_y = (1 / (mean @ (1 / permeability.ravel())) for mean in (mean_x, mean_y))

# The outer columns are held, up to their centres.
held, pressure = np.zeros(permeability.shape), np.zeros(permeability.shape)
held[:FINER // 2 + 1] = held[-(FINER // 2 + 1):] = 1
pressure[:FINER // 2 + 1] = PRESSURE_DROP
held = held.ravel()
free = diags(1 - held)
flow = (across_x.T @ diags(k_x) @ across_x + across_y.T @ diags(k_y) @ across_y) / permeability.mean()
pressure = spsolve((free @ flow + diags(held)).tocsc(), pressure.ravel())
q_x, q_y = (-k * (across @ pressure) / width / VISCOSITY for k, across in ((k_x, across_x), (k_y, across_y)))


def flux(normal, across, mean, other, across_other, mean_other):
    along = mean @ (mean_other.T @ other)
    speed = np.hypot(normal, along) + 1e-30
    cross = -abs(normal * along) if "--mirrored" in sys.argv else normal * along
    return (diags(normal) @ mean
            - diags((LONGITUDINAL * normal ** 2 + TRANSVERSE * along ** 2) / speed) @ across / width
            - diags((LONGITUDINAL - TRANSVERSE) * cross / speed) @ mean @ mean_other.T @ across_other / width)


loss = diags(np.full(count, POROSITY * DECAY)) - (across_x.T @ flux(q_x, across_x, mean_x, q_y, across_y, mean_y)
                                                  + across_y.T @ flux(q_y, across_y, mean_y, q_x, across_x, mean_x)) / width
source = np.zeros((COLUMNS, ROWS))
source[places[SOURCE]] = RATE / CELL ** 3
source = np.kron(source, np.ones((FINER, FINER))).ravel()
storage = diags(np.full(count, CAPACITY))
factors = splu((free @ (storage + loss * STEP / 2) + diags(held)).tocsc())
concentration = np.zeros(count)
for _ in range(STEPS):
    concentration = factors.solve(free @ ((storage - loss * STEP / 2) @ concentration + source * STEP))
concentration = concentration.reshape(COLUMNS, FINER, ROWS, FINER).mean((1, 3))

print("deck,time,element,quantity,value,tolerance,source")
for row in csv.DictReader((HERE / "modflow-6.6.2.csv").open()):
    value = concentration[places[row["element"]]]
    if value > 2e-6:
        print(f"1-plume.dat,{STEP * STEPS},{row['element']},CVOCAQ,{value:.4g},{0.1 * value + 1e-6:.2g},reference.py")
