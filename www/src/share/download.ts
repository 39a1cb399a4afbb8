import { type Chart, captionHeightOf, draw } from "../core/module.ts";

export function download(name: string, content: Blob): void {
  const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(content), download: name });
  link.click();
  // The browser reads the address some time after the click.
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

export function textFile(text: string, type: string): Blob {
  // Without the byte order mark, spreadsheets misread names that are not ASCII.
  const mark = type === "text/csv" && /[^\n -~]/.test(text) ? "\ufeff" : "";
  return new Blob([mark, text], { type: `${type};charset=utf-8` });
}

/** The figure that the SVG file has, at three times its size. */
export function downloadPicture(name: string, chart: Chart): void {
  const canvas = document.createElement("canvas");
  draw(canvas, chart, { width: 640, height: 420 + captionHeightOf(chart), ratio: 3, dark: false, standalone: true });
  canvas.toBlob((picture) => picture && download(name, picture));
}
