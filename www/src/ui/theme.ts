// Light and dark. The colours are here rather than in CSS because the plot and saved files need them too.
import { computed, effect, signal } from "@preact/signals";
import { load, store } from "../links/storage.ts";

export interface Palette {
  paper: string;
  ink: string;
  muted: string;
  grid: string;
  axis: string;
  glow: string;
  /** Of the solutions, under the marks of the view by cell. */
  shade: string;
  /** Of the constraints that cannot hold together. */
  conflict: string;
  /** By depth, from 1, repeating. Cool colours are in and warm ones out. */
  depths: string[];
}

export const LIGHT: Palette = {
  paper: "#ffffff",
  ink: "#1a2030",
  muted: "#596275",
  grid: "#edeff4",
  axis: "#a7aebd",
  glow: "#ffd84d",
  shade: "#dfe3ec",
  conflict: "#c0262d",
  depths: ["#1f5cc7", "#b24e00", "#08765a", "#b52a6f", "#6441c8", "#866200"],
};

const DARK: Palette = {
  paper: "#171b25",
  ink: "#e8ebf2",
  muted: "#a0a9bc",
  grid: "#232937",
  axis: "#566078",
  glow: "#8a7420",
  shade: "#333c50",
  conflict: "#ff8d8d",
  depths: ["#74a9ff", "#ffa45c", "#4fd6ac", "#ff8ac2", "#b7a0ff", "#e3c451"],
};

const system = matchMedia("(prefers-color-scheme: dark)");
const systemIsDark = signal(system.matches);
system.addEventListener("change", () => {
  systemIsDark.value = system.matches;
});
const chosen = signal(load("theme", 1));

export const isDark = computed(
  () => chosen.value === "dark" || (chosen.value !== "light" && systemIsDark.value),
);
export const palette = computed(() => (isDark.value ? DARK : LIGHT));

export function toggleTheme(): void {
  const dark = !isDark.value;
  chosen.value = dark === systemIsDark.value ? "system" : dark ? "dark" : "light";
  store("theme", 1, chosen.value);
}

export function depthColour(colours: Palette, depth: number): string {
  return colours.depths[(depth - 1) % colours.depths.length] ?? colours.muted;
}

effect(() => {
  const root = document.documentElement;
  root.dataset.theme = isDark.value ? "dark" : "light";
  for (const name of ["paper", "ink", "muted", "glow", "conflict"] as const) {
    root.style.setProperty(`--${name}`, palette.value[name]);
  }
});
