import { cpus } from 'node:os';

export { median } from './median.mjs';

export const machine = () => `${cpus().length} × ${cpus()[0].model}, Node ${process.versions.node}`;

/** Three significant digits. */
export const figure = (value) =>
  typeof value === 'number' ? String(Number(value.toPrecision(3))) : (value ?? '–');

/** A Markdown table. */
export function table(header, rows) {
  const cells = [header, ...rows].map((row) => row.map(figure));
  const widths = header.map((_, i) => Math.max(3, ...cells.map((row) => row[i].length)));
  const line = (row) => `| ${row.map((cell, i) => cell.padEnd(widths[i])).join(' | ')} |`;
  return [
    line(cells[0]),
    line(widths.map((width) => '-'.repeat(width))),
    ...cells.slice(1).map(line),
    '',
  ].join('\n');
}
