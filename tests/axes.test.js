// Any key on an axis, and the map over two.

import assert from "node:assert/strict";
import { command, siteTest } from "./site.js";

/** The rows of a plot's CSV, once all its points have their frames. No cell that is read here holds a comma. */
async function settledRows(site, name) {
  await site.plot(name).getByText("settled").waitFor();
  const lines = (await site.exported(name, "CSV")).toString().trim().split(/\r?\n/);
  const cells = (line) => line.replace(/"[^"]*"/g, (quoted) => quoted.replace(/[",]/g, "")).split(",");
  const headings = cells(lines[0]);
  return lines.slice(1).map((line) => Object.fromEntries(cells(line).map((cell, index) => [headings[index], cell])));
}

siteTest("one click plots against α, and the fewest errors lie at the MMSE α", async (site, page) => {
  await site.openLab("lattice=A2&ratio=2&snr=8&frames=100000");
  await site.button("Plot against Scaling α").click();
  await site.until("the axis", async () => (await site.key("axis")) === "alpha");
  await site.plot("errors").getByText("settled").waitFor();
  // The MMSE α is 0.863. The hexagon's self-noise has lighter tails than a Gaussian, which allows a step less.
  const best = await site.readout("optimum");
  assert.ok(best > 0.83 && best < 0.89, `the best α is ${best}`);
  assert.match(await site.summary("errors"), /MMSE α = 0\.863/);

  await site.button("Axes").click();
  await page.selectOption("select[name=measure]", "noise");
  await site.type("values", "0.66:0.1:0.96");
  await site.plot("errors").getByText("settled").waitFor();
  assert.equal(await site.readout("optimum"), 0.86);
  await site.button("Axes").click();

  const tooltip = await site.hover("errors", /α = 0\.66/);
  assert.match(tooltip, /95 %.*in theory/s);
  await page.mouse.down();
  await page.mouse.up();
  assert.equal(await site.readout("alpha", (alpha) => alpha < 0.7), 0.66);
});

siteTest("against the interference the precoded line is flat, beside one that rises", async (site) => {
  const frames = 50_000;
  await site.openLab(`lattice=A2&snr=15&frames=${frames}&axis=strength&values=-20:20:60`);
  const rows = await settledRows(site, "errors");
  const errorsOf = (name) => rows.filter((row) => row.curve.startsWith(name)).map((row) => Number(row.frame_errors));
  const [precoded, ignored] = [errorsOf("A₂"), errorsOf("no precoding")];
  assert.equal(precoded.length, 5);
  const mean = precoded.reduce((sum, errors) => sum + errors) / precoded.length;
  for (const errors of precoded) assert.ok(Math.abs(errors - mean) < 4 * Math.sqrt(mean), `${errors} against ${mean}`);
  assert.ok(ignored[0] < 3 * mean && ignored[1] > 10 * mean && ignored[4] > 0.9 * frames, `${ignored}`);
  assert.equal(await site.plot("errors").locator("[data-readout=optimum]").count(), 0);
  const alone = command("run", "lattice=A2", "snr=15", "strength=40", `frames=${frames}`);
  assert.equal(precoded[3], alone.points[0].frame_errors);
});

siteTest("a map has its contour and the MMSE α, and a click moves both keys", async (site, page) => {
  await site.openLab("lattice=A2&frames=5000&sweep=12:2:20&axis2=alpha&values2=0.8:0.05:1&target=1e-2");
  assert.equal((await settledRows(site, "map")).length, 25);
  assert.match(await site.summary("map"), /10⁻².*MMSE α/s);
  await site.hover("map", /SNR 14 dB, α = 0\.85/);
  await page.mouse.down();
  await page.mouse.up();
  assert.deepEqual([await site.readout("snr_db", (snr) => snr < 16), await site.readout("alpha")], [14, 0.85]);
});

siteTest("a value that does not fit is a gap that gives its reason", async (site) => {
  await site.openLab("shaping=cube&frames=1000&axis=lattice&values=Z|A2|D4");
  const rows = (await settledRows(site, "errors")).filter((row) => row.curve.startsWith("Nested"));
  assert.deepEqual(
    rows.map((row) => [row.varied_lattice, row.frames, row.gap !== ""]),
    [
      ["Z", "1000", false],
      ["A2", "", true],
      ["D4", "1000", false],
    ],
  );
  assert.match(await site.plot("errors").getByRole("status").textContent(), /1 value does not fit.*A₂: .*sublattice/);
});
