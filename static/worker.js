// Starts a worker's wasm program, which the page sends compiled. The program then says that it is ready.
self.onmessage = (/** @type {MessageEvent<{glue: string | null, module: WebAssembly.Module}>} */ { data }) => {
  if (data.glue) importScripts(data.glue);
  wasm_bindgen.initSync({ module: data.module });
};
