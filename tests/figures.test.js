// Zoom, exports that stand alone, and recorded curves.

import assert from "node:assert/strict";
import { mkdtempSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { command, siteTest } from "./site.js";

const FOUR_LATTICES = "lattice=E8&snr=15&sweep=12:1:15&frames=4000&pin=~lattice=Z&pin=~lattice=A2&pin=~lattice=D4";

siteTest("the axes fit the data, a box zooms them, and a button resets them", async (site, page) => {
  await site.openLab(FOUR_LATTICES);
  await site.plot("errors").getByText("settled").waitFor();
  const whole = await site.layout("errors");
  assert.ok(whole.ranges[1][0] > 1e-4, `${whole.ranges}`);
  assert.ok(await site.radio("measure", "2d").isChecked(), "words of different lengths are compared fairly");

  const { x, y } = await site.plot("errors").locator("canvas").boundingBox();
  const [left, top, right, bottom] = whole.area;
  await page.mouse.move(x + (left + right) / 2, y + top + 5);
  await page.mouse.down();
  await page.mouse.move(x + right - 5, y + (top + bottom) / 2, { steps: 3 });
  await page.mouse.up();
  await site.button("Reset zoom").waitFor();
  const [[from], [lowest]] = (await site.layout("errors")).ranges;
  assert.ok(Math.abs(from - (whole.ranges[0][0] + whole.ranges[0][1]) / 2) < 0.05, `${from}`);
  assert.ok(lowest > 5 * whole.ranges[1][0]);
  assert.equal(await site.key("snr"), "15");
  await site.button("Reset zoom").click();
  await site.until("the whole plot", async () => `${(await site.layout("errors")).ranges}` === `${whole.ranges}`);
});

siteTest(
  "an export names every curve, states the parameters and has nothing live",
  async (site, page) => {
    await site.openLab(FOUR_LATTICES);
    await site.plot("errors").getByText("settled").waitFor();
    await site.plot("errors").locator("summary").click();
    for (const name of ["White ground", "Column width, 88 mm"]) await site.plot("errors").getByLabel(name).check();
    await site.plot("errors").locator("summary").click();

    const svg = (await site.exported("errors", "SVG")).toString();
    const wordsOf = (svg) => {
      const texts = new DOMParser().parseFromString(svg, "image/svg+xml").querySelectorAll("text");
      return [...texts].map((text) => text.textContent.trim()).join(" ");
    };
    const words = await page.evaluate(wordsOf, svg);
    const names = ["E₈, ratio 4", "ℤ", "A₂", "D₄", "no interference", "no precoding"];
    for (const part of [...names, "Lattice: E₈", "Interference strength: 20 dB", "Seed: 1"])
      assert.ok(words.includes(part), `${part} in ${words}`);
    assert.doesNotMatch(words, /you are here|settled|refining|SNR: 15/);
    assert.match(svg, /^<svg [^>]*width="88.0mm"/);
    const { data, width } = await site.pixels(await site.exported("errors", "PNG"));
    assert.deepEqual([[...data.slice(0, 4)], Math.round((width / 600) * 25.4)], [[255, 255, 255, 255], 88]);

    const file = join(mkdtempSync(join(tmpdir(), "figure-")), "errors.tex");
    await site.radio("measure", "bit").check();
    writeFileSync(file, await site.exported("errors", "pgfplots"));
    const gosset = command("curve", file).find((curve) => /^E.*8.*ratio 4/.test(curve.label.normalize("NFKC")));
    const { ber } = command("run", "lattice=E8", "snr=13", "frames=4000").points[0];
    assert.ok(Math.abs(gosset.points[1].ber / ber - 1) < 1e-5, `${gosset.points[1].ber} against ${ber}`);
  },
  { colorScheme: "dark" },
);

siteTest("a slow preset opens on its recorded curve, which goes with its settings", async (site, page) => {
  await site.openLab();
  await site.button("Pause").click();
  await page.selectOption("[name=preset]", "Memory 2, K = 60000");
  await site.until("the record", async () => (await page.getAttribute("[data-recorded]", "data-recorded")) >= 4);
  assert.match(await site.summary("errors"), /quantizer 7,5, recorded/);
  await site.button("New seed").click();
  await page.locator("[data-recorded='0']").waitFor();
});
