// What must hold of any screen in a hall, on a laptop and on a phone.

export const SCREENS = [
  { name: "laptop", width: 1366, height: 650, leastCanvasPx: 150 },
  { name: "hall", width: 1280, height: 720, leastCanvasPx: 260, presents: true, showsAll: true },
  { name: "phone", width: 390, height: 664, leastCanvasPx: 140, showsAll: true },
];

/** Runs in the page. On a screen that `showsAll`, a control, a plot and a readout are in view without scrolling. */
function faultsInPage({ leastCanvasPx, showsAll }) {
  const shown = (selector) => [...document.querySelectorAll(selector)].filter((part) => part.checkVisibility());
  const nameOf = (part) => part.closest("figure")?.dataset.plot ?? `${part.tagName}.${part.className}`;
  const isWithin = (part, frame) => {
    const [inner, outer] = [part, frame].map((each) => each.getBoundingClientRect());
    return (
      Math.min(inner.left - outer.left, inner.top - outer.top, outer.right - inner.right, outer.bottom - inner.bottom) >
      -3
    );
  };
  const faults = [];
  const report = (fault, parts) =>
    faults.push(...parts.map((part) => `${fault}: ${nameOf(part)} “${part.textContent.slice(0, 30)}”`));

  const isTooWide = (part) => part.scrollWidth > part.clientWidth + 1;
  const isTooTall = (part) => part.scrollHeight > part.clientHeight + 1;
  report(
    "too wide",
    shown("html, main, .sidebar, article, .masthead, .diagram, .readout, .segmented").filter(isTooWide),
  );
  report("too tall", shown(`html, .diagram, .readout${showsAll ? ", main:has(figure)" : ""}`).filter(isTooTall));
  const ofFigures = shown("figure :is(figcaption :is(h2, p, .tools), .stage, .pins, .finding > *, .formula > *)");
  report(
    "out of its figure",
    ofFigures.filter((part) => !isWithin(part, part.closest("figure"))),
  );

  for (const canvas of shown("figure:not(.framed) canvas")) {
    if (canvas.clientHeight < leastCanvasPx) report(`${canvas.clientHeight} px tall`, [canvas]);
    const { texts } = JSON.parse(canvas.dataset.layout ?? '{"texts":[]}');
    const isCut = ([left, top, right, bottom]) =>
      Math.min(left, top, canvas.clientWidth - right, canvas.clientHeight - bottom) < -1;
    const overlap = (a, b) => Math.min(a[2] - b[0], b[2] - a[0], a[3] - b[1], b[3] - a[1]) > 0.5;
    for (const [index, { text, box }] of texts.entries()) {
      if (isCut(box) || texts.slice(0, index).some((other) => overlap(box, other.box)))
        report(`the label ${text}`, [canvas]);
    }
  }

  const isInView = (part) => isWithin(part, document.body) && isWithin(part, part.closest(".sidebar, main"));
  const needed = {
    control: ":is(.sidebar, main) [data-chosen]:is(.typed, .segmented, select), .handle",
    plot: "figure",
    readout: "[data-readout][data-chosen]",
  };
  if (showsAll && document.querySelector("figure")) {
    for (const [kind, selector] of Object.entries(needed)) {
      const isInStrip = (part) => isWithin(part, document.body) && part.closest(".readouts");
      if (!shown(selector).some((part) => isInView(part) || isInStrip(part))) faults.push(`no ${kind} in view`);
    }
  }
  return faults;
}

/** A canvas follows a change of its size a frame later, so a fault counts only if it is still there then. */
async function lastingFaults(page, screen) {
  const look = async () => {
    await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
    return page.evaluate(faultsInPage, screen);
  };
  let faults = await look();
  for (let again = 0; again < 2 && faults.length > 0; again++) faults = await look();
  return faults;
}

/** Shows the page on each screen in turn, and gives all that is wrong there. `look` may take a picture of each. */
export async function faultsOnAllScreens(page, look = async () => {}) {
  const faults = [];
  for (const screen of SCREENS) {
    await page.setViewportSize(screen);
    // The key would ask for the full screen too, whose size is the test machine's.
    await page.evaluate(
      (on) => document.documentElement.toggleAttribute("data-presenting", on),
      screen.presents ?? false,
    );
    const found = await lastingFaults(page, screen);
    await look(screen);
    faults.push(...found.map((fault) => `${screen.name}, ${fault}`));
  }
  await page.setViewportSize(SCREENS[0]);
  return faults;
}
