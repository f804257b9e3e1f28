// Multilevel lattices in the lab.

import assert from "node:assert/strict";
import { siteTest } from "./site.js";

siteTest("each level of a chain has its cosets, noise and LLR curve", async (site, page) => {
  await site.openLab("scheme=multilevel&partition=2&length=64&vnr=1");
  assert.match(await page.locator("aside").innerText(), /ℤ² \/ Rℤ² \/ 2ℤ².*under addition/s);
  await site.radio("level", "4").check();
  await page.locator("figure").getByText("2Rℤ² / 4ℤ²", { exact: true }).waitFor();
  const colours = {
    cosets: "--received",
    noise: "--folded",
    llr: "--folded",
    capacities: "--series-3",
    origins: "--error",
  };
  for (const [name, colour] of Object.entries(colours)) await site.shows(name, colour, 40);

  await page.selectOption("select[name=orders]", { label: "Type your own…" });
  await site.type("orders", "3,2,4,5");
  assert.match(await page.getByRole("alert").innerText(), /not nested/);
});

siteTest("fading brings the outage line and a constellation to fade", async (site, page) => {
  await site.openLab("scheme=multilevel&partition=2&length=16&channel=block-rayleigh&vnr=10");
  await page.getByLabel("h₂ slider").fill("0");
  await page.getByText("× plain 0").waitFor();
  assert.match(await site.hover("errors", /outage/), /at −?[\d.]+ dB/);
});

siteTest("switching between schemes with and without a power keeps the lab running", async (site, page) => {
  await site.openLab("lattice=D4&strength=7");
  await page.selectOption("[name=scheme]", "multilevel");
  await site.readout("vnr_db");
  await page.selectOption("[name=scheme]", "scalar");
  await site.readout("snr_db");
  assert.deepEqual([await site.key("strength"), await page.getByRole("alert").count()], ["7", 0]);
});
