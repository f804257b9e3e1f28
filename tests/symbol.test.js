// The scene of one symbol.

import assert from "node:assert/strict";
import { siteTest } from "./site.js";

/** Where a value of a plot's axes lies on the page. */
async function pixelOf(site, name, [x, y]) {
  const { area, ranges } = await site.layout(name);
  const box = await site.plot(name).locator("canvas").boundingBox();
  const share = (value, [low, high]) => (value - low) / (high - low);
  return [
    box.x + area[0] + share(x, ranges[0]) * (area[2] - area[0]),
    box.y + area[3] - share(y, ranges[1]) * (area[3] - area[1]),
  ];
}

const handle = (site, name) => site.plot("symbol").locator(`[data-handle=${name}]`);

siteTest("s is dragged across ten cells: x stays in its cell, and y′ and the axes stand still", async (site, page) => {
  await site.open("#/lessons/modulo/1");
  const [folded, { ranges }] = [await site.readout("symbol_folded"), await site.layout("symbol")];
  await handle(site, "interference").hover();
  await page.mouse.down();
  const sent = new Set();
  for (let s = -19.5; s < 21.5; s += 1.7) {
    await page.mouse.move(...(await pixelOf(site, "symbol", [s, 4])));
    await site.readout("symbol_s", (shown) => Math.abs(shown - s) < 0.15);
    sent.add(await site.readout("symbol_x"));
    assert.ok(Math.abs((await site.readout("symbol_folded")) - folded) < 1e-9);
  }
  await page.mouse.up();
  assert.ok(Math.max(...sent) <= 2 && Math.min(...sent) >= -2 && Math.max(...sent) - Math.min(...sent) > 3);
  assert.deepEqual((await site.layout("symbol")).ranges, ranges);
});

siteTest(
  "keys move the noise into an error, a click picks the message, and α brings self-noise",
  async (site, page) => {
    await site.openLab("lattice=A2&alpha=1&dither=off");
    await site.button("One symbol").click();
    await page.mouse.click(...(await pixelOf(site, "symbol-cell", [0, 0])));
    await site.readout("symbol_decision", (message) => message === 0);
    for (let press = 0; press < 3; press++) await handle(site, "noise").press("ArrowRight");
    await site.readout("symbol_decision", (message) => message !== 0);
    assert.match(await page.locator(".formula").innerText(), /not 0/);

    await site.open("#/lab?lattice=1,0;0.3,0.8&alpha=0.8&scene=plane&compare=subtracting&symbol=0");
    const [x, z, s] = [await site.readout("symbol_x"), await site.readout("symbol_z"), await site.readout("symbol_s")];
    assert.ok(Math.abs((await site.readout("symbol_folded")) - (0.8 * z - 0.2 * x)) < 1e-9);
    assert.ok(Math.abs((await site.readout("symbol_subtracted")) + s) < 1);
    await site.radio("lattice", "E8").check();
    await site.plot("symbol").getByText("one or two dimensions").waitFor();
  },
);

siteTest("the scene plays stage by stage, and the block diagram follows", async (site, page) => {
  await site.openLab("scene=line");
  await site.button("Pause").click();
  const opacity = (stage) =>
    page
      .locator(`.diagram [data-stage=${stage}] > *`)
      .first()
      .evaluate((part) => getComputedStyle(part).opacity);
  await site.button("Play").click();
  await page.locator(".formula[data-stage=send]").waitFor();
  await site.button("Hold").click();
  await site.until("the diagram", async () => (await opacity("send")) === "1" && (await opacity("fold")) === "0.3");
  assert.equal(await site.inked("symbol", "--received"), 0);
  await page.locator(".formula li").last().click();
  await site.shows("symbol", "--received", 20);
});

siteTest("a click on an error in the cloud opens that word, which fails by hand too", async (site, page) => {
  await site.openLab("lattice=A2&snr=15&frames=2000");
  await site.readout("frames", (frames) => frames === 2000);
  const rows = (await site.exported("folded", "CSV")).toString().split("\r\n");
  const error = rows
    .find((row) => row.startsWith('"error'))
    .split(",")
    .slice(2, 4)
    .map(Number);
  await page.mouse.click(...(await pixelOf(site, "folded", error)));
  await page.locator(".formula").getByText("not").waitFor();
  // The cloud is scaled to a power of 1, and the scene is not: the cell of 4·A₂ has a power of 10/9.
  const folded = [await site.readout("symbol_folded"), await site.readout("symbol_folded2")];
  for (const axis of [0, 1]) assert.ok(Math.abs(folded[axis] - error[axis] * Math.sqrt(10 / 9)) < 1e-3, `${folded}`);
  await site.button("Close the scene").click();
  await site.until("a tidy link", async () => !page.url().includes("symbol"));
  await site.shows("received", "--received");
});
