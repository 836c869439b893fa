// Hands each chart's JSON to Plotly, which is loaded only once a page has a chart.

const NARROW = 480;
const CONFIG = { displayModeBar: false, showSendToCloud: false, showTips: false, doubleClick: false };

/** @type {Promise<any> | undefined} */
let loading;
/** @type {any} */
let plotly;
/** @type {Map<HTMLElement, string>} what each plot was last drawn from */
const drawn = new Map();

function load() {
  loading ??= new Promise((resolve, reject) => {
    const script = document.createElement("script");
    script.src = new URL("plotly.min.js", import.meta.url).href;
    script.onload = () => resolve((plotly = /** @type {any} */ (window).Plotly));
    script.onerror = reject;
    document.head.append(script);
  });
  return loading;
}

export function drawCharts() {
  const charts = /** @type {NodeListOf<HTMLElement>} */ (document.querySelectorAll(".chart"));
  if (!charts.length) return;
  if (!plotly) {
    load().then(drawCharts, () => {
      loading = undefined;
      document.body.classList.add("no-plotly");
    });
    return;
  }
  for (const plot of drawn.keys()) {
    if (plot.isConnected) continue;
    plotly.purge(plot);
    drawn.delete(plot);
  }
  // Measured before anything is drawn, so that the page is laid out once.
  const widths = [...charts].map((chart) => chart.clientWidth);
  charts.forEach((chart, at) => draw(chart, widths[at]));
}

/**
 * @param {HTMLElement} chart
 * @param {number} width
 */
function draw(chart, width) {
  const plot = /** @type {HTMLElement} */ (chart.querySelector(".canvas"));
  const json = chart.querySelector("script")?.textContent ?? "";
  if (!width || drawn.get(plot) === width + json) return;
  drawn.set(plot, width + json);
  const figure = JSON.parse(json);
  figure.layout.width = width;
  // With no room for labels beside the lines, the key above the chart names them.
  const labelled = width >= NARROW && figure.data.some((/** @type {any} */ trace) => trace.meta === "labels");
  if (!labelled) {
    figure.data = figure.data.filter((/** @type {any} */ trace) => trace.meta !== "labels");
    figure.layout.margin.r = 12;
  }
  chart.dataset.drawn = labelled ? "labelled" : "plain";
  plotly.react(plot, figure.data, figure.layout, CONFIG);
}

addEventListener("resize", () => plotly && drawCharts());
