"""Plots the error rates of a result: python3 plot.py RESULT.json PICTURE.png"""

import json
import sys
from pathlib import Path

import matplotlib.pyplot as plt

content = json.loads(Path(sys.argv[1]).read_bytes())
# A run with --vary gives a list, in which a gap has no points.
results = content if isinstance(content, list) else [content]
curves: dict[str, list[dict]] = {}
for result in results:
    varied = result.get("varied", {}).items()
    name = ", ".join(f"{key}={value}" for key, value in varied if key not in ("snr", "ebn0", "vnr"))
    if result["points"]:
        curves.setdefault(name, []).extend(result["points"])

first = next(iter(curves.values()))[0]
level: str = "vnr" if first["snr_db"] is None else "snr"
rate: str = "fer" if first["ber"] is None else "ber"
for name, all_points in curves.items():
    points = [point for point in all_points if point[rate]]
    levels_db: list[float] = [point[f"{level}_db"] for point in points]
    low, high = ([point[f"{rate}_interval"][end] for point in points] for end in (0, 1))
    plt.semilogy(levels_db, [point[rate] for point in points], "o-", label=name)
    plt.fill_between(levels_db, low, high, alpha=0.25, label="" if name else "95 % interval")
plt.xlabel(f"{level.upper()} (dB)")
plt.ylabel(rate.upper())
plt.legend()
plt.savefig(sys.argv[2])
