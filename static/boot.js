// Loads the page's wasm program and starts its workers. Written in old syntax, so that an old browser can say so.
(function () {
  "use strict";

  var script = /** @type {HTMLScriptElement} */ (document.currentScript);
  var stamp = script.src.slice(script.src.indexOf("?"));
  /** @type {Record<string, Promise<WebAssembly.Module>>} */
  var programs = {};

  /**
   * Compiles a program once: a worker is stopped to cancel its job, and must be back at once.
   * @param {string} name
   */
  function compile(name) {
    programs[name] =
      programs[name] ||
      fetch(name + "_bg.wasm" + stamp)
        .then(function (response) {
          if (!response.ok) throw new Error(name + "_bg.wasm: HTTP " + response.status);
          // Not compileStreaming: many file servers do not know wasm's media type.
          return response.arrayBuffer();
        })
        .then(WebAssembly.compile)
        .catch(function (/** @type {unknown} */ error) {
          delete programs[name];
          throw error;
        });
    return programs[name];
  }

  /** @param {string} name */
  function startWorker(name) {
    return compile(name).then(function (module) {
      var worker = new Worker("worker.js" + stamp);
      worker.postMessage({ glue: name + ".js" + stamp, module: module });
      return worker;
    });
  }

  function loadGlue() {
    return new Promise(function (resolve, reject) {
      var glue = document.createElement("script");
      glue.src = "page.js" + stamp;
      glue.onload = resolve;
      glue.onerror = function () {
        reject(new Error("page.js did not load"));
      };
      document.head.appendChild(glue);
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
    try {
      return Boolean(window.Worker && window.ResizeObserver && WebAssembly.validate(new Uint8Array(simd)));
    } catch (_missing) {
      return false;
    }
  }

  if (!isSupported()) {
    giveUp("omnistock needs WebAssembly and web workers, which this browser lacks or has turned off. Please open it in a current Chrome, Edge, Firefox or Safari.");
    return;
  }
  window.omnistock = { startWorker: startWorker };
  Promise.all([compile("page"), loadGlue(), compile("engine").catch(function () {})])
    .then(function (loaded) {
      return wasm_bindgen({ module_or_path: loaded[0] });
    })
    .then(function () {
      /** @type {HTMLElement} */ (document.getElementById("starting")).remove();
    })
    .catch(function (/** @type {unknown} */ error) {
      giveUp("omnistock could not start (" + error + "). Please reload the page.");
    });
})();
