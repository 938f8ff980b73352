import type { Distribution } from "./distribution";
import { payment } from "./payment/payment";

/** The law of factor · Y, for a factor above 0. */
export const scaled = (law: Distribution, factor: number): Distribution =>
  payment(law, [{ from: 0, to: Infinity, slope: factor, start: 0, end: Infinity }]);
