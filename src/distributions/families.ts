import { BURR } from "./burr";
import { CONSTANT, DISCRETE, EMPIRICAL } from "./discrete";
import { ERLANG } from "./erlang";
import { EXP_COMBINATION } from "./exp-combination";
import { EXPONENTIAL } from "./exponential";
import type { Family } from "./family";
import { GAMMA } from "./gamma";
import { GENERALIZED_ERLANG } from "./generalized-erlang";
import { GPD } from "./gpd";
import { INVERSE_GAUSSIAN } from "./inverse-gaussian";
import { LOGLOGISTIC } from "./loglogistic";
import { LOGNORMAL } from "./lognormal";
import { NORMAL } from "./normal";
import { PARETO, PARETO1 } from "./pareto";
import { PHASE_TYPE } from "./phase-type";
import { UNIFORM } from "./uniform";
import { WEIBULL } from "./weibull";

/** The parser, the pane's forms and the reference all read this list. */
export const FAMILIES: readonly Family[] = [
  EXPONENTIAL,
  GAMMA,
  WEIBULL,
  LOGNORMAL,
  PARETO,
  PARETO1,
  GPD,
  BURR,
  LOGLOGISTIC,
  INVERSE_GAUSSIAN,
  NORMAL,
  UNIFORM,
  CONSTANT,
  DISCRETE,
  EMPIRICAL,
  ERLANG,
  GENERALIZED_ERLANG,
  EXP_COMBINATION,
  PHASE_TYPE,
];
