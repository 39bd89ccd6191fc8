import { lazy } from "../ui/lazy.tsx";

export const Values = lazy(async () => (await import("./Values.tsx")).Values);
