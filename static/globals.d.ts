/** Defined by the script that wasm-bindgen writes for each program. */
declare const wasm_bindgen: {
  (options: { module_or_path: WebAssembly.Module }): Promise<unknown>;
  initSync(options: { module: WebAssembly.Module }): unknown;
};

interface Window {
  /** What the page's Rust code calls. */
  omnistock: {
    startWorker(name: string): Promise<Worker>;
    copyOfPage(fragment: string): string;
  };
}
