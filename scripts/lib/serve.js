// The body of scripts/serve.

import { serve } from "./server.js";

const port = Number(process.argv[2] ?? process.env.PORT ?? 8080);
try {
  const { url } = await serve("dist", { port });
  console.log(`Dirty Paper is at ${url} (Ctrl-C stops it)`);
} catch (error) {
  console.error(`Cannot serve on port ${port}: ${error}\nName another, as in: scripts/serve 8081`);
  process.exit(1);
}
