import { showValue } from "../ui/text.ts";
import { Exact } from "./exact.ts";
import { toPixel, type Viewport } from "./window.ts";

export interface Ruler {
  /** A label is empty on the lines between labelled ones. */
  ticks: { at: number; label: string }[];
  /** What follows the axis's name when the labels count from a far value, such as ` − 10³⁰`. */
  suffix: string;
}

const LONGEST_LABEL = 7;

/** The least of 1, 2 and 5 times a power of ten that spans this many pixels. */
export function roundStep(unit: Exact, pixels: number, integers: boolean): Exact {
  const least = unit.times(pixels);
  const power = Exact.powerOfTen(least.magnitude());
  const step = power.times(
    new Exact(BigInt([1, 2, 5].find((lead) => lead >= least.over(power).toNumber()) ?? 10)),
  );
  return integers && step.floor() === 0n ? new Exact(1n) : step;
}

/** The grid lines and labels of one axis. */
export function ruler(viewport: Viewport, axis: 0 | 1, integers: boolean): Ruler {
  const unit = viewport.unit[axis];
  // Numerals stand closer one above another, where a low plot would otherwise have only its 0.
  const apart = axis === 0 ? 52 : Math.max(16, Math.min(52, viewport.rect.height / 6));
  const major = roundStep(unit, apart, integers);
  const places = -major.magnitude();
  const finest = roundStep(unit, 13, integers);
  const minor = Number.isInteger(major.over(finest).toNumber()) ? finest : major.over(2);
  const perMajor = major.over(minor).round();

  const half = unit.times((axis === 0 ? viewport.rect.width : viewport.rect.height) / 2);
  const digitsOfCentre = `${viewport.centre[axis].over(Exact.powerOfTen(-places)).floor()}`.length;
  const origin =
    digitsOfCentre > LONGEST_LABEL
      ? viewport.centre[axis].roundTo(Exact.powerOfTen(3 - places))
      : new Exact(0n);
  const from = viewport.centre[axis].minus(origin);

  const ticks: Ruler["ticks"] = [];
  const last = from.plus(half).over(minor).floor();
  for (let index = from.minus(half).over(minor).floor() + 1n; index <= last; index++) {
    const value = new Exact(index).times(minor);
    const label = index % perMajor === 0n ? showLabel(value, places) : "";
    ticks.push({ at: toPixel(viewport, axis, value.plus(origin)), label });
  }
  const far = showValue(origin.toDecimal(places).replace("-", ""), 9);
  const suffix = ` ${origin.top > 0n ? "−" : "+"} ${far.includes("+") ? `(${far})` : far}`;
  return { ticks, suffix: origin.top === 0n ? "" : suffix };
}

function showLabel(value: Exact, places: number): string {
  if (places <= 5 || value.top === 0n) return showValue(value.toDecimal(places), 6);
  return `${value.times(Exact.powerOfTen(places)).round()}e-${places}`.replaceAll("-", "−");
}
