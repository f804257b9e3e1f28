// Drives WebKitGTK by WebDriver, on a display of its own. Playwright drives only its own build of WebKit.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";

const START_MS = 30_000;
const RETRY_MS = 200;

/** @typedef {{ send: (path: string, body: object) => Promise<any>, close: () => void }} WebKit */

/** @returns {Promise<number>} */
async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
  await once(server.close(), "close");
  return port;
}

/** @param {string} url @param {object} body @returns {Promise<any>} */
async function post(url, body) {
  const response = await fetch(url, { method: "POST", body: JSON.stringify(body) });
  const { value } = /** @type {{ value: any }} */ (await response.json());
  if (!response.ok) throw new Error(`WebKit: ${value.error}: ${value.message}`);
  return value;
}

/** `send` takes a command of the session, such as "url". @returns {Promise<WebKit>} */
export async function launchWebKit() {
  const port = await freePort();
  const driver = spawn(
    "xvfb-run",
    ["--auto-servernum", "--server-args=-screen 0 1440x900x24", "WebKitWebDriver", `--port=${port}`],
    // The display has no graphics card.
    { detached: true, stdio: "ignore", env: { ...process.env, WEBKIT_DISABLE_COMPOSITING_MODE: "1" } },
  );
  await once(driver, "spawn");
  // The display, the driver and the browser are one group of processes.
  const close = () => void process.kill(-Number(driver.pid));
  const sessions = `http://127.0.0.1:${port}/session`;
  for (const deadline = Date.now() + START_MS; ; await sleep(RETRY_MS)) {
    try {
      const { sessionId } = await post(sessions, { capabilities: {} });
      return { send: (path, body) => post(`${sessions}/${sessionId}/${path}`, body), close };
    } catch (error) {
      if (Date.now() < deadline) continue;
      close();
      throw error;
    }
  }
}
