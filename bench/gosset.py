"""The dithered E8 link at ratio 4 and 15 dB, in vectorised NumPy. Usage: gosset.py SECONDS. It prints bits a second."""

import sys
import time

import numpy as np

RATIO, WORDS, SNR = 4, 4096, 10**1.5
POWER = RATIO**2 * 929 / 12960
ALPHA = SNR / (1 + SNR)
BASIS = np.eye(8) - np.eye(8, k=-1)
BASIS[0, 0], BASIS[7] = 2, 0.5
INVERSE = np.linalg.inv(BASIS)
ROWS = np.arange(WORDS)


def checkerboard(points: np.ndarray) -> np.ndarray:
    rounded = np.rint(points)
    error = points - rounded
    worst = np.abs(error).argmax(axis=1)
    rounded[ROWS, worst] += np.copysign(rounded.sum(axis=1) % 2, error[ROWS, worst])
    return rounded


def closest(points: np.ndarray) -> np.ndarray:
    whole, half = checkerboard(points), checkerboard(points - 0.5) + 0.5
    gaps = [np.einsum("ij,ij->i", points - found, points - found) for found in (whole, half)]
    return np.where((gaps[1] < gaps[0])[:, None], half, whole)


def word_errors(generator: np.random.Generator) -> int:
    shape = (WORDS, 8)
    message = generator.integers(RATIO, size=shape)
    dither = RATIO * generator.random(shape) @ BASIS
    interference = np.sqrt(100 * POWER) * generator.standard_normal(shape)
    unfolded = message @ BASIS - ALPHA * interference - dither
    sent = unfolded - RATIO * closest(unfolded / RATIO)
    received = sent + interference + np.sqrt(POWER / SNR) * generator.standard_normal(shape)
    decoded = np.rint(closest(ALPHA * received + dither) @ INVERSE).astype(int) & (RATIO - 1)
    return int((decoded != message).any(axis=1).sum())


generator, start, words, errors = np.random.default_rng(1), time.perf_counter(), 0, 0
while time.perf_counter() - start < float(sys.argv[1]):
    words, errors = words + WORDS, errors + word_errors(generator)
assert 0.01 < errors / words < 0.017, "the peer's link has another error rate than ours"
print(16 * words / (time.perf_counter() - start))
