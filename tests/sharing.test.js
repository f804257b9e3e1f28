// QR codes, iframes, exports and experiment files.

import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import jsQR from "jsqr";
import { serve } from "../scripts/lib/server.js";
import { command, siteTest } from "./site.js";

const LABEL = '=1+1,"<b>&α"';

siteTest(
  "the QR code on the screen opens the same link, and says that a phone cannot open localhost",
  async (site, page) => {
    await site.openLab("lattice=E8&ratio=8&pin=lattice%3DD4&pin=lattice%3DE8%26ratio%3D8%26alpha%3D1&pin=ratio%3D8");
    await site.button("Share").click();
    const { data, width, height } = await site.pixels(await page.locator(".qr").screenshot());
    const scanned = jsQR(new Uint8ClampedArray(data), width, height);
    assert.ok(scanned.version <= 6, scanned.data);
    assert.match(await page.getByRole("dialog").innerText(), /A phone cannot open.*localhost.*scripts\/serve --lan/);
    const full = page.url();
    await page.goto("about:blank");
    await page.goto(scanned.data);
    await page.waitForURL((url) => url.href === full);
  },
  { colorScheme: "dark" },
);

siteTest("the snippet shows the chosen plots and controls alone, in a page of another origin", async (site, page) => {
  await site.openLab("lattice=D4&snr=13");
  await site.button("Share").click();
  for (const name of ["After modulo y′", "Transmitted x", "Lattice", "Scaling α", "Interference power"])
    await page.getByRole("checkbox", { name, exact: true }).click();
  const folder = mkdtempSync(join(tmpdir(), "course-"));
  writeFileSync(
    join(folder, "index.html"),
    `<link rel="icon" href="data:,">${await page.getByLabel("Snippet").inputValue()}`,
  );
  const course = await site.alsoServe(serve(folder));
  await page.goto(course.url);
  const frame = page.frameLocator("iframe");
  await frame.locator("[data-plot=transmitted][aria-busy=false]").waitFor();
  const shown = (selector, name) =>
    frame
      .locator(`${selector}:visible`)
      .evaluateAll((all, name) => [...new Set(all.map((one) => one.getAttribute(name)))], name);
  assert.deepEqual(
    [await shown("figure", "data-plot"), await shown("input", "name"), await shown("nav", "class")],
    [["transmitted", "errors"], ["lattice", "snr"], []],
  );
  await frame.locator("[name=lattice][value=E8]").check();
  await frame.locator('a[href*="lattice=E8"][target=_blank]').waitFor();
});

siteTest("a plot exports as SVG, PNG and CSV, in which a label stays text", async (site, page) => {
  const link = "lattice=A2&snr=20&sweep=12,14&frames=900";
  await site.openLab(`${link}&pin=${encodeURIComponent("lattice=Z&sweep=12,14&frames=900")}`);
  await site.button("Rename ℤ").click();
  await page.keyboard.press("Control+A");
  await page.keyboard.type(`${LABEL}\n`);
  await page.reload();
  assert.equal((await page.locator("[data-pin] button").first().innerText()).trim(), LABEL);
  await site.until("the curves", async () => /settled/.test(await site.plot("errors").innerText()));

  const svg = (await site.exported("errors", "SVG")).toString();
  const texts = await page.evaluate(
    (svg) =>
      [...new DOMParser().parseFromString(svg, "image/svg+xml").querySelectorAll("text, desc, b, parsererror")].map(
        (text) => text.textContent.trim(),
      ),
    svg,
  );
  assert.ok(
    [LABEL, "Error rate", "SNR (dB)", page.url()].every((text) => texts.includes(text)),
    `${texts}`,
  );
  const pictures = [
    await site.pixels(await site.exported("errors", "PNG"), 400),
    await site.pixels(Buffer.from(svg), 400, "svg+xml"),
  ];
  const dark = pictures.map(({ data }) => data.filter((value, at) => at % 4 === 0 && value < 200).length);
  assert.ok(dark[0] > 500 && Math.abs(dark[1] / dark[0] - 1) < 0.3, `${dark}`);

  const [headings, ...rows] = (await site.exported("errors", "CSV")).toString().trim().split("\r\n");
  assert.match(headings, /"curve","snr_db","ebn0_db","vnr_db","frames","frame_errors","bits","bit_errors".*"link"/);
  const { frame_errors, bits, bit_errors } = command("run", link, "snr=14").points[0];
  assert.match(rows[1], new RegExp(`^"A₂, ratio 4",14,[^,]*,[^,]*,900,${frame_errors},${bits},${bit_errors},`));
  assert.ok(rows[0].endsWith(`"${page.url()}"`) && rows.some((row) => row.startsWith(`"'=1+1,""<b>&α""",`)));
  const cloud = (await site.exported("received", "CSV")).toString();
  assert.equal(cloud.match(/^"received points"/gm).length, 900);
});

siteTest("every plot of every page exports", async (site, page) => {
  for (const hash of ["#/lattices?explore=D3", "#/limits", "#/decoders", "#/lab?scheme=signal&snr=23"]) {
    await site.open(hash);
    await site.settled();
    for (const name of await page.locator("figure").evaluateAll((all) => all.map((figure) => figure.dataset.plot))) {
      assert.ok(
        (await site.pixels(await site.exported(name, "SVG"), 40, "svg+xml")).data.some((value) => value < 250),
        name,
      );
    }
  }
});

siteTest(
  "an experiment saves to a file that the page and the command load, and a bad one changes nothing",
  async (site, page) => {
    await site.open(`#/limits?lattice=D4&snr=7&frames=50&label=${encodeURIComponent(LABEL)}&pin=ratio%3D2`);
    await site.button("Share").click();
    const [link, path] = [page.url(), await site.download(site.button("Save the experiment"))];
    assert.equal(command("run", path).points[0].snr_db, 7);
    await site.openLab("lattice=E8");
    const before = page.url();
    await site.button("Share").click();
    const load = (buffer) =>
      page.getByLabel("Load an experiment").setInputFiles({ name: "week 1.txt", mimeType: "text/plain", buffer });
    await load(Buffer.from("lattice = E9"));
    assert.match(await page.getByRole("alert").innerText(), /not loaded. lattice=E9/);
    assert.equal(page.url(), before);
    await load(Buffer.from(`\ufeff${readFileSync(path, "utf8").replaceAll("\n", "\r\n")}`, "utf16le"));
    await page.waitForURL(link);
  },
);
