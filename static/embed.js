// The embed. It leaves its host's history alone, and tells the host nothing but its height.
import { drawCharts } from "./charts.js";
import { goLive } from "./live.js";

function reportHeight() {
  const height = Math.ceil(document.documentElement.getBoundingClientRect().height);
  parent.postMessage({ type: "outof100:height", height }, "*");
}

goLive({ history: false, onDrawn: drawCharts });
new ResizeObserver(reportHeight).observe(document.documentElement);
addEventListener("message", ({ data, source }) => source === parent && data === "outof100:measure" && reportHeight());
