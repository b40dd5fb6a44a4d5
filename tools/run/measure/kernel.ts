export { canMeasure } from "./systems.ts";
