// Loads the page's wasm program and starts its workers, from the server or from the single file that holds them all.
// Written in old syntax, so that an old browser can say so.
(function () {
  "use strict";

  var source = /** @type {HTMLScriptElement} */ (document.currentScript).src;
  var isSingleFile = !source;
  var stamp = source.slice(source.indexOf("?"));
  // Taken before the page renders into it.
  var pristine = /** @type {HTMLElement} */ (document.documentElement.cloneNode(true));
  /** @type {Record<string, Promise<any>>} */
  var loaded = {};

  /**
   * Remembers what has loaded: a worker is stopped to cancel its job, and must be back at once.
   * @template T
   * @param {string} key
   * @param {() => Promise<T>} load
   * @returns {Promise<T>}
   */
  function once(key, load) {
    loaded[key] =
      loaded[key] ||
      load().catch(function (error) {
        delete loaded[key];
        throw error;
      });
    return loaded[key];
  }

  /** @param {string} file */
  function bytesOf(file) {
    if (!isSingleFile) {
      return fetch(file + stamp).then(function (response) {
        if (!response.ok) throw new Error(file + ": HTTP " + response.status);
        return response.arrayBuffer();
      });
    }
    var text = atob(/** @type {HTMLElement} */ (document.getElementById("packed-" + file)).textContent || "");
    var packed = new Uint8Array(text.length);
    for (var at = 0; at < text.length; at++) packed[at] = text.charCodeAt(at);
    return new Response(new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
  }

  /**
   * An address for the last of these scripts. In the single file the others come with it, as a worker that was started
   * from a disk may load nothing itself.
   * @param {string[]} files
   */
  function addressOf(files) {
    if (!isSingleFile) return Promise.resolve(files[files.length - 1] + stamp);
    return once(files.join(), function () {
      return Promise.all(files.map(bytesOf)).then(function (parts) {
        return URL.createObjectURL(new Blob(parts, { type: "text/javascript" }));
      });
    });
  }

  /**
   * Not compileStreaming: many file servers do not know wasm's media type.
   * @param {string} name
   */
  function compile(name) {
    return once(name, function () {
      return bytesOf(name + "_bg.wasm").then(WebAssembly.compile);
    });
  }

  /** @param {string} name */
  function startWorker(name) {
    return Promise.all([compile(name), addressOf([name + ".js", "worker.js"])]).then(function (ready) {
      var worker = new Worker(ready[1]);
      worker.postMessage({ module: ready[0], glue: isSingleFile ? null : name + ".js" + stamp });
      return worker;
    });
  }

  /** @param {string} fragment */
  function copyOfPage(fragment) {
    pristine.setAttribute("data-start", fragment);
    return "<!doctype html>\n" + pristine.outerHTML;
  }

  /** @param {string} address */
  function runScript(address) {
    return new Promise(function (resolve, reject) {
      var script = document.createElement("script");
      script.src = address;
      script.onload = resolve;
      script.onerror = function () {
        reject(new Error("page.js did not load"));
      };
      document.head.appendChild(script);
    });
  }

  /** @param {string} message */
  function giveUp(message) {
    var note = /** @type {HTMLElement} */ (document.getElementById("starting"));
    note.setAttribute("role", "alert");
    note.textContent = message;
  }

  function isSupported() {
    // A module with one function that returns a 128-bit vector.
    var simd = [0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 0, 1, 123, 3, 2, 1, 0, 10, 8, 1, 6, 0, 65, 0, 253, 15, 11];
    var needed = [window.Worker, window.ResizeObserver, !isSingleFile || window.DecompressionStream];
    try {
      return needed.every(Boolean) && WebAssembly.validate(new Uint8Array(simd));
    } catch (_missing) {
      return false;
    }
  }

  if (!isSupported()) {
    giveUp("omnistock needs WebAssembly and web workers, which this browser lacks or has turned off. Please open it in a current Chrome, Edge, Firefox or Safari.");
    return;
  }
  if (location.protocol === "file:" && !isSingleFile) {
    giveUp("This page needs a web server. From a disk or a file share, open omnistock.html in the same folder instead.");
    return;
  }
  window.omnistock = { startWorker: startWorker, copyOfPage: copyOfPage };
  // The engine loads alongside. If that fails, the page says so when it starts a worker.
  compile("engine").catch(function () {});
  Promise.all([compile("page"), addressOf(["page.js"]).then(runScript)])
    .then(function (ready) {
      return wasm_bindgen({ module_or_path: ready[0] });
    })
    .then(function () {
      /** @type {HTMLElement} */ (document.getElementById("starting")).remove();
    })
    .catch(function (/** @type {unknown} */ error) {
      giveUp("omnistock could not start (" + error + "). Please reload the page.");
    });
})();
