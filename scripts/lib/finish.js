// Trunk's last step. If it fails, dist/ stays as it was.

import { addLessons, addRecordedCurves, addServiceWorker, cutModule, joinStyles } from "./release.js";

const folder = process.env.TRUNK_STAGING_DIR ?? "dist";
try {
  cutModule(folder);
  joinStyles(folder);
  await addLessons(folder);
  addRecordedCurves(folder);
  addServiceWorker(folder);
} catch (error) {
  console.error(`error: ${/** @type {Error} */ (error).message}`);
  process.exit(2);
}
