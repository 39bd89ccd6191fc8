// Imported first, so that the engine is on its way while the page's scripts run. Asked for any sooner,
// it would take half the line from those scripts, which a phone takes longer to run than to fetch.
import { quickestEngine } from "./module.ts";

// The first call tries again, and reports the failure.
quickestEngine().catch(() => {});
