"""Plots the error rates of a result: python3 plot.py RESULT.json PICTURE.png"""

import json
import sys
from pathlib import Path

import matplotlib.pyplot as plt

result = json.loads(Path(sys.argv[1]).read_bytes())
first = result["points"][0]
level: str = "vnr" if first["snr_db"] is None else "snr"
rate: str = "fer" if first["ber"] is None else "ber"
points = [point for point in result["points"] if point[rate]]
levels_db: list[float] = [point[f"{level}_db"] for point in points]
low, high = ([point[f"{rate}_interval"][end] for point in points] for end in (0, 1))

plt.semilogy(levels_db, [point[rate] for point in points], "o-")
plt.fill_between(levels_db, low, high, alpha=0.25, label="95 % interval")
plt.xlabel(f"{level.upper()} (dB)")
plt.ylabel(rate.upper())
plt.legend()
plt.savefig(sys.argv[2])
