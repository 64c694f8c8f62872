// What a notebook cannot do for itself in JupyterLab. It imports nothing, so it needs no build.
(() => {
  const STARTING =
    "Python is starting. A first visit can take a minute, so read on. " +
    "Any cell that you run will wait its turn.";
  const STYLE = `
    .ddbd-starting { position: fixed; z-index: 100; bottom: 36px; right: 24px; max-width: 24em;
      padding: 8px 12px; background: #005a8c; color: white; font: 14px/1.4 sans-serif;
      pointer-events: none }
    .ddbd-starting:empty { padding: 0 }
    .ddbd-kept { display: block; max-width: calc(100% - 80px); margin-left: 73px; opacity: 0.6 }`;

  function set(element, name, value) {
    if (value && element.getAttribute(name) !== value) element.setAttribute(name, value);
  }

  // JupyterLab leaves a picture's text alternative in the output's metadata.
  function describePictures(cell) {
    cell.outputArea.widgets.forEach((output, i) => {
      const image = output.node.querySelector(".jp-RenderedImage img");
      if (image) set(image, "alt", cell.model.outputs.get(i)?.metadata["image/png"]?.alt);
    });
  }

  // ipywidgets has no way to give these attributes.
  function nameControls(root) {
    const each = (selector, act) => root.querySelectorAll(selector).forEach(act);
    each(".widget-slider", (slider) => {
      const label = slider.querySelector(".widget-label").textContent;
      for (const part of slider.querySelectorAll(".noUi-handle, .widget-readout")) {
        set(part, "aria-label", label);
      }
      set(slider.querySelector(".widget-readout"), "role", "textbox");
    });
    each(".ddbd-number", (control) => {
      const [handle, box, tick] = [".noUi-handle", "[type=text]", "[type=checkbox]"].map((part) =>
        control.querySelector(part),
      );
      if (!handle || !box) return; // still being drawn
      const label = control.querySelector(".widget-label").textContent;
      set(box, "aria-label", label);
      set(handle, "aria-valuetext", box.value);
      if (tick) set(tick, "aria-label", `${label}: auto, by its rule`);
    });
    // Or JupyterLab takes a menu's arrow keys to move between cells.
    each(".ddbd-live select", (menu) => set(menu, "data-lm-suppress-shortcuts", "true"));
    each(".widget-play", (play) => {
      const names = ["Play or pause", "Stop", "Repeat"];
      play.querySelectorAll("button").forEach((button, i) => set(button, "aria-label", names[i]));
    });
    each("img + .ddbd-words", (words) => {
      set(words.previousElementSibling, "alt", words.textContent);
      set(words, "aria-hidden", "true");
    });
    each(".ddbd-announced", (result) => set(result, "role", "status"));
    const scrolling = ".ddbd-working, .ddbd-rows, .jp-RenderedHTML > [style^=overflow]";
    each(scrolling, (pane) => set(pane, "tabindex", "0"));
    each(".ddbd-step > div", (step) => {
      if (step.scrollWidth > step.clientWidth) set(step, "tabindex", "0");
    });
  }

  // Running a cell clears it at once, though its turn may be many seconds away.
  const stored = new WeakMap();
  function keepPictures(cell, isStarting) {
    const images = cell.outputArea.node.querySelectorAll(".jp-RenderedImage img");
    if (isStarting && images.length) stored.set(cell, [...images].map((each) => each.cloneNode()));
    const isWaiting = !cell.model.outputs.length && cell.promptNode?.textContent.includes("*");
    for (const image of stored.get(cell) ?? []) {
      image.className = "ddbd-kept";
      if (!isWaiting) image.remove();
      else if (!image.parentNode) cell.node.append(image);
    }
    if (!isStarting && !isWaiting) stored.delete(cell);
  }

  // A save that overlaps the autosave would take that one for somebody else's change.
  function saveInTurn(context) {
    const save = context.save.bind(context);
    let last = Promise.resolve();
    context.save = () => (last = last.then(save, save));
  }

  // Some versions of JupyterLab swallow Enter, and a typed number would stand there unused.
  function sendOnEnter({ key, target }) {
    if (key === "Enter" && target.matches?.(".ddbd-live input[type=text]")) {
      target.dispatchEvent(new Event("change", { bubbles: true }));
    }
  }

  function activate(app) {
    window.addEventListener("keydown", sendOnEnter, true);
    const notice = Object.assign(document.createElement("div"), { className: "ddbd-starting" });
    notice.setAttribute("role", "status");
    document.head.append(Object.assign(document.createElement("style"), { textContent: STYLE }));
    document.body.append(notice);
    const isInBrowser = app.name === "DDBD Workbook";
    const seen = new WeakSet();
    const starting = new WeakSet();

    async function watch({ context, sessionContext }) {
      seen.add(context);
      if (!isInBrowser) return;
      saveInTurn(context);
      starting.add(context);
      try {
        await sessionContext.ready;
        await sessionContext.session?.kernel?.info;
      } finally {
        starting.delete(context);
        soon();
      }
    }

    function update() {
      let message = "";
      for (const panel of app.shell.widgets("main")) {
        if (!panel.sessionContext || !panel.content?.widgets || !panel.isVisible) continue;
        if (!seen.has(panel.context)) watch(panel);
        if (starting.has(panel.context)) message = STARTING;
        for (const cell of panel.content.widgets.filter((each) => each.outputArea)) {
          describePictures(cell);
          keepPictures(cell, starting.has(panel.context));
          const isExercise = /^check\(/m.test(cell.model.sharedModel.getSource());
          if (isExercise) set(cell.outputArea.node, "aria-live", "polite");
        }
        nameControls(panel.node);
      }
      if (notice.textContent !== message) notice.textContent = message;
    }

    let timer;
    function soon() {
      timer ??= setTimeout(() => {
        timer = undefined;
        update();
      }, 200);
    }
    new MutationObserver(soon).observe(app.shell.node, { childList: true, subtree: true });
    app.shell.currentChanged?.connect(soon);
  }

  const plugin = { id: "ddbd-workbook:plugin", autoStart: true, activate };
  (window._JUPYTERLAB ??= {})["ddbd-workbook"] = {
    init() {},
    get: async () => () => ({ __esModule: true, default: plugin }),
  };
})();
