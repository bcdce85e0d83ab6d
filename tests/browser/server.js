// Serves dist/ from a subfolder, as a plain file server would: it does not even know wasm's media type.
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname } from "node:path";

const types = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };

createServer(async (request, response) => {
  const match = /^\/tools\/omnistock\/([\w.-]*)(\?|$)/.exec(request.url);
  const name = match?.[1] || "index.html";
  const body = match && (await readFile(new URL(`../../dist/${name}`, import.meta.url)).catch(() => null));
  response.writeHead(body ? 200 : 404, { "content-type": types[extname(name)] ?? "application/octet-stream" });
  response.end(body);
}).listen(Number(process.argv[2]), "127.0.0.1");
