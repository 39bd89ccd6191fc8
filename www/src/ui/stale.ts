interface Attributes {
  class: string;
  inert: boolean;
}

/** For an element that may show an earlier text's answer: it is then dimmed, and out of reach of the pointer, the keyboard and screen readers. */
export function dimmedIf(stale: boolean, className = ""): Attributes {
  return { class: stale ? `${className} stale`.trim() : className, inert: stale };
}
