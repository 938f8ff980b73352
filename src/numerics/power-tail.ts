// The rest of an integral that is not followed to its end. If f falls as x^−a, its area beyond x is x f(x) / (a − 1),
// and the areas of successive octaves form a geometric series. Several powers at once need `limitOf`.

/** The a for which x^−a passes through both values. */
export const powerBetween = (near: number, atNear: number, far: number, atFar: number): number =>
  Math.log(atNear / atFar) / Math.log(far / near);

/** Terms that fall by less than this do not fall: 1/x must diverge in spite of rounding. */
const SLOWEST_FALL = 1e-6;

/** The sum of all later terms over the last one, if each is `ratio` times the one before. Infinity unless they fall. */
export const geometricRest = (ratio: number, slowestFall = SLOWEST_FALL): number =>
  ratio < 1 - slowestFall ? ratio / (1 - ratio) : Infinity;
