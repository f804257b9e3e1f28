// The Decoders page, and iterative decoders in the lab.

import assert from "node:assert/strict";
import { command, siteTest } from "./site.js";

const MEMORY_2 = "scheme=ra&alpha=0.4&ebn0=1.2";

siteTest("a full memory-2 block decodes at 1.2 dB, as the command says", async (site, page) => {
  await site.open(`#/decoders?${MEMORY_2}`);
  await site.readout("converged", (converged) => converged === 1);
  const [point] = command("run", MEMORY_2, "frames=1").points;
  assert.deepEqual([await site.readout("bit_errors"), await site.readout("iterations")], [0, point.iterations]);
  assert.match(await page.locator(".readouts").innerText(), /in 60\s000/);
  for (const colour of ["--transmitted", "--received", "--text"]) await site.shows("exit", colour);
  await site.shows("beliefs", "--folded");

  await site.button("Replay").click();
  await site.button("Pause").click();
  const paused = await site.readout("iterations");
  assert.ok((await site.readout("bit_errors")) > 1000);
  await site.button("Step").click();
  await site.readout("iterations", (iteration) => iteration === paused + 1);

  await site.type("ebn0", "0.6");
  await page.getByText("Gave up").waitFor();
  await site.plot("exit").getByText("stuck").waitFor();
});

siteTest("a code that does not iterate keeps its place in the link", async (site, page) => {
  await site.open("#/decoders?lattice=E8");
  await page.getByText("stands in").waitFor();
  await site.radio("priors", "erasure").check();
  await site.shows("exit", "--transmitted");
  assert.deepEqual([await site.key("lattice"), await site.key("priors")], ["E8", "erasure"]);
  await page.selectOption("[name=preset]", "LTE turbo code on AWGN");
  await page.getByRole("heading", { name: "First decoder’s LLRs" }).waitFor();
});

siteTest("a longer quantizer has a larger area", async (site, page) => {
  await site.open("#/decoders?study=area");
  const short = await site.readout("area_rate");
  await site.shows("area-limits", "--transmitted");
  await page.selectOption("[name=quantizer]", "conv:133,171");
  await site.readout("area_rate", (rate) => rate > short + 0.01);
  await site.shows("transfer", "--folded");
});

siteTest("the designer agrees with the command, and one click runs its code", async (site, page) => {
  await site.open("#/decoders?study=design");
  await site.type("block", "6000");
  await site.type("ebn0", "2");
  await site.type("rate", "7");
  assert.match(await page.getByRole("alert").innerText(), /^rate=7/);
  const design = command("design", "block=6000", "ebn0=2");
  await site.readout("margin", (margin) => margin === design.margin);
  await page.getByRole("link", { name: "Run it in the lab" }).click();
  await site.readout("converged", (frames) => frames > 0);
  assert.ok(page.url().includes(design.experiment));
});

siteTest("a long decoding shows its progress and gives way to a change", async (site, page) => {
  await site.open("#/lab?scheme=ra&shaping=conv:2335,3661&doping=on&ebn0=1&workers=1");
  await page.locator("[data-progress]").waitFor();
  await site.shows("transmitted", "--transmitted", 1000);
  await page.selectOption("[name=scheme]", "nested");
  await site.readout("frames", (frames) => frames > 1000);
});

siteTest("the noise plot can show the two densities and the LLR curve", async (site) => {
  await site.openLab("scheme=scalar&code=turbo:37,21&block=1000&snr=1");
  await site.radio("noise", "bit").check();
  await site.shows("noise", "--received");
  await site.radio("noise", "llr").check();
  assert.match(await site.hover("noise", /LLR/), /LLR: /);
});
