// The lessons: their format, their numbers and their steps.

import assert from "node:assert/strict";
import { test } from "node:test";
import { compile, readLessons } from "../scripts/lib/lessons.js";
import { faultsOnAllScreens } from "./screens.js";
import { command, siteTest } from "./site.js";

const lessons = readLessons("lessons");

const exercisesOf = ({ text }) =>
  [...text.matchAll(/<a href="(#\/lab[^"]*)"/g)].map(([, link]) => link.replaceAll("&amp;", "&"));

/** Whether `value` rounds to what a lesson states. */
function agrees(value, stated) {
  const unit = 10 ** -(stated.split(".")[1]?.length ?? 0);
  return Math.abs(value - Number(stated.replace("−", "-"))) <= unit / 2;
}

test("every number that a lesson states is the engine's, to its last digit", () => {
  for (const { name, claims, prose } of lessons) {
    for (const { stated, command: words, field } of claims) {
      const result = command(...words.split(" "));
      const value = result[field] ?? result.points[0][field];
      assert.ok(agrees(value, stated), `${name}: ${words} gives ${field} ${value}, not ${stated}`);
    }
    const unchecked = prose.filter((text) => /\d/.test(text.replace(/\(\d{4}\)|\d+-(QAM|PAM)/g, "")));
    assert.deepEqual(unchecked, [], `${name}: a number must be a checked link, or a setting in backticks`);
  }
});

test("a lesson reads alike however it was saved, and its faults are named", () => {
  const text = "# T\n\n## S\n\n<b>$x^2$</b>\n\n[e](https://example.org/#/lab?plots=noise)\n\n> Why?\n>\n> So.\n";
  const lesson = compile("t", text);
  assert.deepEqual(compile("t", `\ufeff${text.replaceAll("\n", "\r\n")}`), lesson);
  assert.match(lesson.steps[0].text, /&#60;b&#62;<math>/);
  assert.deepEqual([lesson.steps[0].link, lesson.steps[0].answer], ["#/lab?plots=noise", "<p>So.</p>\n"]);
  assert.throws(() => compile("t", text.replace("plots=noise", "snr=3")), /"S" needs a key such as plots/);
  assert.throws(() => compile("t", text.replace("x^2", "\\nosuch")), /nosuch/);
  assert.throws(() => compile("t", "# T"), /at least one/);
});

test("every answer does something, and every lesson ends with a recap and two exercises", () => {
  for (const { name, steps } of lessons) {
    for (const { title, answer, cues } of steps.slice(0, -1))
      assert.ok(answer && cues.some((cue) => cue.in_answer), `${name}: ${title}`);
    assert.equal(steps.at(-1).title, "Recap");
    assert.equal(exercisesOf(steps.at(-1)).length, 2, name);
  }
});

/** Clicks each number of the step on show, and gives those that the screen does not bear out. */
async function falseNumbers(site, page, { cues }) {
  const wrong = [];
  for (const [index, { stated, readout }] of cues.entries()) {
    if (!readout) continue;
    await page.locator(`[data-cue="${index}"]`).click();
    await page.locator(".live[data-cued]").waitFor();
    const frames = new URLSearchParams(cues[index].keys.replaceAll(" ", "&")).get("frames");
    if (frames && (await page.locator("main.lab").count()) > 0)
      await site.readout("frames", (count) => count === Number(frames));
    // A decoder that is watched gives its last word when it has stopped.
    if ((await page.locator("main.watch").count()) > 0) await site.button("Replay").waitFor();
    await site.until("the studies", async () => (await page.locator("main[aria-busy=true]").count()) === 0);
    const value = await site.readout(readout);
    const isShown = await page.locator(`[data-readout=${readout}]`).first().isVisible();
    if (!isShown || !agrees(value, stated)) wrong.push(`${readout} is ${isShown ? value : "hidden"}, not ${stated}`);
  }
  return wrong;
}

for (const lesson of lessons) {
  siteTest(
    `a clicker walks “${lesson.title}”, whose steps fit every screen and show the numbers that they state`,
    async (site, page) => {
      await site.open("#/lessons");
      await page.getByRole("link", { name: lesson.title }).click();
      const visible = (selector, attribute) =>
        page
          .locator(`.excerpt ${selector}:visible`)
          .evaluateAll((all, name) => [...new Set(all.map((one) => one.getAttribute(name)))].sort(), attribute);
      const faults = [];
      for (const [index, step] of lesson.steps.entries()) {
        await page.getByRole("heading", { name: step.title, exact: true }).first().waitFor();
        assert.ok(page.url().endsWith(`#/lessons/${lesson.name}/${index + 1}`));
        const listed = (key) => (new URLSearchParams(step.link.split("?")[1]).get(key)?.split(",") ?? []).sort();
        await site.until(
          `the plots of ${step.title}`,
          async () => `${await visible("figure[aria-busy=false]", "data-plot")}` === `${listed("plots")}`,
        );
        assert.deepEqual(
          await visible(":is(input, select, textarea)[name]", "name"),
          [...listed("controls"), ...(await visible("[name=place]", "name"))].sort(),
          step.title,
        );
        for (const name of listed("readouts"))
          await page.locator(`[data-readout=${name}][data-value]:visible`).waitFor();
        const pins = new URLSearchParams(step.link.split("?")[1]).getAll("pin");
        assert.equal((await visible("[data-pin]", "data-pin")).length, pins.length, "each pin is named");
        const found = await faultsOnAllScreens(page);
        if (step.answer) {
          await page.keyboard.press("PageDown");
          await page.locator(".answer p").first().waitFor();
        }
        found.push(...(await falseNumbers(site, page, step)), ...(await page.locator(".alert").allInnerTexts()));
        faults.push(...found.map((fault) => `${step.title}: ${fault}`));
        await page.keyboard.press("PageDown");
      }
      assert.deepEqual(faults, []);
    },
    { reducedMotion: "reduce" },
  );
}

siteTest("every exercise opens without a warning", async (site, page) => {
  await site.openLab();
  await site.button("Pause").click();
  for (const link of lessons.flatMap(({ steps }) => exercisesOf(steps.at(-1)))) {
    await page.evaluate((link) => location.assign(link), link);
    await page.waitForFunction(() => location.hash.includes("v=1"));
    assert.deepEqual(await page.locator(".alert").allInnerTexts(), [], link);
  }
});

siteTest("an answer glides to its settings one after another, and leaves a ghost", async (site, page) => {
  await site.open("#/lessons/dither/1");
  await site.settled();
  const font = () => [...document.fonts].find(({ family }) => family.includes("Maths")).status;
  await site.until("the maths font", async () => (await page.evaluate(font)) === "loaded");
  await page.evaluate(() => {
    const field = document.querySelector("input[type=text][name=strength]");
    window.passed = new Set();
    new MutationObserver(() => window.passed.add(field.value)).observe(document.body, {
      subtree: true,
      attributes: true,
    });
  });
  await page.keyboard.press("PageDown");
  await site.until("the last setting", async () => (await site.key("strength")) === "0");
  await site.readout("ber", (ber) => agrees(ber, "0.13"));
  const passed = await page.evaluate(() => [...window.passed].map(Number));
  assert.ok(
    passed.some((strength) => strength > -20 && strength < 0),
    `${passed}`,
  );
  assert.match(await page.locator(".ghost").innerText(), /^0\.0[34]\d+ →/);
  assert.match(await site.plot("transmitted").innerText(), /grey: before/);
  await page.keyboard.press("PageDown");
  await site.plot("symbol").waitFor();
  assert.equal(await page.locator(".ghost").count(), 0);
});

siteTest("a step has its own link, which carries a moved control to Share and to the whole lab", async (site, page) => {
  await site.open("#/lessons/alpha/2");
  await site.type("snr", "9");
  await site.readout("snr_db", (snr) => snr === 9);
  await site.button("Share").click();
  const link = await page.getByLabel("Link", { exact: true }).inputValue();
  assert.match(link, /#\/lessons\/alpha\/2\?.*&snr=9(&|$)/);
  assert.equal(page.url(), link);
  const snippet = (await page.getByLabel("Snippet").inputValue()).match(/#\/lab\?([^"]*)/)[1];
  const embedded = new URLSearchParams(snippet.replaceAll("&amp;", "&"));
  const ofStep = new URLSearchParams(lessons.find(({ name }) => name === "alpha").steps[1].link.split("?")[1]);
  const parts = (keys) => ["plots", "controls", "readouts"].map((key) => keys.get(key)?.split(",").sort());
  assert.deepEqual([embedded.get("snr"), parts(embedded)], ["9", parts(ofStep)]);
  assert.equal(command("run", await site.download(site.button("Save the experiment")), "frames=1").points[0].snr_db, 9);
  await site.open(new URL(link).hash);
  await site.readout("snr_db", (snr) => snr === 9);
  assert.ok((await page.locator("article math").count()) > 2);
  await page.getByRole("link", { name: "Open with all controls" }).click();
  await page.locator(".diagram").waitFor();
  assert.equal(await site.key("snr"), "9");
  await site.open("#/lessons/alpha/9");
  assert.match(await page.getByRole("alert").innerText(), /no lesson step “alpha\/9”/);
});
