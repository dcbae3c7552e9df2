"""Simulates the Hopf model in NumPy at a known G, so that 'rheobase model fit' can be asked to find it.

    python3 benchmarks/hopf/known_g.py MATRIX.csv G > bold.csv
    ./rheobase model fit bold.csv --dt 2s --sc MATRIX.csv --iterations 0 --out known-g

The matrix has one header line of names.
"""
import sys

import numpy as np

FRAMES, SETTLING_FRAMES, STEPS_PER_FRAME, STEP_S, SIGMA = 355, 500, 20, 0.1, 0.04


def simulate(matrix, g):
    weights = (matrix + matrix.T) / 2
    np.fill_diagonal(weights, 0)
    weights *= 0.2 / weights.max()
    diffusion = g * (weights - np.diag(weights.sum(axis=1)))
    random = np.random.default_rng(1)
    omega = 2 * np.pi * random.uniform(0.051, 0.055, len(weights))
    z = np.full(len(weights), 0.1 + 0.1j)
    frames = []
    for _ in range(SETTLING_FRAMES + FRAMES):
        for _ in range(STEPS_PER_FRAME):
            noise = random.standard_normal(len(z)) + 1j * random.standard_normal(len(z))
            change = (1j * omega - abs(z) ** 2) * z + diffusion @ z.real + 1j * (diffusion @ z.imag)
            z = z + STEP_S * change + SIGMA * np.sqrt(STEP_S) * noise
        frames.append(z.real)
    return frames[SETTLING_FRAMES:]


if __name__ == "__main__":
    with open(sys.argv[1], encoding="utf-8") as table:
        names = table.readline().strip()
        structure = np.loadtxt(table, delimiter=",")
    np.savetxt(sys.stdout, simulate(structure, float(sys.argv[2])), delimiter=",", header=names, comments="")
