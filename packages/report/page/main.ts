// The script inside every report. It brings to life the tables and charts that the markup holds as data.
import { drawChart } from "./charts.js";
import { enliven } from "./tables.js";

const dataOf = (element: Element) => JSON.parse(element.querySelector("script")?.textContent ?? "");

for (const element of document.querySelectorAll(".table")) enliven(element, dataOf(element));
for (const element of document.querySelectorAll(".chart")) drawChart(element, dataOf(element));
