// The lab's plots, readouts and controls.

import assert from "node:assert/strict";
import { command, siteTest } from "./site.js";

siteTest("the lab is running when it opens, and fits a 1440×900 window", async (site, page) => {
  await site.openLab();
  const colours = { transmitted: "--transmitted", received: "--received", folded: "--folded", noise: "--folded" };
  for (const [name, colour] of Object.entries(colours)) await site.shows(name, colour, 1000);
  await site.shows("folded", "--error", 20);
  for (const colour of ["--transmitted", "--received"]) await site.shows("errors", colour);
  const overflows = (parts) =>
    parts.filter((part) => part.scrollHeight > part.clientHeight || part.scrollWidth > part.clientWidth).length;
  assert.equal(await page.locator("html, main, aside").evaluateAll(overflows), 0);
  assert.equal(await site.readout("rate"), 2);
  const frames = await site.readout("frames");
  await site.readout("frames", (later) => later > frames);
});

siteTest("the gallery of presets is searched and steered from the keyboard", async (site, page) => {
  await site.openLab();
  await site.button("Pause").click();
  const [browse, current] = [
    page.getByRole("button", { name: /^Browse the presets/ }),
    page.locator("[data-preset][aria-current]"),
  ];
  await browse.press("Enter");
  assert.equal(await current.getAttribute("data-preset"), "Hexagonal dirty-paper code");
  await page.keyboard.type("<b>zebra");
  await page.getByText("No preset matches “<b>zebra”.").waitFor();
  await page.getByRole("searchbox").fill("fading capacity rule");
  await page.getByText("2 presets").waitFor();
  for (const key of ["ArrowDown", "ArrowDown", "Enter"]) await page.keyboard.press(key);
  await site.until("the preset's link", async () => (await site.key("scheme")) === "multilevel");
  assert.equal(await page.locator(":focus").innerText(), "Fading, without the capacity rule");
  // Only its pins tell it from the preset before it.
  await page.reload();
  await browse.click();
  assert.equal(await current.getAttribute("data-preset"), "Fading, without the capacity rule");
  await page.keyboard.type("e8 cube");
  await page.keyboard.press("Enter");
  await site.until("the best match", async () => (await page.inputValue("[name=preset]")) === "E₈ in a cube");
});

siteTest("pause holds the counts, step adds one frame, and a new seed starts again", async (site, page) => {
  await site.openLab("lattice=D4");
  await site.button("Pause").click();
  const paused = await site.readout("frames");
  await page.waitForTimeout(400);
  assert.equal(await site.readout("frames"), paused);
  await site.button("Step").click();
  assert.equal(await site.readout("frames", (frames) => frames !== paused), paused + 1);
  await site.button("Resume").click();
  await site.readout("frames", (frames) => frames > paused + 1);
  await site.button("New seed").click();
  assert.notEqual(await site.key("seed"), "1");
});

siteTest("each control sets its key and reaches the run", async (site, page) => {
  await site.openLab("lattice=Z");
  await site.radio("lattice", "E8").check();
  await site.type("ratio", "8");
  await page.selectOption("select[name=shaping]", "conv:23,35");
  await page.locator("[name=snr][type=range]").fill("19.5");
  await site.radio("alpha", "1").check();
  await page.selectOption("[name=interference]", "sine");
  await site.type("strength", "−7,5 dB");
  await site.radio("dither", "off").check();
  await page.getByText("Advanced").click();
  await site.type("frames", "24");
  const expected =
    "lattice=E8 ratio=8 shaping=conv:23,35 snr=19.5 alpha=1 interference=sine strength=-7.5 dither=off frames=24";
  const result = command("run", expected);
  assert.equal(new URL(page.url()).hash, `#/lab?${result.experiment}`);
  await site.readout("frames", (frames) => frames === 24);
  assert.equal(await site.readout("bit_errors"), result.points[0].bit_errors);
  assert.match(await page.locator("aside").innerText(), /23 = 1 \+ D³ \+ D⁴/);
});

siteTest("typed generators and a typed Eb/N0 take effect", async (site, page) => {
  await site.openLab("lattice=Z");
  await page.selectOption("select[name=shaping]", { label: "Type your own…" });
  await site.type("shaping", "conv:13, 17");
  await site.type("ebn0", "9");
  assert.deepEqual([await site.key("shaping"), await site.key("snr")], ["conv:13,17", null]);
  await site.readout("snr_db", (snr) => Math.abs(snr - 9 - 10 * Math.log10(3)) < 1e-9);
});

siteTest("above two dimensions the plots say what they show, in the chosen coordinates", async (site, page) => {
  await site.openLab("lattice=E8");
  assert.match(await site.plot("transmitted").innerText(), /projection/);
  assert.match(await site.plot("folded").locator("figcaption p").innerText(), /slice/);
  await page.getByLabel("Vertical coordinate").selectOption({ label: "7" });
  await site.radio("view", "projection").check();
  assert.deepEqual([await site.key("pair"), await site.key("view")], ["1,7", "projection"]);
  await site.plot("folded").locator("figcaption p").getByText("projection").waitFor();
});

siteTest("choosing a tap of the diagram shows its signal", async (site, page) => {
  await site.openLab();
  await page.click("[data-tap=s]");
  await site.shows("interference", "--interference", 1000);
  await page.click("[data-tap=v]");
  await site.shows("codeword", "--codeword");
  await page.click("[data-tap=v]");
  await site.shows("transmitted", "--transmitted");
});

siteTest("hovering over a curve gives the counts that the command gets", async (site) => {
  const link = "lattice=A2&snr=20&sweep=12,14&frames=900";
  await site.openLab(link);
  await site.until("the curves", async () => /settled/.test(await site.plot("errors").innerText()));
  const { frame_errors } = command("run", link, "snr=14").points[0];
  assert.match(await site.hover("errors", /ratio 4\s+SNR 14.00/), new RegExp(`${frame_errors} errors in 900 frames`));
});

siteTest(
  "on a phone nothing is wider than the screen, and the canvas has the screen's density",
  async (site, page) => {
    await site.openLab("lattice=E8");
    await site.button("Transmitted x").click();
    await site.shows("transmitted", "--transmitted");
    assert.equal(await page.locator("main").evaluate((main) => main.scrollWidth), 390);
    const density = (canvas) => canvas.width / canvas.clientWidth;
    assert.equal(await site.plot("transmitted").locator("canvas").evaluate(density), 2);
  },
  { viewport: { width: 390, height: 844 }, deviceScaleFactor: 2, colorScheme: "dark" },
);
