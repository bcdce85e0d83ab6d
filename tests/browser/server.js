// Serves dist/ from a subfolder under the policy that the docs recommend. It does not even know wasm's media type.
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname } from "node:path";

const types = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };
const read = (path) => readFile(new URL(`../../${path}`, import.meta.url));
const [, policy] = /^Content-Security-Policy: (.*)$/m.exec(await read("docs/hosting.md"));

createServer(async (request, response) => {
  const match = /^\/tools\/omnistock\/([\w.-]*)(\?|$)/.exec(request.url);
  const name = match?.[1] || "index.html";
  const body = match && (await read(`dist/${name}`).catch(() => null));
  if (name !== "omnistock.html") response.setHeader("content-security-policy", policy);
  response.writeHead(body ? 200 : 404, { "content-type": types[extname(name)] ?? "application/octet-stream" });
  response.end(body);
}).listen(Number(process.argv[2]), "127.0.0.1");
