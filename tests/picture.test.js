// A text written on a picture.

import assert from "node:assert/strict";
import { siteTest } from "./site.js";

siteTest("a typed text survives the user's own picture only if it is precoded", async (site, page) => {
  const text = "<b>Grüße</b> & 你好";
  await site.open("#/picture");
  await page.getByLabel("Message").fill(text);
  await page.keyboard.press("Enter");
  const choose = (buffer) =>
    page.getByLabel("Use your own picture").setInputFiles({ name: "mine.jpg", mimeType: "image/jpeg", buffer });
  await choose(await page.screenshot({ type: "jpeg", clip: { x: 0, y: 0, width: 700, height: 700 } }));
  await site.until("the square picture", () =>
    site
      .plot("marked")
      .locator("canvas")
      .evaluate((canvas) => canvas.width === canvas.height),
  );
  await site.until("the text", async () => (await site.plot("recovered").locator(".recovered").innerText()) === text);
  assert.ok((await site.readout("added_bit_errors")) > 300);
  assert.ok(Math.abs((await site.readout("psnr_db")) - (await site.readout("added_psnr_db"))) < 0.5);
  await site.type("grain", "40");
  await site.readout("bit_errors", (errors) => errors > 300);

  await choose(Buffer.from("no picture"));
  assert.match(await page.getByRole("alert").innerText(), /Cannot read mine.jpg: .*as a picture/);
  await page.getByLabel("Message").fill("é".repeat(129));
  await page.getByLabel("Message").press("Enter");
  assert.match(await page.getByRole("alert").innerText(), /258 bytes/);
  assert.equal(await site.key("message"), text);
});
