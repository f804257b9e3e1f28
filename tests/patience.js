// After 16 ms of work Yew waits for a timer, so a busy page takes in an input a little later.
// Here every input waits for that too, and a test may look at its effect straight away.

const INPUTS = ["check", "click", "fill", "move", "press", "selectOption", "setInputFiles", "tap", "type", "up"];
const wrapped = new WeakSet();

/** Runs in the page, from its start. */
function countTimers() {
  const [start, pending] = [window.setTimeout, new Set()];
  window.setTimeout = (handler, delay, ...rest) => {
    if (delay !== 0) return start(handler, delay, ...rest);
    const timer = start(() => pending.delete(timer) && handler(...rest));
    pending.add(timer);
    return timer;
  };
  window.caughtUp = async () => {
    for (let turn = 0; pending.size > 0 && turn < 100; turn++) await new Promise((resolve) => start(resolve));
  };
}

function waitAfterInputs(target, pageOf) {
  if (wrapped.has(target)) return;
  wrapped.add(target);
  for (const name of INPUTS.filter((name) => name in target)) {
    const input = target[name];
    target[name] = async function (...settings) {
      const result = await input.apply(this, settings);
      // An input may lead away from the page.
      await pageOf(this)
        .evaluate("window.caughtUp?.()")
        .catch(() => {});
      return result;
    };
  }
}

export async function makePatient(page) {
  await page.addInitScript(countTimers);
  for (const device of [page, page.keyboard, page.mouse]) waitAfterInputs(device, () => page);
  waitAfterInputs(Object.getPrototypeOf(page.locator("html")), (locator) => locator.page());
}
