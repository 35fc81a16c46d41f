/** A line for the console: our words, live nodes, and text that came from the page. */
export type Line = (string | { node: Node } | { text: string })[];

/** Gives the arguments for `console.info`: a format, and the values for its `%o` and `%s`. */
export function fill(lines: Line[]): unknown[] {
  const values: unknown[] = [];
  const format = (part: Line[number]): string => {
    if (typeof part === 'string') return part;
    values.push('node' in part ? part.node : part.text);
    return 'node' in part ? '%o' : '%s';
  };
  return [lines.map((line) => line.map(format).join('')).join('\n  '), ...values];
}
