import { saveFile } from "../../ui/deliver.ts";
import { renderToCanvas } from "../canvas.ts";
import type { Drawing } from "../drawing.ts";
import { toSvg } from "./svg.ts";
import { toTikz } from "./tikz.ts";

const PNG_DENSITY = 3;

export function saveSvg(drawing: Drawing): void {
  saveFile("diffnf-plot.svg", new Blob([toSvg(drawing)], { type: "image/svg+xml" }));
}

export function saveTikz(drawing: Drawing): void {
  saveFile("diffnf-plot.tex", new Blob([toTikz(drawing)], { type: "text/x-tex" }));
}

export function savePng(drawing: Drawing): void {
  const canvas = document.createElement("canvas");
  renderToCanvas(drawing, canvas, PNG_DENSITY);
  canvas.toBlob((image) => image && saveFile("diffnf-plot.png", image));
}
