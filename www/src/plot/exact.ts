/** A fraction of big integers. The window uses them, since a float cannot tell 10^30 from 10^30 + 1. */
export class Exact {
  constructor(
    readonly top: bigint,
    /** Positive. The fraction need not be in lowest terms. */
    readonly bottom: bigint = 1n,
  ) {}

  /** Reads `-7`, `2.5`, `1e30` or `1/3`. */
  static parse(text: string): Exact | null {
    const fraction = /^(-?\d+)\/(\d*[1-9]\d*)$/.exec(text.length > 250_000 ? "" : text);
    if (fraction) return new Exact(BigInt(fraction[1] ?? 0), BigInt(fraction[2] ?? 1));
    const [, whole, decimals = "", exponent = "0"] =
      /^(-?\d+)(?:\.(\d+))?(?:e([-+]?\d{1,5}))?$/.exec(text) ?? [];
    if (whole === undefined) return null;
    return new Exact(BigInt(whole + decimals)).times(Exact.powerOfTen(Number(exponent) - decimals.length));
  }

  /** A float, to twelve digits. */
  static of(value: number): Exact {
    return Exact.parse(value.toExponential(11)) ?? new Exact(0n);
  }

  static powerOfTen(exponent: number): Exact {
    const power = 10n ** BigInt(Math.abs(exponent));
    return exponent < 0 ? new Exact(1n, power) : new Exact(power);
  }

  plus(other: Exact): Exact {
    return new Exact(this.top * other.bottom + other.top * this.bottom, this.bottom * other.bottom);
  }

  minus(other: Exact): Exact {
    return this.plus(new Exact(-other.top, other.bottom));
  }

  times(factor: Exact | number): Exact {
    const other = typeof factor === "number" ? Exact.of(factor) : factor;
    return new Exact(this.top * other.top, this.bottom * other.bottom);
  }

  /** Divides by a positive number. */
  over(divisor: Exact | number): Exact {
    const other = typeof divisor === "number" ? Exact.of(divisor) : divisor;
    return new Exact(this.top * other.bottom, this.bottom * other.top);
  }

  floor(): bigint {
    return this.top / this.bottom - (this.top % this.bottom < 0n ? 1n : 0n);
  }

  round(): bigint {
    return this.plus(new Exact(1n, 2n)).floor();
  }

  /** The nearest multiple of `step`. */
  roundTo(step: Exact): Exact {
    return new Exact(this.over(step).round()).times(step);
  }

  /** The exponent of the greatest power of ten that is at most this positive number. */
  magnitude(): number {
    const guess = this.top.toString().length - this.bottom.toString().length;
    return this.minus(Exact.powerOfTen(guess)).top < 0n ? guess - 1 : guess;
  }

  /** Good to 2^-40, which is plenty for pixels. */
  toNumber(): number {
    return Number((this.top << 40n) / this.bottom) / 2 ** 40;
  }

  /** Unreduced, which is quick however long the numbers are. */
  toFraction(): string {
    return `${this.top}/${this.bottom}`;
  }

  /** In the engine's form: an integer or a fraction in lowest terms. */
  toString(): string {
    let [divisor, rest] = [this.bottom, this.top < 0n ? -this.top : this.top];
    while (rest !== 0n) [divisor, rest] = [rest, divisor % rest];
    return divisor === this.bottom
      ? `${this.top / divisor}`
      : `${this.top / divisor}/${this.bottom / divisor}`;
  }

  /** Rounded to at most this many decimal places. */
  toDecimal(places: number): string {
    if (places <= 0) return `${this.round()}`;
    const scaled = this.times(Exact.powerOfTen(places)).round();
    const digits = `${scaled < 0n ? -scaled : scaled}`.padStart(places + 1, "0");
    const decimals = digits.slice(-places).replace(/0+$/, "");
    return `${scaled < 0n ? "-" : ""}${digits.slice(0, -places)}${decimals && `.${decimals}`}`;
  }
}
