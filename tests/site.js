// Drives the built site, under a sub-path, in a real browser.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { after, before, test } from "node:test";
import { launch } from "../scripts/lib/browser.js";
import { serve } from "../scripts/lib/server.js";

let browser;
let server;

before(async () => {
  [browser, server] = await Promise.all([launch(), serve("dist", { prefix: "/courses/dirty-paper/" })]);
});

after(async () => {
  await browser.close();
  server.close();
});

/** A test that fails on any console error, uncaught exception or request to elsewhere. */
export function siteTest(name, body, options = {}) {
  test(name, { timeout: 240_000 }, async () => {
    const permissions = ["clipboard-read", "clipboard-write"];
    const context = await browser.newContext({ viewport: { width: 1440, height: 900 }, permissions, ...options });
    const page = await context.newPage();
    page.setDefaultTimeout(60_000);
    const problems = [];
    page.on("console", (message) => message.type() === "error" && problems.push(message.text()));
    page.on("pageerror", (error) => problems.push(error.message));
    page.on("request", (request) => request.url().startsWith(server.url) || problems.push(request.url()));
    try {
      await body(new Site(page), page);
      assert.deepEqual(problems, []);
    } finally {
      await context.close();
    }
  });
}

/** The JSON that the command prints. */
export function command(...words) {
  const program = `${process.env.CARGO_TARGET_DIR ?? "target"}/debug/dirtypaper`;
  return JSON.parse(execFileSync(program, [...words, "--json"], { encoding: "utf8" }));
}

class Site {
  constructor(page) {
    this.page = page;
  }

  /** Loads the site afresh. */
  async open(hash = "") {
    await this.page.goto("about:blank");
    await this.page.goto(server.url + hash);
  }

  async openLab(query) {
    await this.open(query ? `#/lab?${query}` : "");
    await this.readout("frames", (frames) => frames > 0);
  }

  /** Waits until a readout has a value that `accept` takes, and returns it. */
  async readout(name, accept = () => true) {
    const element = this.page.locator(`[data-readout=${name}]`).first();
    let value;
    await this.until(`readout ${name}`, async () => {
      value = await element.getAttribute("data-value");
      return value !== null && accept(Number(value));
    });
    return Number(value);
  }

  async until(what, holds) {
    for (const deadline = Date.now() + 60_000; !(await holds()); await this.page.waitForTimeout(25)) {
      assert.ok(Date.now() < deadline, `gave up waiting for ${what}`);
    }
  }

  /** The keys in the address bar. */
  async keys() {
    return new URLSearchParams((await this.page.evaluate(() => location.hash)).split("?")[1]);
  }

  async key(name) {
    return (await this.keys()).get(name);
  }

  field(name) {
    return this.page.locator(`input[type=text][name=${name}]`);
  }

  async type(name, text) {
    await this.field(name).fill(text);
    await this.field(name).press("Enter");
  }

  radio(name, value) {
    return this.page.locator(`input[type=radio][name=${name}][value="${value}"]`);
  }

  button(name) {
    return this.page.getByRole("button", { name, exact: true });
  }

  plot(name) {
    return this.page.locator(`figure[data-plot=${name}]`);
  }

  summary(name) {
    return this.plot(name).locator("canvas").getAttribute("aria-label");
  }

  /** Counts a plot's pixels that have the colour of a CSS property, however translucent. */
  inked(name, property) {
    return this.plot(name)
      .locator("canvas")
      .evaluate((canvas, property) => {
        const colour = getComputedStyle(canvas).getPropertyValue(property).match(/\w\w/g);
        const [red, green, blue] = colour.map((digits) => Number.parseInt(digits, 16));
        const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
        let count = 0;
        for (let at = 0; at < data.length; at += 4) {
          const distance = Math.hypot(data[at] - red, data[at + 1] - green, data[at + 2] - blue);
          if (data[at + 3] > 40 && distance < 16) count++;
        }
        return count;
      }, property);
  }

  /** Waits until a plot shows something in a colour. */
  shows(name, property, leastPixels = 100) {
    return this.until(`${property} in ${name}`, async () => (await this.inked(name, property)) >= leastPixels);
  }

  /** Moves the pointer over a plot until its tooltip matches `pattern`, and returns the text. */
  async hover(name, pattern) {
    const box = await this.plot(name).locator("canvas").boundingBox();
    for (let x = 50; x < box.width; x += 30) {
      for (let y = 10; y < box.height; y += 30) {
        await this.page.mouse.move(box.x + x, box.y + y);
        const [text] = await this.plot(name).getByRole("tooltip").allInnerTexts();
        if (text && pattern.test(text)) return text;
      }
    }
    assert.fail(`no tooltip of ${name} matches ${pattern}`);
  }
}
