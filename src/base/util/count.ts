/** `1 state`, `2,048 states`. */
export function count(n: number | bigint, singular: string, plural = `${singular}s`): string {
  return `${grouped(n)} ${Number(n) === 1 ? singular : plural}`;
}

/** A whole number with commas. `toLocaleString` would load the locale data, which a short command would notice. */
export function grouped(n: number | bigint): string {
  return String(n).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** Makes texts distinct: the second `x` that it is given comes back as `x #2`. */
export function numberer(): (text: string) => string {
  const counts = new Map<string, number>();
  return (text) => {
    const number = (counts.get(text) ?? 0) + 1;
    counts.set(text, number);
    return number === 1 ? text : `${text} #${number}`;
  };
}
